import { rebuildApi } from '../builder/rebuild.js';
import { append, groupBy, reachable } from '../common/collections.js';
import { quoted } from '../common/json.js';
import type { Reporter } from '../document/reporter.js';
import type { Api, Content } from '../model/api.js';
import { leavesOf, mapChildren, walk } from '../model/type-tree.js';
import type { ObjectType, TypeNode } from '../model/types.js';
import { jsonContentsOf, splitByUse } from './json-uses.js';

const isNumeric = (key: string): boolean => key.trim() !== '' && !Number.isNaN(Number(key));

/** `userId` has the words `user-Id`, and `XMLHttp` has `XML-Http`. Two capitals that begin a word stay in it: `IDs`. */
const withWordBreaks = (text: string): string =>
  text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, '-').replace(/(?<=[^-]\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-');

/** `line2text` becomes `line2Text`, unless the letter ends its word, as in `b2b_offer`. */
const withCapitalAfterDigits = (text: string): string =>
  text.replace(/\d+([\p{Alpha}\p{N}_]|$)/gu, (match, _, at: number) =>
    /[_.\- ]/.test(text.charAt(at + match.length)) ? match : match.toUpperCase(),
  );

/**
 * A key as camelcase-keys 10 converts it: `due_on` and `Due-On` become `dueOn`, and `userID` becomes `userId`. A number
 * stays, and so does a leading `_` or `$`. See https://github.com/sindresorhus/camelcase-keys.
 */
export function camelKey(key: string): string {
  if (isNumeric(key)) return key;
  const name = key.trim().replace(/^[_$]+/, '');
  const prefix = key.trim().slice(0, key.trim().length - name.length);
  const words = withWordBreaks(name)
    .replace(/^[_.\- ]+/, '')
    .toLowerCase();
  const joined = withCapitalAfterDigits(words).replace(/[_.\- ]+([\p{Alpha}\p{N}_]|$)/gu, (_, first: string) =>
    first.toUpperCase(),
  );
  return prefix + joined;
}

/** A pattern stands for the keys of a map, which are data. */
const keysOf = ({ properties }: ObjectType): string[] =>
  properties.filter(({ keyPrefix }) => !keyPrefix).map(({ name }) => name);

const objectsIn = (type: TypeNode): ObjectType[] => leavesOf(type).filter((leaf) => leaf.kind === 'object');

/** The groups of keys that one value can have together and that would become one, such as `user_id` and `userId`. */
function clashesIn(type: TypeNode): string[][] {
  if (type.kind !== 'object' && type.kind !== 'intersection') return [];
  const keysByPart =
    type.kind === 'object'
      ? keysOf(type).map((key) => [key])
      : type.members.map((part) => objectsIn(part).flatMap(keysOf));
  const declarations = keysByPart.flatMap((keys, part) => keys.map((key) => ({ key, part })));
  return [...groupBy(declarations, ({ key }) => camelKey(key)).values()]
    .filter((group) => group.some(({ part }) => part !== group[0]!.part))
    .map((group) => [...new Set(group.map(({ key }) => key))])
    .filter((keys) => keys.length > 1);
}

/** By object, the keys that stay. Each place is a type and the object of the document that a warning points to. */
function findClashes(places: readonly [TypeNode, object][], reporter: Reporter): Map<TypeNode, string[]> {
  const kept = new Map<TypeNode, string[]>();
  for (const [root, node] of places) {
    walk(root, (type) => {
      for (const keys of clashesIn(type)) {
        for (const object of objectsIn(type)) for (const key of keys) append(kept, object, key);
        const names = keys.map((key) => quoted(key)).join(' and ');
        const message = `${names} would each become ${quoted(camelKey(keys[0]!))}, so they stay as they are; an overlay can remove one`;
        reporter.warn('property-collision', message, node);
      }
    });
  }
  return kept;
}

function withCamelKeys(type: TypeNode, kept: ReadonlyMap<TypeNode, string[]>): TypeNode {
  const converted = mapChildren(type, (child) => withCamelKeys(child, kept));
  if (converted.kind !== 'object' || type.kind !== 'object') return converted;
  // A key that would become one that stays must stay too.
  const staying = reachable(kept.get(type) ?? [], (key) => keysOf(type).filter((other) => camelKey(other) === key));
  const properties = converted.properties.map((each) => {
    const name = each.keyPrefix || staying.has(each.name) ? each.name : camelKey(each.name);
    return name === each.name ? each : { ...each, name };
  });
  return properties.some((each, index) => each !== converted.properties[index])
    ? { ...converted, properties }
    : converted;
}

/** Applies `propertyCase: "camel"` to JSON bodies. Parameters and forms keep their keys. */
export function camelCaseBodies(api: Api, reporter: Reporter): Api {
  const operations = [...api.operations, ...api.components];
  const jsonContents = new Set<Content>(operations.flatMap(jsonContentsOf));
  const { inJson, withRawForms } = splitByUse(api, jsonContents);
  const kept = findClashes(
    [
      ...Array.from(inJson, ({ type, origin }): [TypeNode, object] => [type, origin.node]),
      ...api.operations.flatMap((operation) =>
        jsonContentsOf(operation).map(({ type }): [TypeNode, object] => [type, operation.node]),
      ),
    ],
    reporter,
  );
  const convert = (type: TypeNode): TypeNode => withCamelKeys(type, kept);
  const { schemas, asRaw } = withRawForms(({ type }) => convert(type) !== type);
  return rebuildApi({ ...api, schemas }, (type, schema) => (inJson.has(schema) ? convert(type) : asRaw(type)), {
    parameter: (parameter) => ({ ...parameter, type: asRaw(parameter.type) }),
    content(content) {
      const change = jsonContents.has(content) ? convert : asRaw;
      return { ...content, type: change(content.type), itemType: content.itemType && change(content.itemType) };
    },
  });
}
