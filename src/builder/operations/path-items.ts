import { isObject, quoted, type JsonObject } from '../../common/json.js';
import { OPERATION_KEYS, PATHS_KEYS, rulesFor, WEBHOOKS_KEYS } from '../../document/dialects/index.js';
import type { Source } from '../source.js';

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);
const OTHER_FIELDS = new Set(['parameters', 'servers', 'additionalOperations', ...OPERATION_KEYS]);
const OPERATION_RULES = rulesFor('operations');

export interface FoundOperation {
  method: string;
  node: JsonObject;
  isFromExtension: boolean;
}

const looksLikeOperation = (value: unknown): boolean => isObject(value) && isObject(value.responses);

const holdsOperation = (value: unknown): boolean => isObject(value) && Object.values(value).some(looksLikeOperation);

/** The operations of a path item. `taken` has the methods that its path has already, and gains these. */
export function operationsIn(item: JsonObject, taken: Set<string>, source: Source): FoundOperation[] {
  const { reporter } = source;
  const found: FoundOperation[] = [];
  const add = (method: string, operation: unknown, ...keys: string[]): void => {
    if (!isObject(operation) || taken.has(method)) {
      const message = 'this operation is not an object, or repeats a method, so it is ignored';
      return reporter.warn('invalid-operation', message, item, ...keys);
    }
    taken.add(method);
    found.push({ method, node: source.resolve(operation) ?? operation, isFromExtension: false });
  };
  for (const field of Object.keys(item)) {
    const value = item[field];
    if (METHODS.has(field.toLowerCase())) add(field.toUpperCase(), value, field);
    else if (!OTHER_FIELDS.has(field) && (looksLikeOperation(value) || holdsOperation(value))) {
      const message = `${quoted(field)} is no method of OpenAPI, so what it holds gets no types; move that under a method, or under "additionalOperations"`;
      reporter.warn('unread-operation', message, item, field);
    }
  }
  for (const [method, operation] of source.entries(item.additionalOperations))
    add(method, operation, 'additionalOperations', method);
  for (const rule of OPERATION_RULES) {
    for (const key of rule.operationKeys ?? []) {
      const written = source.map(item, key);
      if (!written) continue;
      for (const [method, node] of Object.entries(rule.operations(written, (value) => source.resolve(value)))) {
        if (taken.has(method)) continue;
        taken.add(method);
        reporter.alias(node, written);
        found.push({ method, node, isFromExtension: true });
      }
    }
  }
  return found;
}

/** Warns of each key of the root that holds paths and is not read. */
export function noteUnreadPaths({ root, reporter }: Source): void {
  const isRead = new Set(['paths', 'webhooks', ...PATHS_KEYS, ...WEBHOOKS_KEYS]);
  const isPathItem = ([key, value]: [string, unknown]): boolean => key.startsWith('/') && holdsOperation(value);
  for (const [key, value] of Object.entries(root)) {
    const holdsPaths = isPathItem([key, value]) || (isObject(value) && Object.entries(value).some(isPathItem));
    if (isRead.has(key) || !holdsPaths) continue;
    const message = `the operations under ${quoted(key)} get no types; for those, move them under "paths"`;
    reporter.warn('unread-operation', message, root, key);
  }
}
