import type { JsonObject } from '../common/json.js';

const NOTES = new Set(['description', 'title', '$comment']);

/** The keywords of a schema that are not prose, sorted and joined: `nullable,type`. */
export const keywordsOf = (node: JsonObject): string =>
  Object.keys(node)
    .filter((key) => !NOTES.has(key))
    .sort()
    .join();
