import { rebuildSchemas } from '../../builder/rebuild.js';
import { reachable, remember } from '../../common/collections.js';
import type { Declaration, NamedApi, NamedOperation, OperationTypes } from '../../model/named.js';
import { changingTypes, mapParts } from '../../model/operations.js';
import type { TypeNode } from '../../model/types.js';
import type { Printer } from '../../printer/printer.js';
import { SourceFile } from '../../printer/source-file.js';
import type { Vocabulary } from '../../printer/vocabulary.js';
import type { FileBuilder, WriterContext } from './writer.js';

/** `node` leads into the document, which may be an object that the caller still uses. */
function freeze(model: object): void {
  const membersOf = (value: object): object[] =>
    Object.entries(value).flatMap(([key, member]: [string, unknown]) =>
      key !== 'node' && typeof member === 'object' && member !== null ? [member] : [],
    );
  for (const value of reachable([model], membersOf)) Object.freeze(value);
}

function relinkOperation(operation: NamedOperation, relink: (type: TypeNode) => TypeNode): NamedOperation {
  const one = (declaration: Declaration): Declaration => ({ ...declaration, type: relink(declaration.type) });
  const byStatus = (all: OperationTypes['responses']): OperationTypes['responses'] =>
    Object.fromEntries(Object.entries(all).map(([status, declaration]) => [status, one(declaration)]));
  const { responses, responseHeaders, responseItems, ...request } = operation.types;
  const types = {
    ...Object.fromEntries(
      Object.entries(request).map(([role, declaration]) => [role, declaration && one(declaration)]),
    ),
    responses: byStatus(responses),
    responseHeaders: byStatus(responseHeaders),
    responseItems: byStatus(responseItems),
  };
  return { ...mapParts(operation, changingTypes(relink)), types };
}

/** What users' writers get: a copy of the model in which a reference leads to a schema with its name and file. */
export function contextFor(api: NamedApi, ours: Vocabulary, printer: Printer): WriterContext {
  const { copies, relink } = rebuildSchemas([...ours.schemas.keys()], (schema) => {
    const { name, file } = ours.schemas.get(schema)!;
    return { ...schema, name, file };
  });
  const vocabulary = {
    ...ours,
    schemas: new Map([...copies].map(([schema, copy]) => [copy, ours.schemas.get(schema)!])),
  };
  const createFile = (path: string, ownNames: readonly string[] = []): FileBuilder => {
    const file = new SourceFile(path.replace(/^(\.\/)+/, ''), vocabulary, printer, ownNames);
    return {
      type: (type) => ('kind' in type ? file.type(type as TypeNode) : file.name(type as Declaration)),
      string: (text) => printer.tokens.string(text),
      jsdoc: (docs, indent) => printer.comment(docs, indent),
      specifier: (target) => printer.tokens.string(file.imports.specifierOf(target)),
      finish: (code) => file.finish([{ form: 'verbatim', code: code.endsWith('\n') ? code : `${code}\n` }]),
    };
  };
  // A type that stands in two places, such as a body and its declaration, stays one object.
  const relinked = new Map<TypeNode, TypeNode>();
  const operations = api.operations.map((each) =>
    relinkOperation(each, (type) => remember(relinked, type, () => relink(type))),
  );
  const context = { schemas: [...copies.values()], operations, servers: api.servers, createFile };
  freeze(context);
  return context as unknown as WriterContext;
}
