/** The part of JSON Schema that the options need. */
export interface Rule<Value = unknown> {
  type?: 'string' | 'boolean' | 'integer' | 'number' | 'array' | 'object';
  enum?: readonly string[];
  minimum?: number;
  exclusiveMinimum?: number;
  maximum?: number;
  minLength?: number;
  items?: Rule;
  properties?: Record<string, Rule>;
  required?: readonly string[];
  additionalProperties?: Rule | false;
  anyOf?: readonly Rule[];
  default?: unknown;
  description?: string;
  /** Never set. It tells the compiler the type of the values that the rule accepts. */
  readonly accepts?: Value;
}

export type ValueOf<Of> = Of extends Rule<infer Value> ? Value : never;

/** The rule of an option that has a value even when the user gives none. */
type Defaulted<Value> = Rule<Value> & { default: Value };

type Shape<Rules> = { [Key in keyof Rules]: ValueOf<Rules[Key]> };

export const ANY_TEXT: Rule<string> = { type: 'string' };
export const TEXT: Rule<string> = { type: 'string', minLength: 1 };
export const BOOLEAN_VALUE: Rule<boolean> = { type: 'boolean' };
export const COUNT: Rule<number> = { type: 'integer', minimum: 0 };
export const PERCENTAGE: Rule<number> = { type: 'number', minimum: 0, maximum: 100 };
export const POSITIVE: Rule<number> = { type: 'number', exclusiveMinimum: 0 };

export const oneOf = <const Value extends string>(values: readonly Value[]): Rule<Value> => ({
  type: 'string',
  enum: values,
});

export const listOf = <Item>(items: Rule<Item>): Rule<readonly Item[]> => ({ type: 'array', items });

export const either = <A, B>(a: Rule<A>, b: Rule<B>): Rule<A | B> => ({ anyOf: [a, b] });

export function someOf<Rules extends Record<string, Rule>>(properties: Rules): Rule<Partial<Shape<Rules>>> {
  return { type: 'object', properties, additionalProperties: false };
}

export function everyOf<Rules extends Record<string, Rule>>(properties: Rules): Rule<Shape<Rules>> {
  return { type: 'object', properties, required: Object.keys(properties), additionalProperties: false };
}

export const optional = <Value>(rule: Rule<Value>, description: string): Rule<Value> => ({ ...rule, description });

export function defaulted<Value>(rule: Rule<Value>, usual: Value, description: string): Defaulted<Value> {
  return { ...rule, default: usual, description };
}

export const toggle = (description: string, on = false): Defaulted<boolean> =>
  defaulted(BOOLEAN_VALUE, on, description);

/** The first value is the default. */
export function choice<const Value extends string>(
  values: readonly [Value, ...Value[]],
  description: string,
): Defaulted<Value> {
  return defaulted(oneOf(values), values[0], description);
}

export const list = <Item>(items: Rule<Item>, description: string): Defaulted<readonly Item[]> =>
  defaulted(listOf(items), [], description);

export function map<Value>(values: Rule<Value>, description: string): Defaulted<Readonly<Record<string, Value>>> {
  return { type: 'object', additionalProperties: values, default: {}, description };
}
