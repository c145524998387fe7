// https://axios-http.com/docs/config_defaults
import { groupBy } from '../../common/collections.js';
import { enclosingFunction, identifiersNamed } from '../source/scopes.js';
import { scriptOf } from '../source/script.js';
import { valueSetBy } from '../values/change-lists.js';
import {
  ANY_KEY,
  ANYTHING,
  distinct,
  NOTHING,
  ofKind,
  type Change,
  type ClientValue,
  type Values,
} from '../values/value.js';
import type { ClientCall, Project } from './library.js';

import ts = require('typescript');

/** Whether something that is done to one instance holds for another. An injected one may be any. */
export function reaches(target: ClientValue, callee: ClientValue, project: Project): 'surely' | 'maybe' | undefined {
  if (!target.isInjected && !callee.isInjected)
    return target.setups[0]?.call === callee.setups[0]?.call ? 'surely' : undefined;
  const known = [target, callee].find(({ isInjected }) => !isInjected);
  const made = project.callsOf('axios', 'create').length;
  return made === 0 || (made === 1 && known?.setups.length !== 0) ? 'surely' : 'maybe';
}

/** One assignment such as `axios.defaults.baseURL = '/api'`. */
interface AssignedDefault {
  target: ClientValue;
  key: string;
  values: Values;
  at: ts.Node;
}

/** Reading a default changes nothing, even if its value goes to code that cannot be seen. Headers are looked at apart. */
const isOfOption = ({ kind, path, at }: Change): boolean =>
  path.length > 0 && path[0] !== 'headers' && (kind !== 'unknown' || at!.getText().includes(`${path.at(-1)!}.`));

function assignedDefaultsOf(project: Project): AssignedDefault[] {
  const { evaluation, codebase } = project;
  const assignedThrough = (access: ts.PropertyAccessExpression): AssignedDefault[] =>
    ofKind(evaluation.evaluate(access.expression), 'client')
      .filter(({ client, member }) => client === 'axios' && member === '')
      .flatMap((target) =>
        evaluation
          .changesTo(access)
          .filter(isOfOption)
          .map((change) => {
            const values = change.path.length === 1 ? valueSetBy(change, evaluation) : ANYTHING;
            return { target, key: change.path[0]!, values, at: access };
          }),
      );
  return project.once('axios defaults', () =>
    codebase
      .mentioning('.defaults')
      .flatMap((script) => identifiersNamed(script, 'defaults'))
      .flatMap(({ parent }) => (ts.isPropertyAccessExpression(parent) ? assignedThrough(parent) : [])),
  );
}

/** Some assignments as one layer of options. */
export function layerOf(assigned: readonly AssignedDefault[]): Values {
  if (assigned.length === 0) return NOTHING;
  const fields = Array.from(
    groupBy(assigned, ({ key }) => key),
    ([key, all]) => [key, distinct(all.flatMap(({ values }) => values))] as const,
  );
  return [
    { kind: 'record', fields: Object.fromEntries(fields), hasNoOthers: assigned.every(({ key }) => key !== ANY_KEY) },
  ];
}

/** What the project assigns to the `defaults` of the instance itself. */
export const ownDefaults = ({ callee, project }: ClientCall): AssignedDefault[] =>
  assignedDefaultsOf(project).filter(
    ({ target, key }) => reaches(target, callee, project) && !(key === 'baseURL' && callee.isInjected),
  );

/** `create` copies the global defaults as they are at that moment. Only within one file does the source show which came first. */
export function inheritedDefaults({ callee, project }: ClientCall): {
  sure: AssignedDefault[];
  possible: AssignedDefault[];
} {
  const made = callee.setups.at(-1)?.call;
  const global = made
    ? assignedDefaultsOf(project).filter(({ target }) => target.setups.length === 0 && !target.isInjected)
    : [];
  const isInOrder = ({ at }: AssignedDefault): boolean =>
    scriptOf(at) === scriptOf(made!) && !enclosingFunction(at) && !enclosingFunction(made!);
  return {
    sure: global.filter((each) => isInOrder(each) && each.at.pos < made!.pos),
    possible: global.filter((each) => !isInOrder(each)),
  };
}
