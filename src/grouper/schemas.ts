import { compareText } from '../common/collections.js';
import { canNameType, pascalCase, withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import { quoted } from '../common/json.js';
import { foldCase } from '../common/paths.js';
import type { Reporter } from '../document/reporter.js';
import type { NamedSchema } from '../model/named.js';
import type { Schema } from '../model/types.js';
import { Namespace } from './allocate.js';
import { safeFileName } from './files.js';
import { refuseGivenName, type GivenNames } from './given-names.js';
import type { SchemaNameOptions } from './options.js';

type Names = ReadonlyMap<Schema, string>;

/** By the object of a schema or an operation, the name that its inline enums begin with. */
type OwnerNames = Map<object, string>;

function legalName(text: string, { typeNameCase, typePrefix, typeSuffix }: SchemaNameOptions): string {
  const stem = withLegalCharacters(text) || 'Schema';
  const name = withLegalStart(typePrefix + (typeNameCase === 'pascal' ? pascalCase(stem) : stem) + typeSuffix);
  return canNameType(name) ? name : `${name}_`;
}

/** Best first. A schema that loses its title falls back to its key. */
function wantedNames(
  { origin, derived }: Schema,
  names: Names,
  owners: OwnerNames,
  options: SchemaNameOptions,
): string[] {
  const after = (owner: string | undefined, word: string): string =>
    owner + (options.typeNameCase === 'pascal' ? pascalCase(word) : `_${word}`);
  if (derived) return [after(names.get(derived.from), derived.role)];
  const owner = origin.owner && owners.get(origin.owner);
  if (owner) return [after(owner, withLegalCharacters(origin.name) || 'value')];
  return [...new Set([origin.title ?? origin.name, origin.name].map((text) => legalName(text, options)))];
}

/** Where names meet, the lower rank keeps its own. A schema comes after the one that it is named from. */
function rankOf({ origin, derived }: Schema, options: SchemaNameOptions): number {
  const isUnchanged =
    legalName(origin.title ?? origin.name, options) === options.typePrefix + origin.name + options.typeSuffix;
  if (origin.isLifted) return derived ? 8 : origin.owner ? 7 : 6;
  if (derived) return derived.from.derived ? 5 : 4;
  if (!origin.place.startsWith('#')) return 2;
  return isUnchanged ? (origin.isComponent ? 0 : 1) : origin.title && !origin.isComponent ? 3 : 2;
}

/** The file of each schema that is no form of another. */
function placeFiles(names: Names): Map<Schema, string> {
  const namespace = new Namespace(foldCase);
  const files = new Map<Schema, string>();
  const displaced: [Schema, string][] = [];
  const owners = [...names]
    .filter(([{ derived }]) => !derived)
    .sort(
      ([a, nameA], [b, nameB]) =>
        Number(!!a.origin.isLifted) - Number(!!b.origin.isLifted) || compareText(nameA, nameB),
    );
  for (const [schema, name] of owners) {
    if (safeFileName(name) !== name || namespace.has(name)) displaced.push([schema, name]);
    else {
      files.set(schema, `schemas/${name}.ts`);
      namespace.take(name);
    }
  }
  namespace
    .allocate(displaced.map(([, name]) => ({ candidates: [safeFileName(name)], place: name })))
    .forEach((file, index) => files.set(displaced[index]![0], `schemas/${file}.ts`));
  return files;
}

function allocateNames(
  schemas: readonly Schema[],
  given: GivenNames,
  owners: OwnerNames,
  options: SchemaNameOptions,
  reporter: Reporter,
): Names {
  const namespace = new Namespace();
  const names = new Map<Schema, string>();
  const ranks: Schema[][] = [];
  for (const schema of schemas) {
    const name = given.get(schema);
    if (name === undefined) (ranks[rankOf(schema, options)] ??= []).push(schema);
    else if (namespace.has(name)) refuseGivenName(name, 'is given to two schemas');
    else {
      namespace.take(name);
      names.set(schema, name);
      owners.set(schema.origin.node, name);
    }
  }
  const reserved = new Set(names.values());
  for (const rank of ranks.filter(Boolean)) {
    const wanted = rank.map((schema) => wantedNames(schema, names, owners, options));
    const claims = rank.map(({ origin }, index) => ({ candidates: wanted[index]!, place: origin.place }));
    namespace.allocate(claims).forEach((name, index) => {
      const schema = rank[index]!;
      const wish = wanted[index]![0]!;
      names.set(schema, name);
      if (!schema.derived && !schema.origin.owner) owners.set(schema.origin.node, name);
      if (name === wish) return;
      if (reserved.has(wish) && !schema.origin.isLifted)
        refuseGivenName(wish, `is taken by the schema ${quoted(schema.origin.name)}`);
      const message = `another schema is called ${wish}, so this one is ${name}; typeNames can give either a better name`;
      reporter.warn('name-collision', message, schema.origin.node);
    });
  }
  return names;
}

const ownerOf = (schema: Schema): Schema => (schema.derived ? ownerOf(schema.derived.from) : schema);

/** Gives each schema its name and its file. */
export function nameSchemas(
  schemas: readonly Schema[],
  given: GivenNames,
  operationNames: ReadonlyMap<object, string>,
  options: SchemaNameOptions,
  reporter: Reporter,
): NamedSchema[] {
  const names = allocateNames(schemas, given, new Map(operationNames), options, reporter);
  const files = placeFiles(names);
  return schemas.map((source) => ({
    name: names.get(source)!,
    file: files.get(ownerOf(source))!,
    type: source.type,
    docs: source.docs,
    source,
  }));
}
