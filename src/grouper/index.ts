import { compareText, groupBy } from '../common/collections.js';
import type { Reporter } from '../document/reporter.js';
import type { Api, Operation } from '../model/api.js';
import type { NamedApi, NamedOperation, NamedSchema } from '../model/named.js';
import { declareTypes, typeStem } from './declarations.js';
import { FileTree } from './files.js';
import { findGivenNames, refuseGivenName, type GivenNames } from './given-names.js';
import { assignKeys, claimants } from './keys.js';
import { OperationNamer, type Naming } from './operations.js';
import type { NamingOptions } from './options.js';
import { nameSchemas } from './schemas.js';

const METHOD_ORDER = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** Other methods come after the usual ones. */
const rankOf = ({ method }: Operation): number =>
  METHOD_ORDER.includes(method) ? METHOD_ORDER.indexOf(method) : METHOD_ORDER.length;

/** An order of its own keeps the output still when the document is merely rearranged. */
function byAddress({ operation: a, name: nameA }: Naming, { operation: b, name: nameB }: Naming): number {
  return (
    compareText(a.kind, b.kind) || compareText(a.path, b.path) || rankOf(a) - rankOf(b) || compareText(nameA, nameB)
  );
}

/** The short names that can mean only one thing, as the stems of type names. */
function findShortStems(
  endpoints: readonly Naming[],
  fullStems: ReadonlySet<string>,
  options: NamingOptions,
): Map<Naming, string> {
  const sharers = options.compatEndpointNames ? groupBy(endpoints, ({ short }) => typeStem(short, options)) : [];
  return new Map(
    Array.from(sharers, ([stem, all]) => [stem, claimants(all)] as const)
      .filter(([stem, all]) => all.length === 1 && !fullStems.has(stem))
      .map(([stem, all]) => [all[0]!, stem]),
  );
}

/** An operation goes by the name that the user gave it, else by its `operationId` if that is its own. */
function idFinder(namings: readonly Naming[], given: GivenNames): (naming: Naming) => string {
  const byId = groupBy(namings, ({ operation }) => operation.operationId);
  const names = new Set(namings.map(({ name }) => name));
  return ({ operation, name }) => {
    const id = operation.operationId ?? '';
    const isUsable = id !== '' && byId.get(id)!.length === 1 && !names.has(id);
    return isUsable && !given.has(operation) ? id : name;
  };
}

/** In the barrel a schema hides an operation's type of the same name. A name from `typeNames` must not bring that about. */
function checkHiddenTypes(
  schemas: readonly NamedSchema[],
  operations: readonly NamedOperation[],
  given: GivenNames,
  reporter: Reporter,
): void {
  const byName = new Map(schemas.map((schema) => [schema.name, schema]));
  const isGiven = new Set([...given].flatMap(([holder, name]) => ('origin' in holder ? [] : name)));
  for (const operation of operations) {
    for (const { declaration } of operation.declarations) {
      const schema = byName.get(declaration.name);
      if (!schema) continue;
      const clash = `a schema and a type of ${operation.method} ${operation.path} are both ${declaration.name}`;
      const name = given.get(schema.source) ?? (isGiven.has(operation.name) && operation.name);
      if (name) refuseGivenName(name, `is taken: ${clash}`);
      reporter.warn('name-collision', `${clash}; the barrel exports the schema`, schema.source.origin.node);
    }
  }
}

/** Gives out every name and file, before anything is printed. */
export function groupApi(api: Api, options: NamingOptions, reporter: Reporter): NamedApi {
  const given = findGivenNames(api, options.typeNames, reporter);

  const namer = new OperationNamer(given, options, reporter);
  const namings = namer.nameAll(api.operations).sort(byAddress);
  const renamings = namer.renameWithoutPatterns(namings);
  const allNamings = [...namings, ...renamings.values()];
  const endpoints = allNamings.filter(({ operation }) => operation.kind === 'endpoint');
  const stemOf = ({ operation, name }: Naming): string => given.get(operation) ?? typeStem(name, options);
  const operationNames = new Map(namings.map((naming) => [naming.operation.node, stemOf(naming)]));
  const schemas = nameSchemas(api.schemas, given, operationNames, options, reporter);
  const shortStems = findShortStems(endpoints, new Set(allNamings.map(stemOf)), options);
  const keys = assignKeys(endpoints);
  const idOf = idFinder(namings, given);
  const files = new FileTree();
  const named = (naming: Naming): NamedOperation => {
    const { operation, name, short, folders } = naming;
    const file = files.place(`${operation.kind}s`, folders, short);
    const types = declareTypes(operation, file, { full: stemOf(naming), short: shortStems.get(naming) }, options);
    // A spread with further fields is several times as slow in Node 20.
    return Object.assign({ name, file, id: idOf(naming) }, operation, types, keys.get(naming) ?? { groups: [] });
  };
  const operations = namings.map((naming): NamedOperation => {
    const operation = named(naming);
    const better = renamings.get(naming);
    return better ? { ...named(better), id: operation.id, former: operation } : operation;
  });
  checkHiddenTypes(schemas, operations, given, reporter);
  return { ...api, schemas, operations };
}
