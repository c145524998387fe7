import { groupBy } from '../../common/collections.js';
import { visibleUrl } from '../calls/visible.js';
import type { TracedCall } from '../flow/traced.js';
import { isInferred } from '../match/advice.js';
import { hasModifier, identifiersNamed } from '../source/scopes.js';
import { isOfUser, isTypeScript, scriptOf } from '../source/script.js';
import { isContradiction } from '../types/mismatches.js';
import { schemaName } from './naming.js';
import { OtherUses } from './other-uses.js';
import { lossOfRequired, obstacleToEdit } from './proof.js';
import { inserting, replacing, type Change, type FixJob, type GeneratedName, type Proposal } from './proposal.js';

import ts = require('typescript');

type ObjectDeclaration = ts.InterfaceDeclaration | (ts.TypeAliasDeclaration & { type: ts.TypeLiteralNode });

/** An interface or an object type that is declared once, and could as well be an alias. */
function isReplaceable(node: ts.Declaration): node is ObjectDeclaration {
  const isObject =
    ts.isInterfaceDeclaration(node) || (ts.isTypeAliasDeclaration(node) && ts.isTypeLiteralNode(node.type));
  if (!isObject) return false;
  const isAtTopOfOwnFile = isOfUser(node) && ts.isSourceFile(node.parent);
  if (!isAtTopOfOwnFile || !isTypeScript(node)) return false;
  const declaresName = (name: ts.Identifier): boolean =>
    name !== node.name &&
    (name.parent as ts.NamedDeclaration).name === name &&
    (ts.isStatement(name.parent) || ts.isVariableDeclaration(name.parent));
  // Any file may add to a global interface.
  const isMerged =
    !ts.isExternalModule(node.getSourceFile()) || identifiersNamed(scriptOf(node), node.name.text).some(declaresName);
  const { members } = ts.isInterfaceDeclaration(node) ? node : (node.type as ts.TypeLiteralNode);
  const isPlain = !node.typeParameters && !hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  return members.length > 0 && isPlain && !isMerged;
}

function asAlias(node: ObjectDeclaration, name: GeneratedName): Change {
  if (ts.isTypeAliasDeclaration(node)) return replacing(node.type, name);
  const keyword = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.InterfaceKeyword)!;
  // The alias ends in a semicolon if the file's first import does, or else the first member of the interface.
  const sample =
    node.parent
      .getChildren()[0]!
      .getChildren()
      .find((each) => ts.isImportDeclaration(each)) ?? node.members[0];
  const semicolon = !sample || sample.getText().endsWith(';') ? ';' : '';
  return { start: keyword.getStart(), end: node.end, text: [`type ${node.name.text} = `, name, semicolon] };
}

/**
 * Turns `interface Member { id: number }` into `type Member = User`. The type must stand for that one schema wherever
 * it is compared, and must neither contradict it nor be narrower.
 */
export function proposeAliases({ calls, types, targets, evaluation }: FixJob): Proposal[] {
  const otherUses = new OtherUses(calls, types, evaluation);
  return [...groupBy(types.namedTypeUses, ({ declaration }) => declaration)].flatMap(
    ([declaration, uses]): Proposal | [] => {
      const { schema, call } = uses[0]!;
      const name = schema && schemaName(schema, targets[call.document]!);
      const isAlwaysThatSchema = uses.every((use) => use.schema === schema && !obstacleToEdit(use.call));
      if (!name || !isAlwaysThatSchema) return [];
      if (!isReplaceable(declaration) || !otherUses.allow(declaration, schema)) return [];
      // Each use pairs the same type with the same schema, so the first shows all that differs.
      const mismatches = uses[0]!.mismatches();
      if (mismatches.some((each) => isContradiction(each) || each.kind === 'narrower') || lossOfRequired(mismatches))
        return [];
      const typed = [...new Set(uses.filter(({ isAtTop }) => isAtTop).map((use) => use.call))];
      return {
        script: scriptOf(declaration),
        changes: [asAlias(declaration, name)],
        calls: typed,
        at: declaration.name,
      };
    },
  );
}

/** A constant that a URL is made from gets `as const`, where that lets the global types see the URL. */
export function proposeConstants(calls: readonly TracedCall[], { targets, evaluation }: FixJob): Proposal[] {
  const wanted = calls.flatMap((call) => {
    const { options } = targets[call.document]!;
    if (obstacleToEdit(call) || isInferred(call, options) || !isTypeScript(call.request.call)) return [];
    const { text, assumed } = visibleUrl(call.request.call, evaluation, true);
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
    }),
  );
}
