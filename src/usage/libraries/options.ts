import { allKeys, keysOf, NO_KEYS, UNSEEN_KEYS, type Keys } from '../values/keys.js';
import {
  hasKind,
  isAbsent,
  isSomething,
  mapValues,
  NOTHING,
  type Evaluation,
  type Value,
  type Values,
} from '../values/value.js';
import { keysOfQuery } from './reading.js';

const isUnseen = ({ kind }: Value): boolean => kind === 'unknown' || kind === 'parameter';

function itemsOf(values: Values): Values {
  return values.flatMap((value) => {
    if (value.kind !== 'list') return value;
    if (value.length === undefined) return { kind: 'unknown' as const };
    return Array.from({ length: value.length }, (_, position) => value.item(position)).flat();
  });
}

/** The options of a request: those of its call, and under them those of its instance. */
export class Options {
  private readonly layers: readonly Values[];

  constructor(
    private readonly evaluation: Evaluation,
    private readonly own: Values,
    private readonly defaults: readonly Values[] = [],
  ) {
    this.layers = [own, ...defaults];
  }

  /** The value that the source gives an option, or nothing. Options that cannot be seen are taken to give none. */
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

  /** The query keys that any layer gives in these options. */
  query(...keys: string[]): Keys {
    const { evaluation } = this;
    return allKeys(
      this.layers.flatMap((layer) => keys.map((key) => keysOfQuery(evaluation.member(layer, key), evaluation))),
    );
  }

  /** The keys of the object in this option of the call. Another option that `mayReplace` it leaves them unseen. */
  body(key: string, mayReplace?: string): Keys {
    const replaced = mayReplace && this.isOn(mayReplace) ? UNSEEN_KEYS : NO_KEYS;
    return allKeys([keysOf(this.evaluation.member(this.own, key), this.evaluation), replaced]);
  }

  private givenIn(layer: Values, key: string): Values | undefined {
    if (!hasKind(layer, 'object') && !hasKind(layer, 'record')) return undefined;
    const values = this.evaluation.member(
      layer.filter((value) => !isUnseen(value)),
      key,
    );
    const given = values.some(isAbsent) ? values.filter((value) => !isAbsent(value) && !isUnseen(value)) : values;
    return given.length > 0 ? given : undefined;
  }
}
