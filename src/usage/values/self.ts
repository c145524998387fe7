import { hasModifier, isFunctionNode } from '../source/scopes.js';
import { ANYTHING, type Frame, type LibraryRules, type Values } from './value.js';

import ts = require('typescript');

const hasOwnThis = (node: ts.Node): boolean =>
  (isFunctionNode(node) && !ts.isArrowFunction(node)) || ts.isPropertyDeclaration(node);

/** What `this` is at a place. */
export function valueOfThis(node: ts.Node, libraries: LibraryRules, frame?: Frame): Values {
  const holder = ts.findAncestor(node, hasOwnThis);
  if (!holder) return ANYTHING;
  const owner = ts.isPropertyAssignment(holder.parent) ? holder.parent.parent : holder.parent;
  const component = ts.isObjectLiteralExpression(owner) && libraries.componentAround(owner);
  if (component) return [{ kind: 'component', node: component }];
  let marksParameters = false;
  for (let each = frame; each; each = each.outer) {
    marksParameters ||= !!each.marksParameters;
    if (each.owner === owner && each.self)
      return [each.self.kind === 'instance' ? { ...each.self, marksParameters } : each.self];
  }
  if (ts.isObjectLiteralExpression(owner)) return [{ kind: 'object', node: owner, frame }];
  if (!ts.isClassLike(owner)) return ANYTHING;
  const kind = hasModifier(holder, ts.SyntaxKind.StaticKeyword) ? 'class' : 'instance';
  // A class inside a function sees that function's arguments.
  return [
    {
      kind,
      node: owner,
      frame: ts.isSourceFile(owner.parent) ? undefined : frame,
      mayBeSubclass: true,
      marksParameters,
    },
  ];
}
