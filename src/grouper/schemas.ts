import { compareText } from '../common/collections.js';
import { canNameType, pascalCase, withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import { quoted } from '../common/json.js';
import { foldCase } from '../common/paths.js';
import type { Reporter } from '../document/reporter.js';
import type { NamedSchema } from '../model/named.js';
import type { Schema } from '../model/types.js';
import { Namespace } from './allocate.js';
import { safeFileName } from './files.js';
import { type GivenNames, refuseGivenName } from './given-names.js';
import type { SchemaNameOptions } from './options.js';

type Names = ReadonlyMap<Schema, string>;

function wantedName(
  { origin, derived }: Schema,
  names: Names,
  { typeNameCase, typePrefix, typeSuffix }: SchemaNameOptions,
): string {
  const isPascal = typeNameCase === 'pascal';
  if (derived) return `${names.get(derived.from)}${isPascal ? '' : '_'}${derived.role}`;
  const stem = withLegalCharacters(origin.name) || 'Schema';
  const name = withLegalStart(typePrefix + (isPascal ? pascalCase(stem) : stem) + typeSuffix);
  return canNameType(name) ? name : `${name}_`;
}

/** Where names meet, the lower rank keeps its own. A derived schema comes after the one that it is named from. */
function rankOf(schema: Schema, names: Names, options: SchemaNameOptions): number {
  const { origin, derived } = schema;
  if (derived) return derived.from.derived ? 4 : 3;
  const isUnchanged = wantedName(schema, names, options) === options.typePrefix + origin.name + options.typeSuffix;
  return !isUnchanged || !origin.place.startsWith('#') ? 2 : origin.isComponent ? 0 : 1;
}

/** The file of each schema that is no form of another. */
function placeFiles(names: Names): Map<Schema, string> {
  const namespace = new Namespace(foldCase);
  const files = new Map<Schema, string>();
  const displaced: [Schema, string][] = [];
  const owners = [...names].filter(([{ derived }]) => !derived).sort(([, a], [, b]) => compareText(a, b));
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
  options: SchemaNameOptions,
  reporter: Reporter,
): Names {
  const namespace = new Namespace();
  const names = new Map<Schema, string>();
  const ranks: Schema[][] = [[], [], [], [], []];
  for (const schema of schemas) {
    const name = given.get(schema);
    if (name === undefined) ranks[rankOf(schema, names, options)]!.push(schema);
    else if (namespace.has(name)) refuseGivenName(name, 'is given to two schemas');
    else {
      namespace.take(name);
      names.set(schema, name);
    }
  }
  const reserved = new Set(names.values());
  for (const rank of ranks) {
    const wanted = rank.map((schema) => wantedName(schema, names, options));
    const claims = rank.map(({ origin }, index) => ({ candidates: [wanted[index]!], place: origin.place }));
    namespace.allocate(claims).forEach((name, index) => {
      const schema = rank[index]!;
      const wish = wanted[index]!;
      names.set(schema, name);
      if (name === wish) return;
      if (reserved.has(wish)) refuseGivenName(wish, `is taken by the schema ${quoted(schema.origin.name)}`);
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
  options: SchemaNameOptions,
  reporter: Reporter,
): NamedSchema[] {
  const names = allocateNames(schemas, given, options, reporter);
  const files = placeFiles(names);
  return schemas.map((source) => ({
    name: names.get(source)!,
    file: files.get(ownerOf(source))!,
    type: source.type,
    docs: source.docs,
    source,
  }));
}
