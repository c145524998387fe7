import { asList, asName, asText, isObject, type JsonObject, quoted } from '../../common/json.js';
import type { Content, Location, Parameter, RequestBody, Response } from '../../model/api.js';
import { isBinaryMedia, isFormMedia, preferredFirst } from '../../model/media.js';
import { BINARY, leavesOf, NO_DOCS, objectOf, property, STRING, UNKNOWN } from '../../model/type-tree.js';
import type { TypeNode } from '../../model/types.js';
import { mergeDocs, readDocs, readProse } from '../schema/docs.js';
import type { SchemaReader } from '../schema/reader.js';
import type { Source } from '../source.js';
import { readSerialization } from './serialization.js';

const ANY_CONTENT = (): Content[] => [{ mediaType: '*/*', type: UNKNOWN }];

/** The specification has these set by other means, so a declaration cannot demand them. */
const MANAGED_HEADERS = /^(accept|content-type|authorization)$/i;

const isRequired = (node: JsonObject): boolean => node.required === true || node.required === 'true';

/** Reads what is sent and received, in the forms of OpenAPI 3.x and of Swagger 2.0. */
export class MessageReader {
  /** A shared parameter is read once, however many operations use it. */
  private readonly parameters = new Map<JsonObject, Omit<Parameter, 'name' | 'in'>>();

  constructor(
    private readonly source: Source,
    private readonly schemas: SchemaReader,
  ) {}

  readParameter(node: JsonObject, name: string, location: Location, component?: string): Parameter {
    let common = this.parameters.get(node);
    if (!common) {
      const [content] = this.readContent(node.content);
      const declared =
        content?.type ?? (node.schema === undefined ? this.schemas.readInline(node) : this.schemas.read(node.schema));
      common = {
        required: isRequired(node),
        type: declared.kind === 'unknown' && location === 'path' ? STRING : declared,
        docs: mergeDocs(readDocs(node, name), readDocs(node.schema, name)),
        serialization: readSerialization(node, content?.mediaType),
      };
      this.parameters.set(node, common);
    }
    const required = location === 'path' || (common.required && !(node.in === 'header' && MANAGED_HEADERS.test(name)));
    return {
      name,
      in: location,
      required,
      type: common.type,
      docs: common.docs,
      serialization: common.serialization,
      component,
    };
  }

  readBody(value: unknown): RequestBody | undefined {
    if (!isObject(value)) return undefined;
    const node = this.source.resolve(value) ?? {};
    const content = this.readContent(node.content);
    const component = this.source.componentName(value);
    return {
      required: isRequired(node),
      content: content.length > 0 ? content : ANY_CONTENT(),
      docs: readProse(node),
      component,
    };
  }

  /** The body that Swagger 2.0 gives as one `body` parameter or several `formData` ones. */
  readParameterBody(parameters: readonly JsonObject[], operation: JsonObject): RequestBody | undefined {
    const body = parameters.findLast((node) => node.in === 'body');
    const fields = parameters.filter((node) => node.in === 'formData');
    if (!body && fields.length === 0) return undefined;
    const consumes = this.mediaTypes(operation, 'consumes');
    if (body)
      return { required: isRequired(body), content: this.contentOf(consumes, body.schema), docs: readProse(body) };
    const properties = fields.map((node) => {
      const { name, type, required, docs } = this.readParameter(node, asName(node.name)!, 'query');
      return property(name, type, required, docs);
    });
    const hasFile = properties.some(({ type }) => leavesOf(type.kind === 'array' ? type.items : type).includes(BINARY));
    const listed = consumes.filter(isFormMedia);
    const mediaTypes =
      listed.length > 0 ? listed : [hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded'];
    const content = mediaTypes.map((mediaType) => ({ mediaType, type: objectOf(properties) }));
    return { required: properties.some(({ required }) => required), content, docs: NO_DOCS };
  }

  readResponses(operation: JsonObject): Response[] {
    const responses = new Map<string, Response>();
    for (const [key, value] of this.source.entries(operation.responses)) {
      if (key.startsWith('x-')) continue;
      const status = /^default$/i.test(key) ? 'default' : /^\d[\dX]{2}(?![\dX])/.exec(key.toUpperCase())?.[0];
      const isUsable = status !== undefined && !responses.has(status);
      if (!isUsable || status.length !== key.length) {
        const message = `${quoted(key)} is not a status code of its own; it is ${isUsable ? `taken as ${status}` : 'ignored'}`;
        this.source.reporter.warn('invalid-status', message, operation, 'responses', key);
      }
      if (isUsable) responses.set(status, this.readResponse(status, value, operation));
    }
    return [...responses.values()];
  }

  private readResponse(status: string, value: unknown, operation: JsonObject): Response {
    const node = this.source.resolve(value);
    if (!node) return { status, content: isObject(value) ? ANY_CONTENT() : [], headers: [], docs: NO_DOCS };
    const content =
      node.content === undefined
        ? this.contentOf(this.swaggerMediaTypes(node, operation), node.schema)
        : this.readContent(node.content);
    const headers = this.source
      .entries(node.headers)
      .map(([name, header]) => this.readParameter(this.source.resolve(header) ?? {}, name, 'header'));
    return { status, content, headers, docs: readProse(node), component: this.source.componentName(value) };
  }

  private readContent(value: unknown): Content[] {
    if (value === undefined) return [];
    const content = this.source.entries(value).map(([mediaType, media]): Content => {
      const { schema, itemSchema } = this.source.resolve(media) ?? {};
      const itemType = itemSchema === undefined ? undefined : this.schemas.read(itemSchema);
      return { mediaType, type: itemType && schema === undefined ? UNKNOWN : this.typeOf(schema, mediaType), itemType };
    });
    return preferredFirst(content);
  }

  private contentOf(mediaTypes: readonly string[], schema: unknown): Content[] {
    return preferredFirst(mediaTypes.map((mediaType) => ({ mediaType, type: this.typeOf(schema, mediaType) })));
  }

  private typeOf(schema: unknown, mediaType: string): TypeNode {
    const type = this.schemas.read(schema);
    const isUnresolved = isObject(schema) && schema.$ref !== undefined;
    return type.kind === 'unknown' && !isUnresolved && isBinaryMedia(mediaType) ? BINARY : type;
  }

  /** An example shows that a response has a body, even where no schema describes it. */
  private swaggerMediaTypes(response: JsonObject, operation: JsonObject): string[] {
    if (response.schema !== undefined) return this.mediaTypes(operation, 'produces');
    return this.source.isSwagger && isObject(response.examples) ? Object.keys(response.examples) : [];
  }

  private mediaTypes(operation: JsonObject, field: 'consumes' | 'produces'): string[] {
    const listed = asList([operation[field] ?? this.source.root[field]].flat())
      .map(asText)
      .filter((each) => each !== undefined);
    return listed.length > 0 ? [...new Set(listed)] : ['application/json'];
  }
}
