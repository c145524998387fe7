import { groupBy } from '../../common/collections.js';
import { isInferred } from '../match/advice.js';
import { visibleUrl } from '../calls/visible.js';
import { isError } from '../types/comparer.js';
import type { Comparison } from '../types/written-types.js';
import { hasModifier, identifiersNamed } from '../source/scopes.js';
import { isOfUser, isTypeScript, scriptOf } from '../source/script.js';
import type { Evaluation } from '../values/value.js';
import type { TracedCall } from '../flow/traced.js';
import { obstacleToEdit } from './calls.js';
import { schemaName } from './naming.js';
import { OtherUses } from './other-uses.js';
import { inserting, replacing, type Change, type FixTarget, type GeneratedName, type Proposal } from './proposal.js';

import ts = require('typescript');

type ObjectDeclaration = ts.InterfaceDeclaration | (ts.TypeAliasDeclaration & { type: ts.TypeLiteralNode });

/** An interface or an object type that is declared once, and could as well be an alias. */
function isReplaceable(node: ts.Declaration): node is ObjectDeclaration {
  const isObject =
    ts.isInterfaceDeclaration(node) || (ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type));
  if (!isObject || !isOfUser(node) || !ts.isSourceFile(node.parent) || !isTypeScript(node)) return false;
  const declaresName = (name: ts.Identifier): boolean =>
    name !== node.name &&
    (name.parent as ts.NamedDeclaration).name === name &&
    (ts.isStatement(name.parent) || ts.isVariableDeclaration(name.parent));
  // Any file may add to a global interface.
  const isMerged =
    !ts.isExternalModule(node.parent) || identifiersNamed(scriptOf(node), node.name.text).some(declaresName);
  const { members } = ts.isInterfaceDeclaration(node) ? node : (node.type as ts.TypeLiteralNode);
  return members.length > 0 && !node.typeParameters && !hasModifier(node, ts.SyntaxKind.DefaultKeyword) && !isMerged;
}

function asAlias(node: ObjectDeclaration, name: GeneratedName): Change {
  if (ts.isTypeAliasDeclaration(node)) return replacing(node.type, name);
  const keyword = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.InterfaceKeyword)!;
  const sample =
    node.parent
      .getChildren()[0]!
      .getChildren()
      .find((each) => ts.isImportDeclaration(each)) ?? node.members[0];
  const semicolon = !sample || sample.getText().endsWith(';') ? ';' : '';
  return { start: keyword.getStart(), end: node.end, text: [`type ${node.name.text} = `, name, semicolon] };
}

/** A written type that stands for one schema wherever it is compared, and neither contradicts it nor says more, becomes an alias of that. */
export function proposeAliases(
  calls: readonly TracedCall[],
  comparison: Comparison,
  targets: readonly FixTarget[],
  evaluation: Evaluation,
): Proposal[] {
  const otherUses = new OtherUses(calls, comparison, evaluation);
  return [...groupBy(comparison.pairings, ({ declaration }) => declaration)].flatMap(
    ([declaration, pairings]): Proposal | [] => {
      const { schema, call } = pairings[0]!;
      const differences = pairings.flatMap((each) => each.differences);
      const isProven =
        pairings.every((each) => each.schema === schema && !obstacleToEdit(each.call)) &&
        otherUses.allow(declaration, schema);
      const name =
        schema && isProven && !differences.some((each) => isError(each) || each.code === 'narrower')
          ? schemaName(schema, targets[call.document]!)
          : undefined;
      if (!name || !isReplaceable(declaration)) return [];
      const typed = [...new Set(pairings.filter(({ isAtTop }) => isAtTop).map((each) => each.call))];
      return {
        script: scriptOf(declaration),
        changes: [asAlias(declaration, name)],
        calls: typed,
        at: declaration.name,
        isHarmless: differences.length === 0,
        lacksRequiredList: differences.some((each) => each.lacksRequiredList),
      };
    },
  );
}

/** A constant that a URL is made from gets `as const`, where that lets the global types see the URL. */
export function proposeConstants(
  calls: readonly TracedCall[],
  targets: readonly FixTarget[],
  evaluation: Evaluation,
): Proposal[] {
  const wanted = calls.flatMap((call) => {
    const { options } = targets[call.document]!;
    if (obstacleToEdit(call) || isInferred(call, options) || !isTypeScript(call.site.request!.call)) return [];
    const { text, assumed } = visibleUrl(call.site.request!.call, evaluation, true);
    const isSeen = text !== undefined && isInferred(call, options, text) && assumed.every(isTypeScript);
    return isSeen ? assumed.map((constant) => ({ constant, call })) : [];
  });
  return Array.from(
    groupBy(wanted, ({ constant }) => constant),
    ([constant, all]) => ({
      script: scriptOf(constant),
      changes: [inserting(constant.end, ' as const')],
      calls: all.map(({ call }) => call),
      at: constant.parent,
      isHarmless: false,
    }),
  );
}
