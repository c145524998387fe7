import { isSameWording } from '../../common/identifiers.js';
import { asList, asName, asText, hasKeyIn, isObject, type JsonObject } from '../../common/json.js';
import { NO_DOCS } from '../../model/type-tree.js';
import type { Docs } from '../../model/types.js';

/** A longer example would bury the type that it illustrates. */
const LONGEST_VALUE = 400;

const BOUNDS = new Set(
  `format pattern minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength minItems maxItems
  uniqueItems minProperties maxProperties`.split(/\s+/),
);

const DOCUMENTING = new Set([
  ...BOUNDS,
  ...'description summary title deprecated default example examples allOf anyOf oneOf'.split(' '),
]);

function valueText(value: unknown): string | undefined {
  if (typeof value === 'string' && value.length > LONGEST_VALUE) return undefined;
  const text = JSON.stringify(value, typeof value === 'object' ? stringifyBigInt : undefined) as string | undefined;
  return text !== undefined && text.length <= LONGEST_VALUE ? text : undefined;
}

function stringifyBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value;
}

function readTags(node: JsonObject): Docs['tags'] {
  let tags: [name: string, text: string][] | undefined;
  for (const key in node) {
    const value = node[key];
    if (BOUNDS.has(key)) {
      const text = value === true ? '' : value === false ? undefined : asName(value);
      if (text !== undefined) (tags ??= []).push([key, text]);
    } else if (key === 'default' || key === 'example' || key === 'examples') {
      for (const each of key === 'examples' ? asList(value) : [value]) {
        const text = typeof each === 'bigint' ? String(each) : valueText(each);
        if (text !== undefined) (tags ??= []).push([key === 'default' ? key : 'example', text]);
      }
    }
  }
  return tags;
}

/** Frameworks make a title from the name, such as "User Id" for `user_id`, which tells the reader nothing. */
function usefulTitle(title: string | undefined, name: string): string | undefined {
  return title === undefined || isSameWording(title, name) ? undefined : title;
}

/** `outer`, with whatever it lacks taken from `inner`. */
export function mergeDocs(outer: Docs, inner: Docs): Docs {
  if (inner === NO_DOCS || outer === NO_DOCS) return inner === NO_DOCS ? outer : inner;
  const innerTags = inner.tags?.filter(([name]) => !outer.tags?.some(([other]) => other === name));
  return {
    summary: outer.summary ?? (outer.description ? undefined : inner.summary),
    description: outer.description ?? inner.description,
    deprecated: outer.deprecated || inner.deprecated,
    tags: innerTags?.length ? [...innerTags, ...(outer.tags ?? [])] : outer.tags,
  };
}

/** The prose of an operation, a body or a response. */
export function readProse(node: JsonObject): Docs {
  return { summary: asText(node.summary), description: asText(node.description), deprecated: node.deprecated === true };
}

/** The inline schemas whose notes are about the same value: `allOf` members, and the `T` of a `T` or null. */
function annotatedParts(node: JsonObject): readonly unknown[] {
  const choice = asList(node.anyOf ?? node.oneOf);
  if (choice.length !== 2) return asList(node.allOf);
  const others = choice.filter((member) => !isObject(member) || member.type !== 'null');
  return others.length === 1 ? others : asList(node.allOf);
}

/** The docs of a schema or a parameter called `name`. */
export function readDocs(node: unknown, name: string): Docs {
  if (!isObject(node) || !hasKeyIn(node, DOCUMENTING)) return NO_DOCS;
  const description = asText(node.description);
  const summary = asText(node.summary) ?? (description ? undefined : usefulTitle(asText(node.title), name));
  const tags = readTags(node);
  const deprecated = node.deprecated === true;
  let docs = description || summary || tags || deprecated ? { summary, description, deprecated, tags } : NO_DOCS;
  if (node.allOf ?? node.anyOf ?? node.oneOf) {
    for (const part of annotatedParts(node)) docs = mergeDocs(docs, readDocs(part, name));
  }
  return docs;
}
