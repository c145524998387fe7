import { randomUUID } from 'node:crypto';
import { remember } from '../../common/collections.js';
import { asList, type JsonObject } from '../../common/json.js';
import type { Content, Parameter, RequestBody, Response } from '../../model/api.js';
import type { Declaration, NamedApi, NamedOperation } from '../../model/named.js';
import { leavesOf, sameType } from '../../model/type-tree.js';
import type { Docs, TypeNode } from '../../model/types.js';
import { harmless } from '../../printer/jsdoc.js';
import type { SourceFile } from '../../printer/source-file.js';

/** The field of a schema that holds our own text for its type. */
export const TYPE_TEXT = 'x-type-text';

/** openapi-typescript reads keys as parts of a `$ref`, so it stumbles over `%`, `#` and the like. */
const PLAIN_KEY = /^(?!__proto__$|x-)[\w/*{][\w ./*{}:;=+,()[\]$-]*$/;

const METHODS = /^(GET|PUT|POST|DELETE|OPTIONS|HEAD|PATCH|TRACE)$/;

type Component = 'schemas' | 'parameters' | 'requestBodies' | 'responses' | 'headers';

function prose({ summary, description, deprecated }: Docs): JsonObject {
  return { summary: summary && harmless(summary), description: description && harmless(description), deprecated };
}

/** The whole query string of OpenAPI 3.2 has no place in `paths`, but the properties of its object do. */
function queryFields({ queryString }: NamedOperation): Parameter[] {
  const [type, ...more] = queryString ? leavesOf(queryString.type) : [];
  return type?.kind === 'object' && more.length === 0 ? type.properties.map((each) => ({ ...each, in: 'query' })) : [];
}

/** The model as one OpenAPI 3.1 document without references, in which each schema is the text of one of our types. */
export class FlatDocument {
  private readonly components: Record<Component, JsonObject> = {
    schemas: {},
    parameters: {},
    requestBodies: {},
    responses: {},
    headers: {},
  };
  private readonly token = randomUUID();
  private readonly standIns = new Map<string, number>();

  constructor(private readonly file: SourceFile) {}

  build({ schemas, operations, components }: NamedApi): JsonObject {
    for (const schema of schemas) {
      const { isComponent, name } = schema.source.origin;
      if (isComponent) this.components.schemas[this.key(name)] = this.named(schema);
    }
    for (const schema of schemas) {
      if (!schema.source.origin.isComponent) this.components.schemas[this.key(schema.name)] ??= this.named(schema);
    }
    const items = { endpoint: new Map<string, JsonObject>(), webhook: new Map<string, JsonObject>() };
    for (const operation of operations) {
      const { kind, method, path } = operation;
      if (kind === 'callback' || !METHODS.test(method)) continue;
      const item = remember(items[kind], this.key(path), (): JsonObject => ({}));
      const ofPath = operation.parameters.filter(({ isOfPath }) => isOfPath);
      if (ofPath.length > asList(item.parameters).length) item.parameters = ofPath.map((each) => this.parameter(each));
      item[method.toLowerCase()] = this.operation(operation);
    }
    for (const { parameters, body, responses } of components) {
      for (const parameter of parameters) this.parameter(parameter);
      for (const response of responses) this.response(response);
      if (body) this.body(body);
    }
    const [paths, webhooks] = [Object.fromEntries(items.endpoint), Object.fromEntries(items.webhook)];
    return { openapi: '3.1.0', paths, webhooks, components: this.components };
  }

  /** The printed text, with the real keys in place of their stand-ins. */
  restoreKeys(text: string): string {
    const keys = [...this.standIns.keys()];
    return text.replace(new RegExp(`"${this.token}-(\\d+)"`, 'g'), (_, index: string) =>
      this.file.printer.tokens.string(keys[Number(index)]!),
    );
  }

  private key(text: string): string {
    const isPlain =
      PLAIN_KEY.test(text) && !(text in Object.prototype) && (!/^\d/.test(text) || /^[1-9]\w\w$/.test(text));
    return isPlain ? text : `${this.token}-${remember(this.standIns, text, () => this.standIns.size)}`;
  }

  private named(declaration: Declaration): JsonObject {
    return { type: 'string', [TYPE_TEXT]: this.file.name(declaration) };
  }

  private inline(type: TypeNode): JsonObject {
    return { type: 'string', [TYPE_TEXT]: this.file.type(type, ' '.repeat(16)) };
  }

  private shared(section: Component, name: string | undefined, value: JsonObject): JsonObject {
    if (name !== undefined) this.components[section][this.key(name)] ??= value;
    return value;
  }

  private operation(operation: NamedOperation): JsonObject {
    const { id, docs, parameters, body, responses, types } = operation;
    return {
      operationId: this.key(id),
      ...prose(docs),
      parameters: [...parameters, ...queryFields(operation)].map((each) => this.parameter(each)),
      requestBody: body && this.body(body, types.requestBody!),
      responses: Object.fromEntries(
        responses.map((each) => [this.key(each.status), this.response(each, types.responses[each.status]!)]),
      ),
    };
  }

  private parameter(parameter: Parameter): JsonObject {
    const { component, name, placeholder = name } = parameter;
    return this.shared('parameters', component, {
      name: this.key(placeholder),
      in: parameter.in,
      ...this.field(parameter),
    });
  }

  private field({ required, docs, type }: Parameter): JsonObject {
    return { required, ...prose(docs), schema: this.inline(type) };
  }

  private body({ required, docs, content, component }: RequestBody, type?: Declaration): JsonObject {
    return this.shared('requestBodies', component, { required, ...prose(docs), content: this.content(content, type) });
  }

  private response({ docs, content, headers, component }: Response, type?: Declaration): JsonObject {
    return this.shared('responses', component, {
      ...prose(docs),
      headers: Object.fromEntries(
        headers.map((each) => [this.key(each.name), this.shared('headers', each.component, this.field(each))]),
      ),
      content: content.length > 0 ? this.content(content, type) : undefined,
    });
  }

  private content(content: readonly Content[], preferred?: Declaration): JsonObject {
    const schemaOf = (type: TypeNode): JsonObject =>
      preferred && type.kind !== 'ref' && sameType(type, preferred.type) ? this.named(preferred) : this.inline(type);
    return Object.fromEntries(content.map(({ mediaType, type }) => [this.key(mediaType), { schema: schemaOf(type) }]));
  }
}
