import { isObject, type JsonObject } from '../common/json.js';
import { OPERATION_KEYS, PATHS_KEYS, WEBHOOKS_KEYS } from '../document/dialects/index.js';

/** Fields that hold data or prose, where a `$ref` is no reference or one that no type needs. */
const DATA_FIELDS = new Set(
  'example examples default enum const description summary info tags externalDocs links'.split(' '),
);

/** Fields whose keys are names that the author chose: a property may be called `example` or `$id`. */
const NAME_MAPS = new Set([
  ...`properties patternProperties dependentSchemas dependencies $defs definitions schemas parameters responses
  requestBodies headers callbacks pathItems mediaTypes webhooks content additionalOperations securitySchemes`.split(
    /\s+/,
  ),
  ...WEBHOOKS_KEYS,
]);

const READ_EXTENSIONS = new Set([...PATHS_KEYS, ...WEBHOOKS_KEYS, ...OPERATION_KEYS]);

export function isDataField(key: string): boolean {
  return DATA_FIELDS.has(key) || (key.startsWith('x-') && !READ_EXTENSIONS.has(key));
}

/** The base for references inside `node`, which its `$id` changes. */
export function baseWithin(node: unknown, base: string): string {
  if (!isObject(node) || typeof node.$id !== 'string' || !URL.canParse(node.$id, base)) return base;
  return new URL(node.$id, base).href.replace(/#.*/, '');
}

export interface Scope {
  base: string;
  holdsNames: boolean;
}

/** `keys` is reused, so a visitor that keeps it must copy it. */
export type Visitor = (node: JsonObject, scope: Scope, keys: readonly string[]) => void;

/** Visits each object under `value` that refers to another or can be referred to by name. */
export function visitSites(value: unknown, outer: Scope, start: readonly string[], visit: Visitor): void {
  const keys = [...start];
  const enter = (key: string, member: object, base: string, holdsNames: boolean): void => {
    keys.push(key);
    if (Array.isArray(member)) walkList(member, base);
    else walk(member as JsonObject, base, holdsNames);
    keys.pop();
  };
  const walkList = (list: readonly unknown[], base: string): void => {
    for (let index = 0; index < list.length; index++) {
      const member = list[index];
      if (typeof member === 'object' && member !== null) enter(String(index), member, base, false);
    }
  };
  const walk = (node: JsonObject, inheritedBase: string, holdsNames: boolean): void => {
    const base = node.$id === undefined ? inheritedBase : baseWithin(node, inheritedBase);
    let isNotable = false;
    for (const key in node) {
      const member = node[key];
      if (typeof member === 'string') isNotable ||= key[0] === '$' || key === 'propertyName';
      else if (typeof member === 'object' && member !== null && (holdsNames || !isDataField(key)))
        enter(key, member, base, !holdsNames && NAME_MAPS.has(key));
    }
    if (isNotable) visit(node, { base, holdsNames }, keys);
  };
  if (typeof value === 'object' && value !== null) walk(value as JsonObject, outer.base, outer.holdsNames);
}
