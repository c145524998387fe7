import type { Warn } from '../../../document/documents.js';
import { measureYaml } from '../measure.js';
import { readYaml } from './read.js';

const UNQUOTED_REFERENCE = /^([ \t-]*\$ref:[ \t]+)(#[^\s']*)/gm;

function findEmptyReferences(node: unknown, keys: readonly string[]): string[][] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, member]) =>
    key === '$ref' && member === null ? [[...keys, key]] : findEmptyReferences(member, [...keys, key]),
  );
}

export function parseYaml(text: string, label: string, warn: Warn): unknown {
  measureYaml(text, label);
  const value = readYaml(text, label);
  const unquoted = /\$ref:[ \t]+#/.test(text) ? findEmptyReferences(value, []) : [];
  for (const keys of unquoted)
    warn(
      'unquoted-ref',
      'an unquoted # begins a comment in YAML; it is taken as the reference, but put it in quotes',
      label,
      keys,
    );
  return unquoted.length > 0 ? readYaml(text.replace(UNQUOTED_REFERENCE, "$1'$2'"), label) : value;
}
