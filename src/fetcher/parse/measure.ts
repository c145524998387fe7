import { fail } from '../../common/errors.js';
import { describePlace } from '../../common/excerpt.js';
import { formatCount, LIMITS } from '../../common/limits.js';

const TOO_DEEP = `it is nested more than ${LIMITS.nesting} levels deep, which is the limit. Use $ref for the inner parts.`;
const [QUOTE, BACKSLASH, OPEN_BRACE, CLOSE_BRACE, COLON] = [0x22, 0x5c, 0x7b, 0x7d, 0x3a];

export function refuseSize(label: string): never {
  const problem = `takes the input past the limit of ${LIMITS.megabytes} MB`;
  return fail('input', `${label} ${problem}. Check that it is the right file, or split the API.`);
}

function refuseContainers(label: string): never {
  const limit = formatCount(LIMITS.containers);
  return fail('input', `${label} has more than ${limit} objects and lists, which is the limit. Split the API.`);
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end !== -1; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

/** Needs no `JSON.parse`, which would take gigabytes to build what is then refused. Returns the number of keys. */
export function measureJson(text: string, label: string): number {
  let keys = 0;
  let depth = 0;
  let containers = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // A square bracket differs from its brace in this one bit.
    const bracket = code | 0x20;
    if (code === QUOTE) index = endOfString(text, index);
    else if (code === COLON) keys++;
    else if (bracket === CLOSE_BRACE) depth--;
    else if (bracket === OPEN_BRACE) {
      if (++depth > LIMITS.nesting) fail('input', describePlace(label, text, index, TOO_DEEP));
      if (++containers > LIMITS.containers) refuseContainers(label);
    }
  }
  return keys;
}

/** The YAML parser takes many times the memory that `JSON.parse` does, for each of these marks. */
export function measureYaml(text: string, label: string): void {
  if (text.length <= LIMITS.yamlMarks) return;
  const mark = /[,[{]|[:?-](?=\s)/g;
  for (let marks = 0; mark.test(text);) {
    if (++marks <= LIMITS.yamlMarks) continue;
    const problem = `has more than ${formatCount(LIMITS.yamlMarks)} keys, items and commas, which is the limit for YAML`;
    fail('input', `${label} ${problem}. Give it as JSON, or split the API.`);
  }
}

/** For values that may share parts: through YAML aliases, or because they were built in memory. */
export function measureValue(root: unknown, label: string): void {
  const measured = new Map<object, { size: number; height: number } | 'open'>();
  let aliased = 0;
  const measure = (value: object, depth: number): { size: number; height: number } => {
    const known = measured.get(value);
    if (known === 'open') fail('input', `${label} contains itself through an alias. Use $ref for recursion.`);
    if (depth + (known?.height ?? 1) > LIMITS.nesting) fail('input', `${label}: ${TOO_DEEP}`);
    if (known) {
      if ((aliased += known.size) <= LIMITS.aliasedValues) return known;
      const limit = formatCount(LIMITS.aliasedValues);
      fail('input', `The aliases in ${label} expand to more than ${limit} values, which is the limit. Use $ref.`);
    }
    measured.set(value, 'open');
    const result = { size: 1, height: 1 };
    for (const member of Object.values(value) as unknown[]) {
      if (typeof member === 'object' && member !== null) {
        const { size, height } = measure(member, depth + 1);
        result.size += size;
        result.height = Math.max(result.height, height + 1);
      } else result.size += typeof member === 'string' ? 1 + member.length / 100 : 1;
    }
    measured.set(value, result);
    return result;
  };
  if (typeof root === 'object' && root !== null) measure(root, 0);
}

/** The text of the JSON object or string that begins at `start`. */
export function jsonAt(text: string, start: number): string {
  if (text.charCodeAt(start) === QUOTE) return text.slice(start, endOfString(text, start) + 1);
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) index = endOfString(text, index);
    else if (code === OPEN_BRACE) depth++;
    else if (code === CLOSE_BRACE && --depth === 0) return text.slice(start, index + 1);
  }
  return '';
}
