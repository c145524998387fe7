import { isObject, own, quoted } from '../common/json.js';
import { suggestion } from '../common/suggest.js';
import type { Rule } from './rules.js';

export interface Violation {
  keys: (string | number)[];
  message: string;
}

type Label = (keys: Violation['keys']) => string;

const KINDS = {
  string: 'a string',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  array: 'a list',
  object: 'an object',
};

const keyLabel: Label = (keys) =>
  keys.length === 0
    ? 'the options'
    : quoted(keys.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join(''));

function hasType(value: unknown, { type }: Rule): boolean {
  if (type === 'array') return Array.isArray(value);
  if (type === 'object') return isObject(value);
  if (type === 'integer') return Number.isInteger(value);
  if (type === 'number') return Number.isFinite(value);
  return type === undefined || typeof value === type;
}

function isInRange(value: unknown, rule: Rule): boolean {
  if (typeof value === 'number')
    return (
      value >= (rule.minimum ?? -Infinity) &&
      value > (rule.exclusiveMinimum ?? -Infinity) &&
      value <= (rule.maximum ?? Infinity)
    );
  if (typeof value !== 'string') return true;
  return value.length >= (rule.minLength ?? 0) && (rule.enum?.includes(value) ?? true);
}

function expectation(rule: Rule): string {
  if (rule.anyOf) return rule.anyOf.map(expectation).join(' or ');
  if (rule.enum) return `one of ${rule.enum.map(quoted).join(', ')}`;
  const kind = rule.type ? KINDS[rule.type] : 'a value';
  if (rule.maximum !== undefined) return `${kind} from ${rule.minimum} to ${rule.maximum}`;
  if (rule.minimum !== undefined) return `${kind}, ${rule.minimum} or more`;
  return rule.exclusiveMinimum === undefined ? kind : `${kind} above ${rule.exclusiveMinimum}`;
}

function hint(value: unknown, rule: Rule): string {
  if (typeof value !== 'string' || value === '') return '';
  if (rule.enum) return suggestion(value, rule.enum);
  if (rule.type === 'array') return ` Did you mean [${quoted(value)}]?`;
  const lostItsQuotes = rule.type === 'boolean' ? /^(true|false)$/ : /^[1-9]\d*$|^0$/;
  return rule.type !== 'object' && lostItsQuotes.test(value) ? ` Did you mean ${value}, without quotes?` : '';
}

/** The first way in which `value` breaks `rule`. */
export function findViolation(
  value: unknown,
  rule: Rule,
  label: Label = keyLabel,
  keys: Violation['keys'] = [],
): Violation | undefined {
  const fitting = (rule.anyOf ?? [rule]).find((option) => hasType(value, option));
  if (!fitting || !isInRange(value, fitting)) {
    // A header's value may be a secret.
    const given =
      keys.includes('headers') || /Bearer |Basic /.test(quoted(value))
        ? '.'
        : `, not ${quoted(value)}.${hint(value, rule)}`;
    return { keys, message: `${label(keys)} must be ${expectation(rule)}${given}` };
  }
  if (Array.isArray(value) && fitting.items) {
    const { items } = fitting;
    return value.map((item, index) => findViolation(item, items, label, [...keys, index])).find(Boolean);
  }
  if (!isObject(value) || fitting.additionalProperties === undefined) return undefined;
  const { properties = {}, required = [], additionalProperties } = fitting;
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    const memberRule = own(properties, key) ?? additionalProperties;
    const at = [...keys, key];
    if (!memberRule) {
      const cure = suggestion(key, Object.keys(properties)) || ` The keys are ${Object.keys(properties).join(', ')}.`;
      return { keys: at, message: `unknown key ${label(at)}.${cure}` };
    }
    const violation = findViolation(member, memberRule, label, at);
    if (violation) return violation;
  }
  const missing = required.find((key) => value[key] === undefined);
  return missing === undefined ? undefined : { keys, message: `${label(keys)} needs "${missing}".` };
}
