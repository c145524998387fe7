import { quoted, type JsonObject } from '../../common/json.js';
import { LIMITS } from '../../common/limits.js';
import type { Warn } from '../../document/documents.js';
import { measureJson } from './measure.js';

const [SPACE, QUOTE, BACKSLASH] = [0x20, 0x22, 0x5c];

/** How many keys a value has in all, or `Infinity` if it is nested too deeply. */
function countKeys(node: object, depth: number): number {
  if (depth > LIMITS.nesting) return Infinity;
  let count = 0;
  if (Array.isArray(node)) {
    for (let index = 0; index < node.length; index++) {
      const member: unknown = node[index];
      if (typeof member === 'object' && member !== null) count += countKeys(member, depth + 1);
    }
    return count;
  }
  for (const key in node) {
    const member = (node as JsonObject)[key];
    count += typeof member === 'object' && member !== null ? 1 + countKeys(member, depth + 1) : 1;
  }
  return count;
}

/** Counts the colons after a closing quote: the end of every key, and now and then a piece of a string. */
function countKeyEnds(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(':'); colon !== -1; colon = text.indexOf(':', colon + 1)) {
    let end = colon - 1;
    while (text.charCodeAt(end) <= SPACE) end--;
    if (
      text.charCodeAt(end) === QUOTE &&
      (text.charCodeAt(end - 1) !== BACKSLASH || text.charCodeAt(end - 2) === BACKSLASH)
    )
      count++;
  }
  return count;
}

async function warnOfRepeatedKeys(text: string, label: string, warn: Warn): Promise<void> {
  const { visit } = await import('jsonc-parser');
  const open: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(key, _offset, _length, line, _column, pathTo) {
      const seen = open.at(-1)!;
      if (seen.has(key))
        warn(
          'duplicate-key',
          `the key ${quoted(key)} is written again on line ${line + 1}, and only the last counts; merge them`,
          label,
          [...pathTo().map(String), key],
        );
      seen.add(key);
    },
  });
}

/** Checks what `JSON.parse` lets pass: the nesting, and a repeated key, which shows as a key too few. */
export async function checkJson(value: object, text: string, label: string, warn: Warn): Promise<void> {
  const keys = countKeys(value, 1);
  if (keys === Infinity) measureJson(text, label);
  if (countKeyEnds(text) > keys && measureJson(text, label) > keys) await warnOfRepeatedKeys(text, label, warn);
}
