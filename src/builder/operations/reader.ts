import { asName, asText, isObject, quoted, type JsonObject } from '../../common/json.js';
import type { Api, Location, Operation, Parameter } from '../../model/api.js';
import { NO_DOCS, STRING } from '../../model/type-tree.js';
import { parameterNameOf, placeholdersOf } from '../../routes/template.js';
import { readProse } from '../schema/docs.js';
import type { Owner } from '../schema/lifter.js';
import type { SchemaReader } from '../schema/reader.js';
import type { Source } from '../source.js';
import { FIELDS } from '../misspelt-keywords.js';
import { readComponents } from './components.js';
import { MessageReader } from './messages.js';
import { keysInQuery } from './security.js';
import { inPlaceholder } from './serialization.js';
import { readServers } from './servers.js';

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);
const LOCATIONS = new Set<unknown>(['path', 'query', 'header', 'cookie']);
const OTHER_LOCATIONS = new Set<unknown>(['querystring', 'body', 'formData']);

/** Where a path item stands: all that its operations share. */
type Address = Pick<Operation, 'kind' | 'path' | 'caller'>;

interface DeclaredParameter {
  node: JsonObject;
  name: string;
  /** The parameter, or the reference that led to it. */
  written: unknown;
  isOfPath: boolean;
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

  readAll(): Pick<Api, 'operations' | 'components' | 'servers'> {
    const { root, reporter } = this.source;
    this.source.checkSpelling(root, FIELDS.root);
    if (!isObject(root.info))
      reporter.warn('missing-info', 'the document has no "info", which OpenAPI requires', root, 'info');
    if (root.paths !== undefined && !isObject(root.paths))
      reporter.warn('invalid-path-item', '"paths" is not an object, so it is ignored', root, 'paths');
    this.readPathItems(root.paths, (path) => (path.startsWith('x-') ? undefined : { kind: 'endpoint', path }));
    this.readPathItems(root.webhooks ?? root['x-webhooks'], (path) => ({ kind: 'webhook', path }));
    const components = this.source.options.generatePaths ? readComponents(this.source, this.messages) : [];
    return { components, operations: this.operations, servers: [...this.servers] };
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
      this.source.checkSpelling(item, FIELDS.pathItem);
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
    this.source.checkSpelling(node, FIELDS.operation);
    const owner: Owner = { node, place: `${method} ${address.path}`, words: [] };
    const declared = this.declaredParameters([item, node]);
    const wholeQuery = declared.find((each) => each.node.in === 'querystring');
    const operation: Operation = {
      kind: address.kind,
      method,
      path: address.path,
      operationId: asText(asName(node.operationId)),
      tags: this.source
        .list(node, 'tags')
        .map(asName)
        .filter((tag) => tag !== undefined),
      docs: readProse(node),
      parameters: [
        ...this.readParameters(declared, address, owner),
        ...(address.kind === 'endpoint' && !wholeQuery ? keysInQuery(node, declared, this.source) : []),
      ],
      queryString:
        wholeQuery && this.messages.readParameter(wholeQuery.node, wholeQuery.written, wholeQuery.name, 'query', owner),
      body: this.messages.readBody(node.requestBody, owner) ?? this.messages.readParameterBody(declared, node, owner),
      responses: this.messages.readResponses(node, owner),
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
      this.source.list(owner, 'parameters').forEach((written, index) => {
        const node = this.source.resolve(written);
        if (!node && isObject(written)) return;
        const name = asName(node?.name) ?? (node?.in === 'body' ? '' : undefined);
        if (!node || name === undefined || !(LOCATIONS.has(node.in) || OTHER_LOCATIONS.has(node.in))) {
          const message = 'this parameter lacks a name or a known "in", so it is ignored';
          return this.source.reporter.warn('invalid-parameter', message, owner, 'parameters', String(index));
        }
        const key = `${node.in as string} ${node.in === 'header' ? name.toLowerCase() : name}`;
        found.set(key, { node, name, written, isOfPath: owner === owners[0] });
      });
    }
    return [...found.values()];
  }

  private readParameters(declared: readonly DeclaredParameter[], { kind, path }: Address, owner: Owner): Parameter[] {
    const unfilled = new Set(kind === 'endpoint' ? placeholdersOf(path) : []);
    const parameters: Parameter[] = [];
    for (const { node, name, written, isOfPath } of declared) {
      if (!LOCATIONS.has(node.in)) continue;
      const isInPath = node.in === 'path' && kind === 'endpoint';
      const placeholder =
        !isInPath || unfilled.has(name) ? name : [...unfilled].find((each) => parameterNameOf(each) === name);
      if (isInPath && (placeholder === undefined || !unfilled.delete(placeholder))) {
        this.source.reporter.warn(
          'unused-path-parameter',
          `the path ${quoted(path)} has no place for ${quoted(name)}, so it is ignored`,
          node,
        );
        continue;
      }
      const parameter = this.messages.readParameter(node, written, name, node.in as Location, owner);
      const placed = isOfPath ? { ...parameter, isOfPath } : parameter;
      parameters.push(isInPath ? inPlaceholder(placed, placeholder!, node) : placed);
    }
    for (const name of unfilled)
      parameters.push(inPlaceholder({ name, in: 'path', required: true, type: STRING, docs: NO_DOCS }, name, {}));
    return parameters;
  }
}
