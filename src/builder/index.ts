import { compareText } from '../common/collections.js';
import type { DocumentSet } from '../document/documents.js';
import type { Reporter } from '../document/reporter.js';
import type { Api, Operation } from '../model/api.js';
import { changingTypes, mapOperations, mapParts } from '../model/operations.js';
import type { Schema, TypeNode } from '../model/types.js';
import { findUploadedAndReturned, settleBinary } from './binary.js';
import { Composer } from './compose/composer.js';
import { orderByAlias } from './compose/cycles.js';
import { adoptEnumsBesideUnions } from './enum-tags.js';
import { openEnumsAtUses } from './open-enums.js';
import { OperationReader } from './operations/reader.js';
import type { BuildOptions } from './options.js';
import { applyPolymorphism } from './polymorphism/index.js';
import { SchemaReader } from './schema/reader.js';
import { Source } from './source.js';
import { Variants } from './variants.js';

const byPlace = (a: Schema, b: Schema): number => compareText(a.origin.place, b.origin.place);

export function buildModel(documents: DocumentSet, options: BuildOptions, reporter: Reporter): Api {
  const source = new Source(documents, options, reporter);
  const reader = new SchemaReader(source);
  const { operations, components, servers } = new OperationReader(source, reader).readAll();
  const named = reader.readNamed();
  const bases = applyPolymorphism(reader, reporter);

  const schemas = orderByAlias([...named, ...bases].sort(byPlace), reporter);
  if (options.enumStyle === 'enum') adoptEnumsBesideUnions(schemas, [...operations, ...components]);
  const { finalTypes } = reader.repeats;
  const composer = new Composer(reporter, finalTypes);
  composer.composeSchemas(schemas);

  const withUploads = reader.hasBinaryProperty ? findUploadedAndReturned(operations, schemas) : [];
  const variants = new Variants(schemas, composer, finalTypes, withUploads);
  const compose = (operation: Operation): Operation => {
    // The API sends the request of a webhook, with the `readOnly` properties that it owns.
    const isSentToApi = operation.kind === 'endpoint';
    const asSent = (type: TypeNode, inRequest: boolean): TypeNode =>
      variants.of(composer.compose(type), inRequest === isSentToApi ? 'Request' : 'Response');
    return mapParts(operation, changingTypes(asSent));
  };
  const api = {
    operations: mapOperations(operations, compose),
    components: components.map(compose),
    schemas: [...schemas, ...variants.schemas].sort(byPlace),
    servers,
    repeated: reader.repeats.properties,
  };
  const opened = options.enumStyle === 'union' ? api : openEnumsAtUses(api, reader.openEnums);
  return reader.hasBinaryProperty ? settleBinary(opened) : opened;
}
