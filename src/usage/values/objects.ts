import { groupBy, remember } from '../../common/collections.js';
import { isFunctionNode, keyOf, type FunctionNode } from '../source/scopes.js';
import { SideTable } from '../source/side-table.js';
import { lacksMember } from './annotations.js';
import { mayReplace } from './change-lists.js';
import {
  ANYTHING,
  argumentsFrom,
  asPossible,
  distinct,
  isAbsent,
  mapValues,
  NOTHING,
  withSource,
  type Evaluation,
  type Frame,
  type Value,
  type ValueOf,
  type Values,
} from './value.js';

import ts = require('typescript');

const memberIndexes = new SideTable<readonly ts.NamedDeclaration[], Map<string | undefined, ts.NamedDeclaration[]>>();

/** The members that have a name. Those without one, such as spreads, are under `undefined`. */
export function membersNamed<Member extends ts.NamedDeclaration>(
  members: readonly Member[],
  key: string | undefined,
): Member[] {
  return (remember(memberIndexes, members, () => groupBy(members, ({ name }) => keyOf(name))).get(key) ??
    []) as Member[];
}

/** A method, or what a getter gives. */
export function valueOfMethod(node: FunctionNode, frame: Frame, evaluation: Evaluation): Values {
  const method: Value = { kind: 'function', node, frame };
  return ts.isGetAccessor(node) ? evaluation.invoke(method, argumentsFrom()) : [method];
}

function writtenIn(object: ValueOf<'object'>, key: string, evaluation: Evaluation): Values {
  const { node, frame } = object;
  const property = membersNamed(node.properties, key).at(-1);
  const spreads = membersNamed(node.properties, undefined).filter(ts.isSpreadAssignment);
  const fromSpreads: Value[] = [];
  for (const spread of spreads.filter(({ pos }) => pos > (property?.pos ?? -1)).reverse()) {
    const values = mapValues(evaluation.evaluate(spread.expression, frame), (each) =>
      lacksMember(each, key, evaluation) ? NOTHING : evaluation.member([each], key),
    );
    fromSpreads.push(...values.filter((value) => !isAbsent(value)));
    const isSurelyThere = values.every(
      (value) => !isAbsent(value) && value.kind !== 'unknown' && value.kind !== 'parameter',
    );
    if (isSurelyThere) return distinct(fromSpreads);
  }
  if (!property) return distinct([...fromSpreads, ...NOTHING]);
  const source = ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier);
  const own = isFunctionNode(property)
    ? valueOfMethod(property, { owner: node, argument: () => ANYTHING, self: object, outer: frame }, evaluation)
    : withSource(evaluation.evaluate(source, frame), source);
  return distinct([...fromSpreads, ...own]);
}

/** A property of an object literal. */
export function memberOfObject(object: ValueOf<'object'>, key: string, evaluation: Evaluation): Values {
  if (object.lacks?.includes(key)) return NOTHING;
  const written = writtenIn(object, key, evaluation);
  // A function or a client that is a property is nearly never replaced, and the search for changes is not cheap.
  const isData = written.every(({ kind }) => kind === 'text' || kind === 'nothing');
  const mayChange = isData && mayReplace(evaluation.changesTo(object.node), key);
  return mayChange ? distinct([...asPossible(written), ...ANYTHING]) : written;
}

/** Anyone may set a field, and one that begins as '', a number or a lone word is there to be set. */
export const orSetLater = (value: Value): Values =>
  value.kind === 'text' && !value.text.includes('/') ? [...asPossible([value]), ...ANYTHING] : [value];
