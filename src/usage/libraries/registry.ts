import { firstResult, remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { lastName } from '../source/scopes.js';
import { Evaluator, type PathConstants } from '../values/evaluator.js';
import {
  ANYTHING,
  GENERATED,
  ofKind,
  type CallView,
  type ClientValue,
  type LibraryRules,
  type Value,
  type ValueOf,
  type Values,
} from '../values/value.js';
import { CLIENTS, LIBRARIES } from './index.js';
import type { Client, ClientCall, Project } from './library.js';
import { isServerPackage } from './servers.js';
import { componentAround, memberOfComponent, sharedProperty } from './vue.js';

import ts = require('typescript');

const BY_NAME = new Map(CLIENTS.map((client) => [client.name, client]));
const BY_GLOBAL = new Map(CLIENTS.flatMap((client) => (client.globals ?? []).map((name) => [name, client])));

export const clientOf = ({ client }: ClientValue): Client => BY_NAME.get(client)!;

export const valueOfClient = ({ name }: Client): ClientValue => ({
  kind: 'client',
  client: name,
  member: '',
  setups: [],
});

/** Whether an expression ends in these properties, as `api.interceptors.response` does in the last two. */
function endsIn(node: ts.Expression, keys: readonly string[]): boolean {
  if (keys.length === 0) return true;
  return (
    ts.isPropertyAccessExpression(node) && node.name.text === keys.at(-1) && endsIn(node.expression, keys.slice(0, -1))
  );
}

/** `stringify` for `qs.stringify`, and the name of the package for its default export. */
const lastNameOf = ({ keys, module }: ValueOf<'external'>): string => keys.at(-1) ?? module;

/** Joins the libraries' rules to the evaluator, which knows no library by name. */
export class Registry implements LibraryRules, Project {
  readonly evaluation: Evaluator;
  private readonly byPackage = new Map<string, Client[]>();
  private readonly results = new Map<string, unknown>();

  constructor(
    readonly codebase: Codebase,
    constants: PathConstants,
  ) {
    this.evaluation = new Evaluator(codebase, constants, this);
  }

  recognise(module: string, name: string): ClientValue | undefined {
    const client =
      module === ''
        ? BY_GLOBAL.get(name)
        : module === GENERATED
          ? CLIENTS.find(({ typing }) => typing?.castType === name)
          : this.exportedBy(module, name);
    return client && valueOfClient(client);
  }

  member(value: ClientValue, key: string): Value {
    if (value.member !== '') return { ...value, member: `${value.member}.${key}` };
    return key === 'default' || clientOf(value).exports?.includes(key) ? value : { ...value, member: key };
  }

  resultOf(callee: ClientValue, call: CallView): Values {
    return clientOf(callee).result?.(this.callOf(callee, call)) ?? ANYTHING;
  }

  callbackArgument(callee: ClientValue, option: string, position: number, call: CallView): Values | undefined {
    return clientOf(callee).callbackArgument?.(option, position, this.callOf(callee, call));
  }

  resultOfFunction(callee: ValueOf<'external'>, call: CallView): Values | undefined {
    if (isServerPackage(callee.module)) return [callee];
    return firstResult(LIBRARIES, (library) =>
      library.result?.(lastNameOf(callee), callee.module, call, this.evaluation),
    );
  }

  keepsArguments(callee: ValueOf<'external'>): boolean {
    return LIBRARIES.some((library) => library.keepsArguments?.(lastNameOf(callee), callee.module));
  }

  isServer(module: string): boolean {
    return isServerPackage(module);
  }

  componentAround(owner: ts.ObjectLiteralExpression): ts.ObjectLiteralExpression | undefined {
    return componentAround(owner);
  }

  memberOfComponent(component: ValueOf<'component'>, key: string): Values {
    return key.startsWith('$')
      ? this.once(`vue ${key}`, () => sharedProperty(key, this.evaluation, this.codebase))
      : memberOfComponent(component, key, this.evaluation);
  }

  callOf(callee: ClientValue, { node, frame, argument, count }: CallView): ClientCall {
    return { node, frame, argument, count, callee, project: this };
  }

  once<Result>(key: string, compute: () => Result): Result {
    return remember(this.results, key, compute) as Result;
  }

  callsOf(client: string, member: string): ClientCall[] {
    const keys = member.split('.');
    // `create` is a common word, and is called on the package itself, so the file must name the client too.
    const word = member === 'create' ? client : keys[0]!;
    return this.once(`${client} ${member}`, () =>
      this.codebase
        .mentioning(word, `.${keys.at(-1)!}${member === 'use' ? '(' : ''}`)
        .flatMap(({ calls }) => calls.filter(({ expression }) => lastName(expression) === keys.at(-1)))
        .flatMap((node) => {
          const callees = this.evaluation.evaluate(node.expression);
          const unseen =
            keys.length > 1 &&
            endsIn(node.expression, keys) &&
            callees.every(({ kind }) => kind === 'unknown' || kind === 'external');
          const known = unseen
            ? [{ ...valueOfClient(BY_NAME.get(client)!), member, isInjected: true }]
            : ofKind(callees, 'client');
          return known
            .filter((callee) => callee.client === client && callee.member === member)
            .map((callee) => this.callOf(callee, this.evaluation.viewOf(node)));
        }),
    );
  }

  private exportedBy(module: string, name: string): Client | undefined {
    const clients = remember(this.byPackage, module, () => CLIENTS.filter(({ packages }) => packages?.test(module)));
    return clients.find(({ exports }) => exports?.includes(name));
  }
}
