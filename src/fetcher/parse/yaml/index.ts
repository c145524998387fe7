import type { Warn } from '../../../document/documents.js';
import { measureYaml } from '../measure.js';
import { PlainScalars } from './scalars.js';
import { readUsualYaml } from './usual.js';

const UNQUOTED_REFERENCE = /^([ \t-]*\$ref:[ \t]+)(#[^\s']*)/gm;

async function load(text: string, label: string): Promise<unknown> {
  const scalars = new PlainScalars();
  return scalars.settled(readUsualYaml(text, scalars) ?? (await import('./any.js')).readAnyYaml(text, label, scalars));
}

function findEmptyReferences(node: unknown, keys: readonly string[]): string[][] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, member]) =>
    key === '$ref' && member === null ? [[...keys, key]] : findEmptyReferences(member, [...keys, key]),
  );
}

export async function parseYaml(text: string, label: string, warn: Warn): Promise<unknown> {
  measureYaml(text, label);
  const value = await load(text, label);
  const unquoted = /\$ref:[ \t]+#/.test(text) ? findEmptyReferences(value, []) : [];
  for (const keys of unquoted)
    warn(
      'unquoted-ref',
      'an unquoted # begins a comment in YAML; it is taken as the reference, but put it in quotes',
      label,
      keys,
    );
  return unquoted.length > 0 ? load(text.replace(UNQUOTED_REFERENCE, "$1'$2'"), label) : value;
}
