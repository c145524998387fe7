import { firstResult, remember } from '../../common/collections.js';
import { asName, asText, isObject, quoted, type JsonObject } from '../../common/json.js';
import { PATHS_KEYS, rulesFor, WEBHOOKS_KEYS } from '../../document/dialects/index.js';
import type { Api, Location, Operation, Parameter } from '../../model/api.js';
import { NO_DOCS, STRING } from '../../model/type-tree.js';
import { hasPlaceholder, parameterNameOf, placeholderFor, placeholdersOf } from '../../routes/template.js';
import { FIELDS } from '../misspelt-keywords.js';
import { readProse } from '../schema/docs.js';
import type { Owner } from '../schema/lifter.js';
import type { SchemaReader } from '../schema/reader.js';
import type { Source } from '../source.js';
import { readComponents } from './components.js';
import { MessageReader } from './messages.js';
import { noteUnreadPaths, operationsIn } from './path-items.js';
import { apiKeysOf, needsAuthorization, parameterKey } from './security.js';
import { inPlaceholder } from './serialization.js';
import { readServers } from './servers.js';

const LOCATIONS = new Set<unknown>(['path', 'query', 'header', 'cookie']);
const OTHER_LOCATIONS = new Set<unknown>(['querystring', 'body', 'formData']);
const USE_RULES = rulesFor('parameterUse');

/** Where a path item stands: all that its operations share. */
type Address = Pick<Operation, 'kind' | 'path' | 'caller' | 'isFromExtension'>;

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
  private readonly methodsByPath = new Map<string, Set<string>>();
  private readonly servers: Set<string>;
  private readonly firstServer?: string;
  private readonly messages: MessageReader;

  constructor(
    private readonly source: Source,
    schemas: SchemaReader,
  ) {
    this.messages = new MessageReader(source, schemas);
    this.servers = new Set(readServers(source.root));
    [this.firstServer] = this.servers;
  }

  readAll(): Pick<Api, 'operations' | 'components' | 'servers'> {
    const { root, reporter } = this.source;
    this.source.checkSpelling(root, FIELDS.root);
    if (!isObject(root.info))
      reporter.warn('missing-info', 'the document has no "info", which OpenAPI requires', root, 'info');
    if (root.paths !== undefined && !isObject(root.paths))
      reporter.warn('invalid-path-item', '"paths" is not an object, so it is ignored', root, 'paths');
    noteUnreadPaths(this.source);
    for (const key of ['paths', ...PATHS_KEYS]) {
      const isFromExtension = key !== 'paths';
      this.readPathItems(root[key], (path) =>
        path.startsWith('x-') ? undefined : { kind: 'endpoint', path, isFromExtension },
      );
    }
    // A document may have a webhook under both keys, for older tools.
    const named = new Set<string>();
    for (const key of ['webhooks', ...WEBHOOKS_KEYS]) {
      const isFromExtension = named.size > 0;
      this.readPathItems(root[key], (path) =>
        named.has(path) ? undefined : { kind: 'webhook', path, isFromExtension },
      );
      for (const [path] of this.source.entries(root[key])) named.add(path);
    }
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
      const methods =
        address.kind === 'endpoint' ? remember(this.methodsByPath, key, () => new Set<string>()) : new Set<string>();
      for (const { method, node, isFromExtension } of operationsIn(item, methods, this.source))
        this.readOperation(isFromExtension ? { ...address, isFromExtension } : address, method, node, item);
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
        ...(address.kind === 'endpoint' ? apiKeysOf(node, declared, this.source) : []),
      ],
      queryString:
        wholeQuery && this.messages.readParameter(wholeQuery.node, wholeQuery.written, wholeQuery.name, 'query', owner),
      body: this.messages.readBody(node.requestBody, owner) ?? this.messages.readParameterBody(declared, node, owner),
      responses: this.messages.readResponses(node, owner),
      caller: address.caller,
      isFromExtension: address.isFromExtension,
      server: this.serverOf(node, item),
      needsAuthorization: needsAuthorization(node, this.source),
      node,
    };
    this.operations.push(operation);
    if (address.kind === 'endpoint' && (item.servers ?? node.servers)) {
      for (const server of [...readServers(item), ...readServers(node)]) this.servers.add(server);
    }
    const { isFromExtension } = address;
    for (const [path, callback] of this.source.entries(node.callbacks)) {
      if (address.kind === 'callback') {
        const message = 'the callback of a callback gets no types; for those, move it under "webhooks"';
        this.source.reporter.warn('unread-operation', message, node, 'callbacks', path);
        continue;
      }
      this.readPathItems(callback, (expression) =>
        expression.startsWith('x-')
          ? undefined
          : { kind: 'callback', path, caller: { operation, expression }, isFromExtension },
      );
    }
  }

  /** An operation's own servers replace those of its path item, which replace the document's. */
  private serverOf(operation: JsonObject, item: JsonObject): string | undefined {
    const owner = operation.servers ? operation : item.servers ? item : undefined;
    return (owner && readServers(owner)[0]) ?? this.firstServer;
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
        found.set(parameterKey(node.in, name), { node, name, written, isOfPath: owner === owners[0] });
      });
    }
    return [...found.values()];
  }

  private readParameters(declared: readonly DeclaredParameter[], { kind, path }: Address, owner: Owner): Parameter[] {
    const unfilled = new Set(kind === 'endpoint' ? placeholdersOf(path) : []);
    const parameters: Parameter[] = [];
    const place = { root: this.source.root, path, declared };
    // The placeholder of `/pets?color={color}` stands for a query parameter, and has its type.
    let inQuery: Map<string, Parameter> | undefined;
    for (const { node, name, written, isOfPath } of declared) {
      if (!LOCATIONS.has(node.in)) continue;
      const use = firstResult(USE_RULES, (rule) => rule.parameterUse(node, place));
      if (use === 'ignore') continue;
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
      const read = this.messages.readParameter(node, written, name, node.in as Location, owner);
      if (use === 'optional' && path.includes(`${name}=${placeholderFor(name)}`))
        (inQuery ??= new Map()).set(name, read);
      const parameter = use === 'optional' ? { ...read, required: false } : read;
      const placed = isOfPath ? { ...parameter, isOfPath } : parameter;
      parameters.push(isInPath ? inPlaceholder(placed, placeholder!, node) : placed);
    }
    for (const placeholder of unfilled) {
      // An undeclared `{id:int}` goes by its whole text, a key that programs depend on.
      const name = hasPlaceholder(placeholder) ? parameterNameOf(placeholder) : placeholder;
      const { type = STRING, docs = NO_DOCS } = inQuery?.get(name) ?? {};
      parameters.push(inPlaceholder({ name, in: 'path', required: true, type, docs }, placeholder, {}));
    }
    return parameters;
  }
}
