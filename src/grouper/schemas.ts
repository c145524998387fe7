import { compareText } from '../common/collections.js';
import { canNameType, pascalCase, withLegalCharacters, withLegalStart } from '../common/identifiers.js';
import { quoted } from '../common/json.js';
import { foldCase } from '../common/paths.js';
import type { Settings } from '../config/options.js';
import type { Reporter } from '../document/reporter.js';
import type { Schema } from '../model/types.js';
import { Namespace } from './allocate.js';
import { safeFileName } from './files.js';
import { type GivenNames, refuseGivenName } from './given-names.js';

function wantedName({ origin, derived }: Schema, { typeNameCase, typePrefix, typeSuffix }: Settings): string {
  const isPascal = typeNameCase === 'pascal';
  if (derived) return `${derived.from.name}${isPascal ? '' : '_'}${derived.role}`;
  const stem = withLegalCharacters(origin.name) || 'Schema';
  const name = withLegalStart(typePrefix + (isPascal ? pascalCase(stem) : stem) + typeSuffix);
  return canNameType(name) ? name : `${name}_`;
}

/** Where names meet, the lower rank keeps its own. A derived schema comes after the one that it is named from. */
function rankOf(schema: Schema, settings: Settings): number {
  const { origin, derived } = schema;
  if (derived) return derived.from.derived ? 4 : 3;
  const isUnchanged = wantedName(schema, settings) === settings.typePrefix + origin.name + settings.typeSuffix;
  return !isUnchanged || !origin.place.startsWith('#') ? 2 : origin.isComponent ? 0 : 1;
}

function placeFiles(schemas: readonly Schema[]): void {
  const files = new Namespace(foldCase);
  const owners = schemas.filter(({ derived }) => !derived).sort((a, b) => compareText(a.name, b.name));
  const displaced: Schema[] = [];
  for (const schema of owners) {
    if (safeFileName(schema.name) !== schema.name || files.has(schema.name)) displaced.push(schema);
    else schema.file = `schemas/${schema.name}.ts`;
    if (schema.file) files.take(schema.name);
  }
  files
    .allocate(displaced.map(({ name }) => ({ candidates: [safeFileName(name)], place: name })))
    .forEach((file, index) => (displaced[index]!.file = `schemas/${file}.ts`));
  for (const schema of schemas) {
    let owner = schema;
    while (owner.derived) owner = owner.derived.from;
    schema.file = owner.file;
  }
}

/** Gives each schema its name and its file. */
export function nameSchemas(
  schemas: readonly Schema[],
  given: GivenNames,
  settings: Settings,
  reporter: Reporter,
): void {
  const names = new Namespace();
  const ranks: Schema[][] = [[], [], [], [], []];
  for (const schema of schemas) {
    const name = given.get(schema);
    if (name === undefined) ranks[rankOf(schema, settings)]!.push(schema);
    else if (names.has(name)) refuseGivenName(name, 'is given to two schemas');
    else names.take((schema.name = name));
  }
  const reserved = new Set(schemas.map((schema) => given.get(schema)));
  for (const rank of ranks) {
    const wanted = rank.map((schema) => wantedName(schema, settings));
    const claims = rank.map(({ origin }, index) => ({ candidates: [wanted[index]!], place: origin.place }));
    names.allocate(claims).forEach((name, index) => {
      const schema = rank[index]!;
      const wish = wanted[index]!;
      schema.name = name;
      if (name === wish) return;
      if (reserved.has(wish)) refuseGivenName(wish, `is taken by the schema ${quoted(schema.origin.name)}`);
      const message = `another schema is called ${wish}, so this one is ${name}; typeNames can give either a better name`;
      reporter.warn('name-collision', message, schema.origin.node);
    });
  }
  placeFiles(schemas);
}
