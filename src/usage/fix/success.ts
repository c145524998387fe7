import { enclosingFunction } from '../source/scopes.js';
import { contains, eachNode } from '../source/script.js';

import ts = require('typescript');

/** Whether a condition holds for a success. Nothing if it cannot be told. */
function meansSuccess(condition: ts.Expression): boolean | undefined {
  const text = condition.getText().replace(/\s/g, '');
  if (/^[\w$.?]+\.(ok|status===?20\d)$/.test(text)) return true;
  return /^(![\w$.?]+\.ok|[\w$.?]+\.status(!==?20\d|>=?[345]\d\d|===?[345]\d\d))$/.test(text) ? false : undefined;
}

/** Whether the body that is read at a node is that of a success, as far as the tests of `ok` and `status` around it show. */
export function readsSuccess(node: ts.Node, isSameAnswer: (answer: ts.Expression) => boolean): boolean {
  let result = true;
  eachNode(enclosingFunction(node) ?? node.getSourceFile(), (each) => {
    if (!ts.isPropertyAccessExpression(each) || !/^(ok|status)$/.test(each.name.text) || !isSameAnswer(each.expression))
      return;
    const test = ts.findAncestor(each, (outer) => ts.isStatement(outer) || ts.isConditionalExpression(outer));
    if (test && ts.isSwitchStatement(test)) result = false;
    if (!test || (!ts.isIfStatement(test) && !ts.isConditionalExpression(test))) return;
    const [condition, whenTrue] = ts.isIfStatement(test)
      ? [test.expression, test.thenStatement]
      : [test.condition, test.whenTrue];
    if (!contains(condition, each)) return;
    // A body that is read before the test serves both of its branches.
    result &&= node.pos >= condition.end && meansSuccess(condition) === contains(whenTrue, node);
  });
  return result;
}
