export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

export function asText(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** A name that YAML may have read as a number or a boolean. */
export function asName(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : undefined;
}

/** `container[key]`, blind to inherited members such as `constructor`. */
export function own<Value>(container: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(container, key) ? container[key] : undefined;
}

export function toPointer(keys: readonly string[]): string {
  return keys.map((key) => `/${/[~/]/.test(key) ? key.replaceAll('~', '~0').replaceAll('/', '~1') : key}`).join('');
}

/** A value from a document or a config, made fit to stand in a one-line message. */
export function quoted(value: unknown): string {
  const text = typeof value === 'bigint' ? String(value) : (JSON.stringify(value) ?? typeof value);
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

/** A schema has few keys, so this is quicker than asking for each of many that it probably lacks. */
export function hasKeyIn(node: JsonObject, keys: ReadonlySet<string>): boolean {
  for (const key in node) if (keys.has(key)) return true;
  return false;
}
