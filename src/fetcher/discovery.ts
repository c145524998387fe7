import { remember } from '../common/collections.js';
import { asList, asName, asText, isObject, toPointer, type JsonObject } from '../common/json.js';
import type { Document, Warn } from '../document/documents.js';
import { rooted } from '../routes/patterns.js';
import { placeholdersOf } from '../routes/template.js';

// Google's Discovery format, as OpenAPI 3.1.

const COPIED = 'description format enum pattern deprecated readOnly'.split(' ');
const ANY_BYTES = { '*/*': { schema: { type: 'string', format: 'binary' } } };

const entriesOf = (value: unknown): [string, JsonObject][] =>
  Object.entries(isObject(value) ? value : {}).filter((entry): entry is [string, JsonObject] => isObject(entry[1]));

const mapEntries = (value: unknown, change: (node: JsonObject, name: string) => unknown): JsonObject =>
  Object.fromEntries(entriesOf(value).map(([name, node]) => [name, change(node, name)]));

const referenceTo = (section: string, name: string): JsonObject => ({
  $ref: `#${toPointer(['components', section, name]).replaceAll('%', '%25')}`,
});

/** Every default and bound is written as text. A 64-bit integer is text on the wire too, and has the type `string`. */
function schemaOf(node: JsonObject): JsonObject {
  const { type, $ref, items, properties, additionalProperties, enumDescriptions } = node;
  const typed = (text: unknown): unknown =>
    type === 'boolean' ? text === 'true' : type === 'integer' || type === 'number' ? Number(text) : text;
  const required = entriesOf(properties).flatMap(([name, each]) => (each.required === true ? name : []));
  const fields = {
    ...(typeof $ref === 'string' && referenceTo('schemas', $ref)),
    type: type === 'any' ? undefined : type,
    ...Object.fromEntries(COPIED.map((key) => [key, node[key]])),
    ...Object.fromEntries(
      ['default', 'minimum', 'maximum'].map((key) => [key, node[key] === undefined ? undefined : typed(node[key])]),
    ),
    'x-enum-descriptions': enumDescriptions,
    items: isObject(items) ? schemaOf(items) : undefined,
    properties: isObject(properties) ? mapEntries(properties, schemaOf) : undefined,
    required: required.length > 0 ? required : undefined,
    additionalProperties: isObject(additionalProperties) ? schemaOf(additionalProperties) : undefined,
  };
  const schema = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  return node.repeated === true ? { type: 'array', description: schema.description, items: schema } : schema;
}

function parameterOf(
  { description, deprecated, required, location = 'query', ...node }: JsonObject,
  name: string,
): JsonObject {
  return { name, in: location, description, deprecated, required: required === true, schema: schemaOf(node) };
}

/** The path of the simple protocol, and then that of the first listed, whose generated names are kept for good. */
function uploadPathsOf(mediaUpload: unknown): string[] {
  const protocols = entriesOf(isObject(mediaUpload) && mediaUpload.protocols);
  const simple = protocols.find(([name]) => name === 'simple');
  return [...new Set([simple, protocols[0]].flatMap((protocol) => asText(protocol?.[1].path) ?? []))];
}

class Converter {
  readonly paths = new Map<string, JsonObject>();

  constructor(
    private readonly root: JsonObject,
    private readonly warn: (message: string, keys: string[]) => void,
  ) {}

  addResource(resource: JsonObject, keys: string[]): void {
    for (const [name, method] of entriesOf(resource.methods)) this.addMethod(method, [...keys, 'methods', name]);
    for (const [name, inner] of entriesOf(resource.resources)) this.addResource(inner, [...keys, 'resources', name]);
  }

  private addMethod(method: JsonObject, keys: string[]): void {
    const { id, description, deprecated, request, response, mediaUpload } = method;
    const operation = {
      operationId: id,
      description,
      deprecated,
      tags: keys.length > 2 ? [keys[1]] : [],
      requestBody: isObject(request) ? { content: this.jsonOf(request) } : undefined,
      responses: {
        200: {
          description: 'Success',
          content: isObject(response)
            ? this.jsonOf(response)
            : method.supportsMediaDownload === true
              ? ANY_BYTES
              : undefined,
        },
      },
    };
    // Many methods share a `path` such as `v1/{+name}`, and only `flatPath` tells them apart.
    const isPlaced = [method.flatPath, method.path].some(
      (path) => typeof path === 'string' && this.place(path, method, operation),
    );
    if (!isPlaced) this.warn('this method has no path of its own, so it is left out', keys);
    uploadPathsOf(mediaUpload).forEach((path, index) => {
      const upload = {
        ...operation,
        operationId: `${asName(id)}.${index === 0 ? 'upload' : 'resumableUpload'}`,
        servers: [{ url: this.root.rootUrl }],
        requestBody: { content: ANY_BYTES },
      };
      if (!this.place(path, method, upload))
        this.warn('this upload has no path of its own, so it is left out', [...keys, 'mediaUpload']);
    });
  }

  private jsonOf(body: JsonObject): JsonObject {
    const schema = schemaOf(body);
    const isWrapped = asList(this.root.features).includes('dataWrapper');
    return {
      'application/json': {
        schema: isWrapped ? { type: 'object', required: ['data'], properties: { data: schema } } : schema,
      },
    };
  }

  /** Adds the operation, unless its path has that method already. */
  private place(written: string, method: JsonObject, operation: JsonObject): boolean {
    const path = rooted(written.replaceAll('{+', '{'));
    const verb = (asText(method.httpMethod) ?? 'GET').toLowerCase();
    const item = remember(this.paths, path, (): JsonObject => ({}));
    if (Object.hasOwn(item, verb)) return false;
    const declared = new Map(entriesOf(method.parameters));
    const inPath = placeholdersOf(path).map((name) => ({
      ...parameterOf({ type: 'string', ...declared.get(name), location: 'path', required: true }, name),
      'x-multi-segment': written.includes(`{+${name}}`),
    }));
    const inQuery = [...declared]
      .filter(([, { location }]) => location !== 'path')
      .map(([name, node]) => parameterOf(node, name));
    const common = entriesOf(this.root.parameters).flatMap(([name]) =>
      declared.has(name) ? [] : referenceTo('parameters', name),
    );
    this.paths.set(path, { ...item, [verb]: { ...operation, parameters: [...inPath, ...inQuery, ...common] } });
    return true;
  }
}

export function convertDiscovery({ value, label }: Document, warn: Warn): JsonObject {
  const root = value as JsonObject;
  const converter = new Converter(root, (message, keys) => warn('invalid-operation', message, label, keys));
  converter.addResource(root, []);
  const url = typeof root.rootUrl === 'string' ? root.rootUrl + (asText(root.servicePath) ?? '') : root.baseUrl;
  return {
    openapi: '3.1.0',
    info: { title: root.title ?? root.name, version: root.version },
    servers: [{ url }],
    paths: Object.fromEntries(converter.paths),
    components: { schemas: mapEntries(root.schemas, schemaOf), parameters: mapEntries(root.parameters, parameterOf) },
  };
}
