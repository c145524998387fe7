// Helpers for the lists of changes to an object that `changes.ts` makes.
import type ts from 'typescript';
import type { Codebase } from '../source/codebase.js';
import { lastName } from '../source/scopes.js';
import { isAssignment, isCall, scriptOf } from '../source/script.js';
import { isSameKey } from './holds.js';
import { ANY_KEY, ANYTHING, type Change, type Evaluation, type Values } from './value.js';

/** Whether some changes may give the property of an object another value. */
export const mayReplace = (changes: readonly Change[], key: string): boolean =>
  changes.some(({ kind, path }) =>
    kind === 'unknown' ? path.length === 0 : path.length === 1 && isSameKey(key, path[0]),
  );

/** Whether some changes may touch one of these properties, or anything inside it. */
export const mayTouch = (changes: readonly Change[], ...keys: string[]): boolean =>
  changes.some(({ path }) => path.length === 0 || keys.some((key) => isSameKey(key, path[0])));

/** The changes that set a property of the object itself, whose name is written out. */
export const settingsAmong = (changes: readonly Change[]): Change[] =>
  changes.filter(({ kind, path }) => kind === 'set' && path.length === 1 && path[0] !== ANY_KEY);

/** The value that a change gives its property, where that is a plain assignment or an `Object.assign` of one object. */
export function valueSetBy({ at, path }: Change, evaluation: Evaluation): Values {
  if (at && isAssignment(at) && at.operatorToken.getText() === '=') return evaluation.evaluate(at.right);
  const isMerge = at && isCall(at) && lastName(at.expression) === 'assign' && at.arguments?.length === 2;
  return isMerge ? evaluation.member(evaluation.evaluate(at.arguments![1]!), path.at(-1)!) : ANYTHING;
}

/** What `require()` and `import()` give is not followed, so each property that such a file sets may be one of an exported object. */
export const changesByLateImporters = (place: ts.Node, codebase: Codebase): Change[] =>
  codebase
    .lateImportersOf(scriptOf(place).file)
    .flatMap(({ assignments }) => [...assignments])
    .filter(([name]) => name.startsWith('.') && name !== '.exports')
    .map(([name, [at]]) => ({ kind: 'set', path: [name.slice(1)], at }));
