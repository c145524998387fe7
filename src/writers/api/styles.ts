import { groupBy, remember } from '../../common/collections.js';
import type { Serialization } from '../../model/api.js';
import type { NamedOperation } from '../../model/named.js';
import { constantOf } from '../../model/operations.js';
import { leavesOf } from '../../model/type-tree.js';
import type { TypeNode } from '../../model/types.js';
import { placeholderFor } from '../../routes/template.js';

/** A style that this many paths give one parameter is written once, under `*`, to keep bundles small. */
const FEWEST_SHARERS = 10;

export type UrlStyle = Serialization & { isDay?: boolean; name?: string };

/** By template, then by `{name}` for a path parameter, `?name=` for a query parameter or `?` for the whole query. */
export type StyleTable = Map<string, Map<string, UrlStyle>>;

interface Use {
  path: string;
  serialization: UrlStyle;
  isUsual: boolean;
}

const usualFor = (key: string): UrlStyle => (key[0] === '{' ? { style: 'simple' } : { style: 'form', explode: true });
const textOf = ({ serialization }: Use): string => JSON.stringify(serialization);

const holdsDays = (type: TypeNode): boolean =>
  leavesOf(type)
    .flatMap((leaf) => (leaf.kind === 'array' ? leavesOf(leaf.items) : leaf))
    .some((leaf) => leaf.kind === 'string' && leaf.format === 'date');

/** A URL does not tell its method, so where the operations of a path disagree the first wins: GET, if there is one. */
function findUses(endpoints: readonly NamedOperation[], hasDays: boolean): Map<string, Map<string, Use>> {
  const uses = new Map<string, Map<string, Use>>();
  for (const { path, parameters } of endpoints) {
    for (const { name, in: location, placeholder = name, serialization: declared, type } of parameters) {
      if (location !== 'path' && location !== 'query') continue;
      const key = location === 'path' ? placeholderFor(placeholder) : `?${name}=`;
      const extras = { ...(hasDays && holdsDays(type) && { isDay: true }), ...(placeholder !== name && { name }) };
      const serialization = Object.keys(extras).length > 0 ? { ...(declared ?? usualFor(key)), ...extras } : declared;
      const byPath = remember(uses, key, () => new Map<string, Use>());
      if (byPath.has(path)) continue;
      byPath.set(path, { path, serialization: serialization ?? usualFor(key), isUsual: !serialization });
    }
  }
  return uses;
}

/** The styles that `buildUrl` needs at run time: those that are not the default for their location. */
export function styleTable(operations: readonly NamedOperation[], hasDays: boolean): StyleTable {
  // A wrapper over `Endpoints` hands `buildUrl` the document's path, also where the constant differs from it.
  const underConstants = operations
    .filter((each) => constantOf(each) !== each.path)
    .map((each) => ({ ...each, path: constantOf(each) }));
  const endpoints = [...underConstants, ...operations];
  const table: StyleTable = new Map();
  const put = (path: string, key: string, serialization: UrlStyle): void =>
    void remember(table, path, () => new Map()).set(key, serialization);
  for (const [key, byPath] of findUses(endpoints, hasDays)) {
    const uses = [...byPath.values()];
    const unusual = uses.filter(({ isUsual }) => !isUsual);
    const isCommon = ({ length }: Use[]): boolean => length >= FEWEST_SHARERS && length * 2 > uses.length;
    const [common] = [...groupBy(unusual, textOf).values()].find(isCommon) ?? [];
    if (common) put('*', key, common.serialization);
    for (const use of common ? uses.filter((each) => textOf(each) !== textOf(common)) : unusual) {
      put(use.path, key, use.serialization);
    }
  }
  for (const { path, queryString } of endpoints.toReversed()) {
    if (queryString?.serialization) put(path, '?', queryString.serialization);
  }
  return table;
}
