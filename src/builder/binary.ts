import { append, reachable } from '../common/collections.js';
import type { Api, Content } from '../model/api.js';
import { isJsonMedia } from '../model/media.js';
import { BINARY, mapChildren, schemasUsedBy, STRING, union } from '../model/type-tree.js';
import type { Schema, TypeNode } from '../model/types.js';
import { rebuildApi } from './rebuild.js';

/** How a value travels, as bits of a set. */
const [JSON_RESPONSE, JSON_REQUEST, OTHERWISE] = [1, 2, 4];

const wayOf = ({ mediaType }: Content, inRequest: boolean): number =>
  !isJsonMedia(mediaType) ? OTHERWISE : inRequest ? JSON_REQUEST : JSON_RESPONSE;

/** Frameworks also label a file upload as JSON, so what is only sent may still be a file. */
function typeFor(ways: number): TypeNode {
  if (ways & JSON_RESPONSE && !(ways & OTHERWISE)) return STRING;
  return ways & JSON_RESPONSE || ways === JSON_REQUEST ? union([STRING, BINARY]) : BINARY;
}

/** A whole body stays a file, whatever media type it is listed under. */
function withParts(type: TypeNode, part: TypeNode, isInside = false): TypeNode {
  if (type.kind === 'binary') return isInside ? part : type;
  return part === BINARY
    ? type
    : mapChildren(type, (child) => withParts(child, part, isInside || type.kind === 'object'));
}

/** JSON cannot hold a `Blob`: a binary property that travels in JSON is text. */
export function settleBinary(api: Api): Api {
  const roots = new Map<number, Schema[]>();
  for (const { body, responses } of api.operations) {
    const contents = [
      ...(body?.content ?? []).map((each) => [each, true] as const),
      ...responses.flatMap(({ content }) => content.map((each) => [each, false] as const)),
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
  const changeSchema = (type: TypeNode, schema: Schema): TypeNode => withParts(type, typeFor(ways.get(schema) ?? 0));
  const changeContent = (content: Content, inRequest: boolean): Content => {
    const type = withParts(content.type, typeFor(wayOf(content, inRequest)));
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
