import { asList, asName, asText, isObject, type JsonObject, quoted } from '../../common/json.js';
import type { Api, Location, Operation, Parameter } from '../../model/api.js';
import { NO_DOCS, STRING } from '../../model/type-tree.js';
import { placeholdersOf } from '../../routes/template.js';
import { readProse } from '../schema/docs.js';
import type { SchemaReader } from '../schema/reader.js';
import type { Source } from '../source.js';
import { MessageReader } from './messages.js';
import { readServers } from './servers.js';

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);
const LOCATIONS = new Set<unknown>(['path', 'query', 'header', 'cookie']);
const OTHER_LOCATIONS = new Set<unknown>(['querystring', 'body', 'formData']);

/** Where a path item stands: all that its operations share. */
type Address = Pick<Operation, 'kind' | 'path' | 'caller'>;

interface DeclaredParameter {
  node: JsonObject;
  name: string;
  component?: string;
}

/** Finds the operations of paths, webhooks and callbacks. */
export class OperationReader {
  private readonly operations: Operation[] = [];
  private readonly servers: Set<string>;
  private readonly messages: MessageReader;

  constructor(
    private readonly source: Source,
    schemas: SchemaReader,
  ) {
    this.messages = new MessageReader(source, schemas);
    this.servers = new Set(readServers(source.root));
  }

  readAll(): Pick<Api, 'operations' | 'servers'> {
    const { root, reporter } = this.source;
    if (!isObject(root.info))
      reporter.warn('missing-info', 'the document has no "info", which OpenAPI requires', root, 'info');
    if (root.paths !== undefined && !isObject(root.paths))
      reporter.warn('invalid-path-item', '"paths" is not an object, so it is ignored', root, 'paths');
    this.readPathItems(root.paths, (path) => (path.startsWith('x-') ? undefined : { kind: 'endpoint', path }));
    this.readPathItems(root.webhooks ?? root['x-webhooks'], (path) => ({ kind: 'webhook', path }));
    return { operations: this.operations, servers: [...this.servers] };
  }

  private readPathItems(value: unknown, addressOf: (key: string) => Address | undefined): void {
    const { reporter } = this.source;
    const items = this.source.resolve(value) ?? {};
    for (const [key, written] of Object.entries(items)) {
      const address = addressOf(key);
      if (!address) continue;
      if (!isObject(written))
        reporter.warn('invalid-path-item', 'this path item is not an object, so it is ignored', items, key);
      const item = this.source.resolve(written);
      if (!item) continue;
      const methods = new Set<string>();
      const add = (method: string, operation: unknown, ...keys: string[]): void => {
        if (!isObject(operation) || methods.has(method)) {
          return reporter.warn(
            'invalid-operation',
            'this operation is not an object, or repeats a method, so it is ignored',
            item,
            ...keys,
          );
        }
        methods.add(method);
        this.readOperation(address, method, this.source.resolve(operation) ?? operation, item);
      };
      for (const field of Object.keys(item))
        if (METHODS.has(field.toLowerCase())) add(field.toUpperCase(), item[field], field);
      for (const [method, operation] of this.source.entries(item.additionalOperations))
        add(method, operation, 'additionalOperations', method);
    }
  }

  private readOperation(address: Address, method: string, node: JsonObject, item: JsonObject): void {
    const declared = this.declaredParameters([item, node]);
    const wholeQuery = declared.find((each) => each.node.in === 'querystring');
    const operation: Operation = {
      kind: address.kind,
      method,
      path: address.path,
      operationId: asText(asName(node.operationId)),
      tags: asList(node.tags)
        .map(asName)
        .filter((tag) => tag !== undefined),
      docs: readProse(node),
      parameters: this.readParameters(declared, address),
      queryString: wholeQuery && this.messages.readParameter(wholeQuery.node, wholeQuery.name, 'query'),
      body:
        this.messages.readBody(node.requestBody) ??
        this.messages.readParameterBody(
          declared.map((each) => each.node),
          node,
        ),
      responses: this.messages.readResponses(node),
      caller: address.caller,
      node,
    };
    this.operations.push(operation);
    if (address.kind === 'endpoint' && (item.servers ?? node.servers)) {
      for (const server of [...readServers(item), ...readServers(node)]) this.servers.add(server);
    }
    if (address.kind === 'callback') return;
    for (const [path, callback] of this.source.entries(node.callbacks)) {
      this.readPathItems(callback, (expression) =>
        expression.startsWith('x-') ? undefined : { kind: 'callback', path, caller: { operation, expression } },
      );
    }
  }

  /** A later declaration replaces an earlier one of the same name and location. */
  private declaredParameters(owners: readonly JsonObject[]): DeclaredParameter[] {
    const found = new Map<string, DeclaredParameter>();
    for (const owner of owners) {
      asList(owner.parameters).forEach((written, index) => {
        const node = this.source.resolve(written);
        if (!node && isObject(written)) return;
        const name = asName(node?.name) ?? (node?.in === 'body' ? '' : undefined);
        if (!node || name === undefined || !(LOCATIONS.has(node.in) || OTHER_LOCATIONS.has(node.in))) {
          const message = 'this parameter lacks a name or a known "in", so it is ignored';
          return this.source.reporter.warn('invalid-parameter', message, owner, 'parameters', String(index));
        }
        const key = `${node.in as string} ${node.in === 'header' ? name.toLowerCase() : name}`;
        found.set(key, { node, name, component: this.source.componentName(written) });
      });
    }
    return [...found.values()];
  }

  private readParameters(declared: readonly DeclaredParameter[], { kind, path }: Address): Parameter[] {
    const unfilled = new Set(kind === 'endpoint' ? placeholdersOf(path) : []);
    const parameters: Parameter[] = [];
    for (const { node, name, component } of declared) {
      if (!LOCATIONS.has(node.in)) continue;
      if (node.in === 'path' && kind === 'endpoint' && !unfilled.delete(name)) {
        this.source.reporter.warn(
          'unused-path-parameter',
          `the path ${quoted(path)} has no place for ${quoted(name)}, so it is ignored`,
          node,
        );
        continue;
      }
      parameters.push(this.messages.readParameter(node, name, node.in as Location, component));
    }
    for (const name of unfilled) parameters.push({ name, in: 'path', required: true, type: STRING, docs: NO_DOCS });
    return parameters;
  }
}
