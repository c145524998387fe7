import { firstResult, remember } from '../../common/collections.js';
import { asList, asName, asText, isObject, quoted, toPointer, type JsonObject } from '../../common/json.js';
import { rulesFor } from '../../document/dialects/index.js';
import type { Target } from '../../document/documents.js';
import type { Content, Location, Parameter, RequestBody, Response } from '../../model/api.js';
import { isBinaryMedia, isFormMedia, preferredFirst } from '../../model/media.js';
import { BINARY, leavesOf, NO_DOCS, objectOf, property, STRING, UNKNOWN } from '../../model/type-tree.js';
import type { TypeNode } from '../../model/types.js';
import { FIELDS } from '../misspelt-keywords.js';
import { mergeDocs, readDocs, readProse } from '../schema/docs.js';
import type { Owner } from '../schema/lifter.js';
import type { SchemaReader } from '../schema/reader.js';
import { nameOfPlace } from '../schema/registry.js';
import type { Source } from '../source.js';
import { withFileParts } from './file-parts.js';
import { readSerialization } from './serialization.js';

const CONTENT_RULES = rulesFor('content');
const REQUEST_RULES = rulesFor('requestSchema');

const ANY_CONTENT = (): Content[] => [{ mediaType: '*/*', type: UNKNOWN }];

/** The specification has these set by other means, so a declaration cannot demand them. */
const MANAGED_HEADERS = /^(accept|content-type|authorization)$/i;

function statusOf(key: string): string | undefined {
  if (/^\d{3}$/.test(key)) return key;
  return /^default$/i.test(key) ? 'default' : /^\d[\dX]{2}(?![\dX])/.exec(key.toUpperCase())?.[0];
}

const sharedOwners = new WeakMap<Target, Owner>();

/** A part of an operation, or the shared part that it refers to, as the owner of its inline schemas. */
function ownerOf(written: unknown, source: Source, operation: Owner, word: string): Owner {
  const target = isObject(written) && source.documents.references.get(written);
  if (!target)
    return {
      node: operation.node,
      place: operation.place,
      words: operation.isWhole ? operation.words : operation.words.concat(word),
    };
  return remember(sharedOwners, target, () => ({
    place: `${target.document.id}#${toPointer(target.keys)}`,
    words: [nameOfPlace(target)],
  }));
}

/** Reads what is sent and received, in the forms of OpenAPI 3.x and of Swagger 2.0. */
export class MessageReader {
  /** A shared parameter is read once, however many operations use it. */
  private readonly parameters = new Map<JsonObject, Omit<Parameter, 'name' | 'in'>>();
  /** So is a shared response with `content`, for each status that it stands for. */
  private readonly responses = new Map<Target, Map<string, Response>>();

  constructor(
    private readonly source: Source,
    private readonly schemas: SchemaReader,
  ) {}

  /** `written` is the parameter, or the reference that led to it. */
  readParameter(node: JsonObject, written: unknown, name: string, location: Location, operation: Owner): Parameter {
    const component = this.source.componentName(written);
    // An enum that is named after its operation differs for each operation of a path.
    let common = this.source.options.nameInlineEnums ? undefined : this.parameters.get(node);
    if (!common) {
      this.source.checkSpelling(node, FIELDS.parameter);
      const { node: holder, place, words } = ownerOf(written, this.source, operation, name);
      const owner = { node: holder, place, words, isField: true };
      const [content] = this.readContent(node, owner);
      const declared = content?.type ?? this.schemas.readPart(node.schema ?? node, owner, node.schema === undefined);
      common = {
        required: this.source.flag(node, 'required'),
        type: declared.kind === 'unknown' && location === 'path' ? STRING : declared,
        docs: mergeDocs(readDocs(node, name), readDocs(node.schema, name)),
        serialization: readSerialization(node, content?.mediaType),
      };
      this.parameters.set(node, common);
    }
    const isManaged =
      location === 'header' && (node.in === 'header' ? MANAGED_HEADERS.test(name) : /^content-type$/i.test(name));
    const required = location === 'path' || (common.required && !isManaged);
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

  readBody(value: unknown, operation: Owner): RequestBody | undefined {
    if (!isObject(value)) return undefined;
    const node = this.source.resolve(value) ?? {};
    this.source.checkSpelling(node, FIELDS.message);
    const content = this.readContent(node, ownerOf(value, this.source, operation, 'RequestBody'), true);
    const component = this.source.componentName(value);
    return {
      required: this.source.flag(node, 'required'),
      content: content.length > 0 ? content : ANY_CONTENT(),
      docs: readProse(node),
      component,
    };
  }

  /** The body that Swagger 2.0 gives as one `body` parameter or several `formData` ones. */
  readParameterBody(
    parameters: readonly { node: JsonObject; written: unknown }[],
    operation: JsonObject,
    owner: Owner,
  ): RequestBody | undefined {
    const { node: body, written } = parameters.findLast(({ node }) => node.in === 'body') ?? {};
    const fields = parameters.filter(({ node }) => node.in === 'formData');
    if (!body && fields.length === 0) return undefined;
    const consumes = this.mediaTypes(operation, 'consumes');
    if (body)
      return {
        required: this.source.flag(body, 'required'),
        content: this.contentOf(consumes, body.schema, ownerOf(written, this.source, owner, 'RequestBody')),
        docs: readProse(body),
      };
    const properties = fields.map((field) => {
      const { name, type, required, docs } = this.readParameter(
        field.node,
        field.written,
        asName(field.node.name)!,
        'query',
        owner,
      );
      return property(name, type, required, docs);
    });
    const hasFile = properties.some(({ type }) => leavesOf(type.kind === 'array' ? type.items : type).includes(BINARY));
    const listed = consumes.filter(isFormMedia);
    const mediaTypes =
      listed.length > 0 ? listed : [hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded'];
    const content = mediaTypes.map((mediaType) => ({ mediaType, type: objectOf(properties) }));
    return { required: properties.some(({ required }) => required), content, docs: NO_DOCS };
  }

  readResponses(operation: JsonObject, owner: Owner): Response[] {
    const responses = new Map<string, Response>();
    const declared = this.source.map(operation, 'responses') ?? {};
    for (const key of Object.keys(declared)) {
      if (key.startsWith('x-')) continue;
      const status = statusOf(key);
      const isUsable = status !== undefined && !responses.has(status);
      if (!isUsable || status.length !== key.length) {
        const message = `${quoted(key)} is not a status code of its own; it is ${isUsable ? `taken as ${status}` : 'ignored'}`;
        this.source.reporter.warn('invalid-status', message, operation, 'responses', key);
      }
      if (isUsable) responses.set(status, this.readResponse(status, declared[key], operation, owner));
    }
    return [...responses.values()];
  }

  readResponse(status: string, value: unknown, operation: JsonObject, outer: Owner): Response {
    const target = this.source.loneTarget(value);
    if (!target || !isObject(target.value) || target.value.content === undefined)
      return this.readOwnResponse(status, value, operation, outer);
    return remember(
      remember(this.responses, target, () => new Map<string, Response>()),
      status,
      () => this.readOwnResponse(status, value, operation, outer),
    );
  }

  private readOwnResponse(status: string, value: unknown, operation: JsonObject, outer: Owner): Response {
    const node = this.source.resolve(value);
    if (!node) return { status, content: isObject(value) ? ANY_CONTENT() : [], headers: [], docs: NO_DOCS };
    this.source.checkSpelling(node, FIELDS.message);
    const owner = ownerOf(value, this.source, outer, `${status}Response`);
    const content =
      node.content === undefined
        ? this.contentOf(this.swaggerMediaTypes(node, operation), node.schema, owner)
        : this.readContent(node, owner);
    const headers = this.source
      .entries(node.headers)
      .map(([name, header]) => this.readParameter(this.source.resolve(header) ?? {}, header, name, 'header', owner));
    return { status, content, headers, docs: readProse(node), component: this.source.componentName(value) };
  }

  private readContent(holder: JsonObject, owner: Owner, isRequest = false): Content[] {
    const written = this.source.map(holder, 'content');
    if (!written) return [];
    const declared = firstResult(CONTENT_RULES, (rule) => rule.content(written)) ?? written;
    const all = preferredFirst(
      Object.keys(declared).map((mediaType) => {
        const media = this.source.resolve(declared[mediaType]) ?? {};
        this.source.checkSpelling(media, FIELDS.message);
        return { mediaType, media: isRequest ? this.withPlainSchema(media) : media };
      }),
    );
    return all.map(({ mediaType, media }, index): Content => {
      const { itemSchema } = media;
      const schema = /^multipart\//i.test(mediaType) ? withFileParts(media, this.source) : media.schema;
      const itemType =
        itemSchema === undefined
          ? undefined
          : this.schemas.readPart(itemSchema, { ...owner, words: [...owner.words, 'item'] });
      const isAnother =
        index > 0 &&
        isObject(schema) &&
        schema.$ref === undefined &&
        JSON.stringify(schema) !== JSON.stringify(all[0]!.media.schema);
      const own = isAnother ? { ...owner, words: [...owner.words, mediaType] } : owner;
      return {
        mediaType,
        type: itemType && schema === undefined ? UNKNOWN : this.typeOf(schema, mediaType, own),
        itemType,
      };
    });
  }

  private withPlainSchema(media: JsonObject): JsonObject {
    const written = media.schema;
    if (!isObject(written)) return media;
    const schema = firstResult(REQUEST_RULES, (rule) =>
      rule.requestSchema(written, (value) => this.source.resolve(value)),
    );
    if (!schema) return media;
    this.source.reporter.alias(schema, written);
    return { ...media, schema };
  }

  private contentOf(mediaTypes: readonly string[], schema: unknown, owner: Owner): Content[] {
    return preferredFirst(mediaTypes.map((mediaType) => ({ mediaType, type: this.typeOf(schema, mediaType, owner) })));
  }

  private typeOf(schema: unknown, mediaType: string, owner: Owner): TypeNode {
    const type = this.schemas.readPart(schema, owner);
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
