import { append, reachable, remember } from '../common/collections.js';
import type { Api, Content, Operation } from '../model/api.js';
import { isFormMedia, isJsonMedia } from '../model/media.js';
import { BINARY, childrenOf, mapChildren, schemasUsedBy, STRING, union } from '../model/type-tree.js';
import type { Schema, TypeNode } from '../model/types.js';
import { rebuildApi } from './rebuild.js';

/** How a value travels, as bits of a set. */
const [JSON_RESPONSE, JSON_REQUEST, OTHERWISE] = [1, 2, 4];

const TEXT_OR_FILE = union([STRING, BINARY]);

const wayOf = ({ mediaType }: Content, inRequest: boolean): number =>
  !isJsonMedia(mediaType) ? OTHERWISE : inRequest ? JSON_REQUEST : JSON_RESPONSE;

/** Frameworks also label a file upload as JSON, so what is only sent may still be a file. */
function typeFor(ways: number): TypeNode {
  if (ways & JSON_RESPONSE && !(ways & OTHERWISE)) return STRING;
  return ways & JSON_RESPONSE || ways === JSON_REQUEST ? TEXT_OR_FILE : BINARY;
}

/** The XML or plain text that a response offers beside its JSON holds no file either. */
function tellingContent(content: readonly Content[]): readonly Content[] {
  const hasJson = content.some(({ mediaType }) => isJsonMedia(mediaType));
  return hasJson ? content.filter(({ mediaType }) => isJsonMedia(mediaType) || isFormMedia(mediaType)) : content;
}

function waysBySchema(operations: readonly Operation[]): Map<Schema, number> {
  const roots = new Map<number, Schema[]>();
  for (const { body, responses } of operations) {
    const contents = [
      ...(body?.content ?? []).map((each) => [each, true] as const),
      ...responses.flatMap(({ content }) => tellingContent(content).map((each) => [each, false] as const)),
    ];
    for (const [content, inRequest] of contents)
      for (const schema of schemasUsedBy(content.type)) append(roots, wayOf(content, inRequest), schema);
  }
  const ways = new Map<Schema, number>();
  for (const [way, schemas] of roots) {
    for (const schema of reachable(schemas, ({ type }) => schemasUsedBy(type))) {
      for (const each of schema.derived ? [schema, schema.derived.from] : [schema])
        ways.set(each, (ways.get(each) ?? 0) | way);
    }
  }
  return ways;
}

/** The schemas that are a file, a list of files or a choice with one, and not an object that holds one. */
function findFiles(schemas: readonly Schema[]): Set<Schema> {
  const files: Schema[] = [];
  const users = new Map<Schema, Schema[]>();
  for (const schema of schemas) {
    for (const type of reachable([schema.type], (each) => (each.kind === 'object' ? [] : childrenOf(each)))) {
      if (type.kind === 'binary') files.push(schema);
      if (type.kind === 'ref') append(users, type.schema, schema);
    }
  }
  return reachable(files, (schema) => users.get(schema) ?? []);
}

/** Gives the binary properties of a type another type. A whole body stays a file, whatever media type it is listed under. */
class BinaryProperties {
  private readonly files: Set<Schema>;
  private readonly writtenOut = new Map<TypeNode, Map<Schema, TypeNode>>();

  constructor(schemas: readonly Schema[]) {
    this.files = findFiles(schemas);
  }

  as(replacement: TypeNode, type: TypeNode, isInside = false): TypeNode {
    if (replacement === BINARY) return type;
    if (type.kind === 'binary') return isInside ? replacement : type;
    if (type.kind !== 'ref')
      return mapChildren(type, (child) => this.as(replacement, child, isInside || type.kind === 'object'));
    if (!isInside || !this.files.has(type.schema)) return type;
    // The named schema may be a whole body elsewhere, so it stays a file, and is written out here.
    const known = remember(this.writtenOut, replacement, () => new Map<Schema, TypeNode>());
    return remember(known, type.schema, () => {
      known.set(type.schema, type);
      return this.as(replacement, type.schema.type, true);
    });
  }
}

/** The schemas with a binary property that is a file in an upload and text in a JSON response. */
export function findUploadedAndReturned(operations: readonly Operation[], schemas: readonly Schema[]): Schema[] {
  const properties = new BinaryProperties(schemas);
  return [...waysBySchema(operations)]
    .filter(([{ type }, ways]) => ways & JSON_RESPONSE && ways & OTHERWISE && properties.as(STRING, type) !== type)
    .map(([schema]) => schema);
}

/** JSON cannot hold a `Blob`: a binary property that travels in JSON is text. */
export function settleBinary(api: Api): Api {
  const ways = waysBySchema(api.operations);
  const properties = new BinaryProperties(api.schemas);
  const changeSchema = (type: TypeNode, schema: Schema): TypeNode =>
    properties.as(typeFor(ways.get(schema) ?? 0), type);
  const changeContent = (content: Content, inRequest: boolean): Content => {
    const type = properties.as(typeFor(wayOf(content, inRequest)), content.type);
    return type === content.type ? content : { ...content, type };
  };
  const changesAnything =
    api.schemas.some((schema) => changeSchema(schema.type, schema) !== schema.type) ||
    api.operations.some(
      ({ body, responses }) =>
        body?.content.some((each) => changeContent(each, true) !== each) ||
        responses.some(({ content }) => content.some((each) => changeContent(each, false) !== each)),
    );
  return changesAnything
    ? rebuildApi(api, changeSchema, { parameter: (parameter) => parameter, content: changeContent })
    : api;
}
