import { objectCopiedBy } from '../source/key-loops.js';
import { enclosingFunction, keyOf } from '../source/scopes.js';
import { isWhollySeen } from './markers.js';
import {
  ANY_KEY,
  hasKind,
  isAbsent,
  isSomething,
  withSource,
  type Change,
  type Evaluation,
  type Frame,
  type Value,
  type Values,
} from './value.js';

import ts = require('typescript');

/** The keys of a query or of an object, as far as the source shows them. */
export interface Keys {
  names: readonly string[];
  /** Whether there can be no others. */
  isComplete: boolean;
  /** Absent where the source shows nothing but the names. */
  origins?: Origins;
}

/** What some keys are made from. The types of these may show more keys, and their values. */
export interface Origins {
  objects: readonly Values[];
  pairs: readonly Pair[];
  /** The app's own serializer writes the objects, and may convert their values or leave some out. */
  isSerializedByApp?: boolean;
  /** Whether there can be no keys besides those of the objects and the pairs. */
  isComplete: boolean;
}

/** A key that is given by itself, as in `?page=1` or `form.append('file', file)`. */
export interface Pair {
  name: string;
  /** Its value, if that is written out in a URL. */
  text?: string;
  /** The call that adds it. */
  call?: ts.CallExpression;
}

export const NO_KEYS: Keys = { names: [], isComplete: true };
export const UNSEEN_KEYS: Keys = { names: [], isComplete: false };

export const originsOf = ({ origins, names, isComplete }: Keys): Origins =>
  origins ?? { objects: [], pairs: names.map((name) => ({ name })), isComplete };

export const allOrigins = (all: readonly Origins[]): Origins => ({
  objects: all.flatMap(({ objects }) => objects),
  pairs: all.flatMap(({ pairs }) => pairs),
  isSerializedByApp: all.some(({ isSerializedByApp }) => isSerializedByApp),
  isComplete: all.every(({ isComplete }) => isComplete),
});

export const allKeys = (lists: readonly Keys[]): Keys => ({
  names: [...new Set(lists.flatMap(({ names }) => names))],
  isComplete: lists.every(({ isComplete }) => isComplete),
  origins: lists.some(({ origins }) => origins) ? allOrigins(lists.map(originsOf)) : undefined,
});

/** Keys that only the types of some objects can show. */
export const keysByType = (...objects: Values[]): Keys => ({
  ...UNSEEN_KEYS,
  origins: { objects, pairs: [], isComplete: true },
});

/** Objects that are spread into each other are followed this far, which also ends a cycle. */
const DEEPEST_SPREAD = 8;

/**
 * The keys of an object once some changes may have happened. A key that is added counts if that surely happens, or if it
 * happens at times in the very function that makes the call. A helper may add it only for other callers.
 */
export function afterChanges(
  made: Keys,
  changes: readonly Change[],
  { node, frame }: { node: ts.Node; frame?: Frame },
  evaluation: Evaluation,
): Keys {
  const own = changes.filter(({ kind, path }) => path.length === (kind === 'unknown' ? 0 : 1));
  if (own.length === 0) return made;
  const deleted = own.filter(({ kind }) => kind !== 'set').map(({ path }) => path[0] ?? ANY_KEY);
  if (deleted.includes(ANY_KEY)) return UNSEEN_KEYS;
  const home = enclosingFunction(node);
  const isInHelper = frame?.call !== undefined && frame.owner === home;
  const happens = ({ at }: Change): boolean =>
    at !== undefined && enclosingFunction(at) === home && (!isInHelper || evaluation.isReached(at, frame) === true);
  const added = own.filter((change) => change.kind === 'set' && change.path[0] !== ANY_KEY && happens(change));
  const names = new Set([...made.names, ...added.map(({ path }) => path[0]!)]);
  const pairs = added.map(({ path, at }) => ({ name: path[0]!, call: ts.isCallExpression(at!) ? at : undefined }));
  const objects = own
    .flatMap(({ at }) => objectCopiedBy(at) ?? [])
    .map((each) => withSource(evaluation.evaluate(each, frame), each));
  const ofChanges = {
    objects,
    pairs,
    isSerializedByApp: objects.length > 0,
    isComplete: pairs.length + objects.length === own.length,
  };
  return {
    names: [...names].filter((name) => !deleted.includes(name)),
    isComplete: made.isComplete && added.length === own.length,
    origins: deleted.length === 0 ? allOrigins([originsOf(made), ofChanges]) : undefined,
  };
}

function keysOfValue(value: Value, evaluation: Evaluation, depth: number): Keys {
  if (value.kind === 'nothing') return NO_KEYS;
  if (value.kind !== 'object' || value.lacks || depth > DEEPEST_SPREAD) return UNSEEN_KEYS;
  const written = value.node.properties.map((property): Keys => {
    if (ts.isSpreadAssignment(property))
      return keysOf(evaluation.evaluate(property.expression, value.frame), evaluation, depth + 1);
    const name = keyOf(property.name);
    return name === undefined ? UNSEEN_KEYS : { names: [name], isComplete: true };
  });
  const { names, isComplete } = allKeys(written);
  if (names.includes('toJSON')) return UNSEEN_KEYS;
  const sent = names.filter((name) => !evaluation.member([value], name).every(isAbsent));
  return afterChanges({ names: sent, isComplete }, evaluation.changesTo(value.node), value, evaluation);
}

/**
 * For `isNew ? { title, isbn } : { id, title }` this gives only `title`, since each object may be meant for another
 * operation. Where the choice is spread into an object, or only one object has keys, all the keys count.
 */
export function keysOf(values: Values, evaluation: Evaluation, depth = 0): Keys {
  const lists = values.map((value) => keysOfValue(value, evaluation, depth));
  const filled = lists.filter(({ names }) => names.length > 0);
  if (depth > 0 || filled.length < 2) return allKeys(lists);
  return {
    names: filled[0]!.names.filter((name) => filled.every(({ names }) => names.includes(name))),
    isComplete: false,
  };
}

/** The keys of a body, without those that hold a function, which JSON leaves out. */
export function keysOfBody(values: Values, evaluation: Evaluation): Keys {
  const keys = keysOf(values, evaluation);
  return { ...keys, names: keys.names.filter((name) => !hasKind(evaluation.member(values, name), 'function')) };
}

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** The keys of `page=1&sort={}`. `parts` are those of the query strings that were written into it. */
export function keysOfQueryText(text: string, parts: readonly Keys[] = []): Keys {
  const all = text.split('&').map((pair) => pair.split('=', 2) as [string, string?]);
  const pairs = all
    .filter(([name]) => name !== '' && isWhollySeen(name))
    .map(([name, value]) => ({ name: decoded(name), text: value && isWhollySeen(value) ? decoded(value) : undefined }));
  // Each part that is not complete has left one name open.
  const open = all.filter(([name]) => !isWhollySeen(name)).length;
  const isAccountedFor = open <= parts.filter(({ isComplete }) => !isComplete).length;
  const written = pairs.filter(({ name }) => !parts.some(({ names }) => names.includes(name)));
  return {
    names: pairs.map(({ name }) => name),
    isComplete: open === 0,
    origins: allOrigins([{ objects: [], pairs: written, isComplete: isAccountedFor }, ...parts.map(originsOf)]),
  };
}

/** The keys of a query that is given as an object, as text or as `URLSearchParams`. */
export function keysOfQuery(values: Values, evaluation: Evaluation): Keys {
  const keysOfObject = (object: Value): Keys => {
    const { names, isComplete } = keysOf([object], evaluation);
    // Most clients leave out a parameter that is `null`.
    const sent = names.filter((name) => evaluation.member([object], name).some(isSomething));
    return { ...keysByType([object]), names: sent, isComplete: isComplete && sent.length === names.length };
  };
  return allKeys(
    values
      .flatMap((value) => (value.kind === 'record' && value.fields.query) || [value])
      .map((value) =>
        value.kind === 'text' ? keysOfQueryText(value.text.replace(/^\?/, ''), value.queries) : keysOfObject(value),
      ),
  );
}
