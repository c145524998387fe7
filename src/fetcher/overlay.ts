import { JSONPathEnvironment, JSONPathError, type JSONValue } from 'json-p3';
import { groupBy } from '../common/collections.js';
import { fail } from '../common/errors.js';
import { asName, asText, isObject, own, quoted, toPointer, type JsonObject } from '../common/json.js';
import { LIMITS, MAX_BYTES } from '../common/limits.js';
import { suggestion } from '../common/suggest.js';
import type { Document, Warn } from '../document/documents.js';
import { measureValue } from './parse/measure.js';

type Keys = readonly (string | number)[];

/** By default `..` would stop far short of the depth that a document may have. */
const JSONPATH = new JSONPathEnvironment({ maxRecursionDepth: 2 * LIMITS.nesting });

const ACTION_FIELDS = ['target', 'description', 'update', 'copy', 'remove'];

const kindOf = (value: unknown): string =>
  Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : 'a plain value';

/** A plain assignment to `__proto__` would set the prototype. */
function put(holder: object, key: string | number, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Applies the actions of one overlay to a document, in place. */
class Overlay {
  private action: string[] = [];
  private added = 0;

  constructor(
    private readonly label: string,
    private readonly root: JsonObject,
    /** Version 1.0 does not say what a value of another kind does, and its tools replace. */
    private readonly replaces: boolean,
    private readonly warn: Warn,
  ) {}

  apply(action: unknown, index: number): void {
    this.action = ['actions', String(index)];
    if (!isObject(action)) this.refuse('an action must be an object with a "target".');
    const stray = Object.keys(action).find((key) => !ACTION_FIELDS.includes(key) && !key.startsWith('x-'));
    if (stray !== undefined)
      this.refuse(
        `unknown key ${quoted(stray)}.${suggestion(stray, ACTION_FIELDS) || ` The keys are ${ACTION_FIELDS.join(', ')}.`}`,
        stray,
      );
    const { update, copy, remove = false } = action;
    if (typeof remove !== 'boolean') this.refuse('"remove" must be true or false.', 'remove');
    if (update !== undefined && copy !== undefined && !remove)
      this.refuse('"update" and "copy" cancel each other. Make two actions of them.');
    const targets = this.select(action, 'target');
    if (targets.length === 0) return this.note(`the target ${quoted(action.target)} matches nothing`);
    if (remove) return this.remove(targets);
    if (update === undefined && copy === undefined)
      return this.note('this action has no "update", "copy" or "remove", so it does nothing');
    const sources = copy === undefined ? undefined : this.select(action, 'copy');
    if (sources && sources.length !== 1)
      this.refuse(`"copy" must select one node, and selects ${sources.length}.`, 'copy');
    if (new Set(targets.map((keys) => kindOf(this.at(keys)))).size > 1)
      this.refuse('the target selects objects, lists and plain values together. Narrow it to one kind.', 'target');
    const text = JSON.stringify(sources ? this.at(sources[0]!) : update);
    if ((this.added += text.length * targets.length) > MAX_BYTES)
      this.refuse(`the actions add more than ${LIMITS.megabytes} MB, which is the limit.`);
    // Found first, since a change may move what a later path leads to.
    for (const [keys, holder] of targets.map((each) => [each, this.at(each.slice(0, -1)) as JsonObject] as const))
      this.update(keys, holder, JSON.parse(text));
  }

  private update(keys: Keys, holder: JsonObject, value: unknown): void {
    const target = keys.length === 0 ? this.root : holder[keys.at(-1)!];
    if (Array.isArray(target)) for (const item of Array.isArray(value) ? value : [value]) target.push(item);
    else if (isObject(target) && isObject(value)) this.merge(target, value, keys);
    else if (kindOf(target) === kindOf(value)) put(holder, keys.at(-1)!, value);
    else this.refuseKind(keys, target, value);
  }

  private merge(target: JsonObject, update: JsonObject, keys: Keys): void {
    for (const [key, value] of Object.entries(update)) {
      const present = own(target, key);
      const isAlike = kindOf(present) === kindOf(value);
      if (present !== undefined && present !== null && isAlike) this.update([...keys, key], target, value);
      else if (present === undefined || present === null || (this.replaces && value !== null)) put(target, key, value);
      // An empty key, as the specification's own example has, says nothing.
      else if (value !== null) this.refuseKind([...keys, key], present, value);
    }
  }

  private remove(targets: readonly Keys[]): void {
    if (targets.some((keys) => keys.length === 0))
      this.refuse('the whole document cannot be removed. Narrow the target.', 'target');
    for (const [holder, all] of groupBy(targets, (keys) => this.at(keys.slice(0, -1)) as JsonObject | unknown[])) {
      const keys = all.map((each) => each.at(-1)!);
      if (!Array.isArray(holder)) for (const key of keys) delete holder[key];
      else for (const index of keys.map(Number).sort((a, b) => b - a)) holder.splice(index, 1);
    }
  }

  private select(action: JsonObject, field: 'target' | 'copy'): Keys[] {
    const query =
      asText(action[field]) ??
      this.refuse(`"${field}" must be a JSONPath, such as "$.components.schemas.User".`, field);
    try {
      const { nodes } = JSONPATH.query(query, this.root as JSONValue);
      // A query may select one node twice.
      return [...new Map(nodes.map(({ location }) => [JSON.stringify(location), location])).values()];
    } catch (error) {
      if (!(error instanceof JSONPathError)) throw error;
      const problem = error.message.replace(/ \('.*':\d+\)$/s, '');
      const cure = "Write a name that has a / or begins with a digit in brackets: $.paths['/users'].";
      return this.refuse(
        `${quoted(query)} is no RFC 9535 JSONPath: ${problem}, at character ${error.token.index + 1}. ${cure}`,
        field,
      );
    }
  }

  private at(keys: Keys): unknown {
    return keys.reduce<unknown>((node, key) => (node as JsonObject)[key], this.root);
  }

  private note(message: string): void {
    this.warn('unmatched-overlay', message, this.label, this.action);
  }

  private refuseKind(keys: Keys, present: unknown, value: unknown): never {
    return this.refuse(
      `#${toPointer(keys.map(String))} is ${kindOf(present)}, and cannot take ${kindOf(value)}. Remove it in an earlier action.`,
    );
  }

  private refuse(problem: string, ...keys: string[]): never {
    return fail('input', `${this.label}#${toPointer([...this.action, ...keys])}: ${problem}`);
  }
}

export function applyOverlay(
  { label, value }: Pick<Document, 'label' | 'value'>,
  document: Document,
  warn: Warn,
): void {
  const { overlay: written, actions }: JsonObject = isObject(value) ? value : {};
  const version = asName(written) ?? '';
  if (!/^1(\.[01](\.|$)|$)/.test(version)) {
    fail(
      'input',
      `${label}#/overlay: ${version ? `the version ${quoted(version)} is not supported` : 'this is no overlay'}. It must begin with "overlay: 1.0.0" or "overlay: 1.1.0".`,
    );
  }
  if (!Array.isArray(actions) || actions.length === 0)
    fail('input', `${label}#/actions: an overlay needs a list of actions, each with a "target".`);
  const overlay = new Overlay(label, document.value as JsonObject, !version.startsWith('1.1'), warn);
  actions.forEach((action, index) => overlay.apply(action, index));
  measureValue(document.value, `${document.label}, with ${label},`);
}
