import { settingsAmong, valueSetBy } from '../values/change-lists.js';
import { allKeys, keysOf, keysOfBody, keysOfQuery, NO_KEYS, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import { membersNamed } from '../values/objects.js';
import { soleText } from '../values/text.js';
import {
  ANYTHING,
  argumentsFrom,
  asPossible,
  hasKind,
  isAbsent,
  isSomething,
  mapValues,
  NOTHING,
  ofKind,
  type Change,
  type Evaluation,
  type Value,
  type Values,
} from '../values/value.js';
import type { GivenOptions } from './library.js';
import { isQueryStringify } from './url-builders.js';

const isUnseen = ({ kind }: Value): boolean => kind === 'unknown' || kind === 'parameter';

export function itemsOf(values: Values): Values {
  return values.flatMap((value) => {
    if (value.kind !== 'list') return value;
    if (value.length === undefined) return { kind: 'unknown' as const };
    return Array.from({ length: value.length }, (_, position) => value.item(position)).flat();
  });
}

/** The options of a request: those of its call, and under them those of its instance. */
export class Options implements GivenOptions {
  private readonly layers: readonly Values[];

  constructor(
    private readonly evaluation: Evaluation,
    private readonly own: Values,
    private readonly defaults: readonly Values[] = [],
  ) {
    this.layers = [own, ...defaults];
  }

  /** Gives the value of an option, or `undefined` if the source shows none. Options that cannot be seen are taken to have none. */
  get(key: string): Values | undefined {
    return this.layers.map((layer) => this.givenIn(layer, key)).find(Boolean);
  }

  /** The functions of a hook from every layer, since the hooks of a call and of its instance both run. */
  hooks(...keys: [string, ...string[]]): Values {
    const [first, ...rest] = keys;
    const given = this.layers.flatMap((layer) => this.givenIn(layer, first) ?? []);
    if (given.length === 0) return [];
    return itemsOf(rest.reduce((values, key) => this.evaluation.member(values, key), given as Values)).filter(
      isSomething,
    );
  }

  keys(): string[] {
    const keysIn = (value: Value): readonly string[] =>
      value.kind === 'record'
        ? Object.keys(value.fields)
        : [...keysOf([value], this.evaluation).names, ...this.setLaterIn([value]).map(({ path }) => path[0]!)];
    return [...new Set(this.layers.flat().flatMap(keysIn))];
  }

  /** The value of a header, if the source shows one. The name must be in lower case. */
  header(name: string): string | undefined {
    const { evaluation } = this;
    for (const headers of this.layers.map((layer) => evaluation.member(layer, 'headers'))) {
      const key = keysOf(headers, evaluation).names.find((each) => each.toLowerCase() === name);
      if (key !== undefined) return soleText(evaluation.member(headers, key));
    }
    return undefined;
  }

  /** Whether the source shows all the headers, and this one is not among them. */
  lacksHeader(name: string): boolean {
    const { evaluation } = this;
    return this.layers.every((layer) => {
      const { names, isComplete } = keysOf(evaluation.member(layer, 'headers'), evaluation);
      // Axios keeps the headers of each method under its name.
      return isComplete && !names.some((each) => [name, 'common', 'post', 'put', 'patch'].includes(each.toLowerCase()));
    });
  }

  /** The value of an option that only the call gives. */
  ofCallAlone(key: string): Values {
    return this.defaults.some((layer) => this.givenIn(layer, key)) ? ANYTHING : this.evaluation.member(this.own, key);
  }

  isOfCall(key: string): boolean {
    return this.givenIn(this.own, key) !== undefined;
  }

  isOn(key: string): boolean {
    return !!this.get(key)?.some(isSomething);
  }

  /** Whether an option is set to something other than these usual words. */
  differs(key: string, ...usual: string[]): boolean {
    return !!this.get(key)?.some((value) => (value.kind === 'text' ? !usual.includes(value.text) : isSomething(value)));
  }

  /** Here the options of a call that cannot be seen do count, and leave the method open. */
  method(fallback: Values = NOTHING): Values {
    const inherited = this.defaults.map((layer) => this.givenIn(layer, 'method')).find(Boolean) ?? fallback;
    return mapValues(this.evaluation.member(this.own, 'method'), (value) => (isSomething(value) ? [value] : inherited));
  }

  /** Whether the instance may have an option that the source does not show. */
  mayHide(key: string): boolean {
    return !this.get(key) && this.defaults.some((layer) => this.evaluation.member(layer, key).some(isUnseen));
  }

  /**
   * If an instance has `params: { key }` and its call has `params: { page }`, only `page` is surely sent, since some clients
   * join the two queries and others replace one. The keys of an instance count only if the call has no query of its own.
   */
  query(...keys: string[]): Keys {
    return this.serializedQuery(keys, (query) => query);
  }

  /** As `query`, for a client that has the app's own function make a query string of the option. */
  queryThrough(serializer: string, key: string): Keys {
    const { evaluation } = this;
    const given = this.get(serializer)?.filter(isSomething) ?? [];
    // An object of settings, as axios takes, only changes how lists are written, unless it has a function too.
    const functions = given.flatMap((each) =>
      each.kind === 'object' ? evaluation.member([each], 'serialize').filter(isSomething) : each,
    );
    if (ofKind(given, 'object').some((each) => evaluation.member([each], 'encode').some(isSomething)))
      return UNSEEN_KEYS;
    if (functions.length === 0) return this.query(key);
    return this.serializedQuery([key], (query) =>
      mapValues(functions, (each) =>
        each.kind === 'external' && isQueryStringify(each) ? query : evaluation.invoke(each, argumentsFrom(query)),
      ),
    );
  }

  /** The keys of the object in this option. Another option that `mayReplace` it leaves them unseen. */
  body(key: string, mayReplace?: string): Keys {
    const isOfInstanceToo = this.defaults.some((layer) => this.givenIn(layer, key));
    const mayHaveOthers = isOfInstanceToo || (mayReplace !== undefined && this.isOn(mayReplace));
    return allKeys([
      keysOfBody(this.evaluation.member(this.own, key), this.evaluation),
      mayHaveOthers ? UNSEEN_KEYS : NO_KEYS,
    ]);
  }

  private serializedQuery(keys: readonly string[], serialize: (query: Values) => Values): Keys {
    const { evaluation } = this;
    const hasQueryOption = (layer: Values): boolean =>
      keys.some(
        (key) =>
          ofKind(layer, 'object').some(({ node }) => membersNamed(node.properties, key).length > 0) ||
          evaluation.member(layer, key).some(isSomething),
      );
    const [top, ...others] = this.layers.filter(hasQueryOption);
    const given = keys
      .map((key) => evaluation.member(top ?? NOTHING, key))
      .filter((values) => values.some(isSomething));
    return allKeys([
      ...given.map((values) => keysOfQuery(serialize(values), evaluation)),
      others.length > 0 ? UNSEEN_KEYS : NO_KEYS,
    ]);
  }

  private givenIn(layer: Values, key: string): Values | undefined {
    if (!hasKind(layer, 'object') && !hasKind(layer, 'record')) return undefined;
    const values = this.evaluation.member(
      layer.filter((value) => !isUnseen(value)),
      key,
    );
    const given = values.some(isAbsent) ? values.filter((value) => !isAbsent(value) && !isUnseen(value)) : values;
    const setLater = given.length > 0 ? [] : this.setLaterIn(layer).filter(({ path }) => path[0] === key);
    // A wrapper may set the option only for some of its callers.
    const all = [...given, ...asPossible(setLater.flatMap((change) => valueSetBy(change, this.evaluation)))];
    return all.length > 0 ? all : undefined;
  }

  /** Finds the options that are set after the object is made, as `config.responseType = 'blob'` does. */
  private setLaterIn(layer: Values): Change[] {
    return ofKind(layer, 'object').flatMap(({ node }) => settingsAmong(this.evaluation.changesTo(node)));
  }
}
