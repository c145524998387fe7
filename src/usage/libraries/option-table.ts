// Holds the options of a call against a library's `OptionTable`.
import { append, remember } from '../../common/collections.js';
import { because } from '../reasons.js';
import { identifiersNamed } from '../source/scopes.js';
import { isAssignedTo, isCallee } from '../source/script.js';
import type { Client, Delegation, GivenOptions, OptionTable, Payload, Project, Sending, Step } from './library.js';

import ts = require('typescript');

/** The options of `fetch` that bear on no key and no body. Most clients pass them on to it. */
export const HARMLESS_OF_FETCH =
  'cache credentials integrity keepalive mode priority redirect referrer referrerPolicy signal window duplex dispatcher agent next';

type Effect = keyof OptionTable;

const effectLists = new WeakMap<OptionTable, Map<string, Effect[]>>();

/** The lists that an option is in. */
export function effectsOf(key: string, table: OptionTable): Effect[] | undefined {
  return remember(effectLists, table, () => {
    const effects = new Map<string, Effect[]>();
    for (const [effect, keys] of Object.entries(table) as [Effect, string][])
      for (const each of keys.trim().split(/\s+/)) append(effects, each, effect);
    return effects;
  }).get(key);
}

const isMethodOrTarget = (access: ts.Node): boolean => isAssignedTo(access) || isCallee(access);

/** An app may give a client an option of its own, such as `skipAuth`, which its own hooks then read. What those do is seen there. */
function isReadByApp(key: string, project: Project): boolean {
  const isRead = ({ parent }: ts.Node): boolean =>
    ts.isBindingElement(parent) || (ts.isPropertyAccessExpression(parent) && !isMethodOrTarget(parent));
  return project.once(`option ${key}`, () =>
    project.codebase.mentioning(key).some((script) => identifiersNamed(script, key).some(isRead)),
  );
}

/** The options of a call that may have an effect: those that are listed so, and those that nobody knows. */
export function optionsWith(
  effect: Effect,
  options: GivenOptions | undefined,
  table: OptionTable | undefined,
  project: Project,
): string[] {
  if (!options || !table) return [];
  return options
    .keys()
    .filter((key) => (effectsOf(key, table)?.includes(effect) ?? !isReadByApp(key, project)) && options.isOn(key));
}

/** The steps by which the options of a call keep its response from being followed. */
export function stepsOfOptions(
  options: GivenOptions | undefined,
  table: OptionTable | undefined,
  project: Project,
): Step[] {
  return optionsWith('changeResponse', options, table, project).map((key) => ({
    kind: 'lost',
    reason: effectsOf(key, table!)
      ? because('changed-response', `${key} changes the body`)
      : because('unknown-option', `it is not known what the option ${key} does`),
    isSetUpElsewhere: !options!.isOfCall(key),
  }));
}

/** A client's request, with what its options do to it. */
export function withOptionEffects<Sent extends Sending | Delegation>(
  sent: Sent,
  { options: table }: Client,
  project: Project,
): Sent {
  const { options } = sent;
  const steps = (): Step[] => [...stepsOfOptions(options, table, project), ...sent.steps()];
  if (!('payload' in sent)) return { ...sent, steps };
  const payload = (): Payload => {
    const own = sent.payload();
    const has = (effect: Effect): boolean => optionsWith(effect, options, table, project).length > 0;
    return {
      ...own,
      queryMayChange: own.queryMayChange || has('changeQuery'),
      bodyMayChange: own.bodyMayChange || has('changeBody'),
    };
  };
  return { ...sent, steps, payload };
}
