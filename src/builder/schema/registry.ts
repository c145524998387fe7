import { byKey } from '../../common/collections.js';
import { asText, isObject, toPointer, type JsonObject } from '../../common/json.js';
import type { Target } from '../../document/documents.js';
import { UNKNOWN } from '../../model/type-tree.js';
import type { Origin, Schema } from '../../model/types.js';
import { draft } from '../drafts.js';
import type { Source } from '../source.js';
import { FIELDS } from '../misspelt-keywords.js';
import { mergeDocs, readDocs } from './docs.js';

/** Parts of a pointer that say how a document is built, not what a schema is about. */
const STRUCTURE = /^(components|definitions|schemas|paths|properties|content|schema|[\w.+*-]+\/[\w.+*; =-]+)$/;

export function nameOfPlace({ document, keys }: Target): string {
  const last = keys.at(-1);
  if (last === undefined) {
    const file = new URL(document.url).pathname.replace(/.*\/(?=.)/, '').replace(/(?<=.)\.[^.]*$/, '');
    return file.replace(/(%[\da-f]{2})+/gi, (bytes) => Buffer.from(bytes.replaceAll('%', ''), 'hex').toString());
  }
  if (document.id !== '' || /^(\$defs|definitions)$/.test(keys.at(-2) ?? '')) return last;
  const telling = keys.filter((key, index) => !STRUCTURE.test(key) || keys[index - 1] === 'properties');
  return telling.map((key) => key.replace(/[/{}]+/g, ' ').trim()).join('_') || last;
}

const NOTES = /^(\$ref|\$schema|\$comment|description|summary|title|x-(?!nullable).*)$/;

function isAlias(value: unknown): value is JsonObject {
  return isObject(value) && typeof value.$ref === 'string' && Object.keys(value).every((key) => NOTES.test(key));
}

/** Gives each place that is a named schema its one `Schema`, however it is reached. */
export class Registry {
  /** Each schema with its source. It grows as references are met. */
  readonly schemas = new Map<Schema, unknown>();
  readonly components = new Map<string, Schema>();
  readonly liftedEnums = new Set<Schema>();
  private readonly byNode = new Map<unknown, Schema>();
  private readonly targetsByNode = new Map<unknown, Target>();
  private readonly prefix: string[];

  constructor(private readonly source: Source) {
    const { root } = source;
    const container = source.resolve(root.components);
    if (container) source.checkSpelling(container, FIELDS.components);
    const usesDefinitions = isObject(root.definitions) && (source.isSwagger || container?.schemas === undefined);
    this.prefix = usesDefinitions ? ['definitions'] : ['components', 'schemas'];
    const map = source.resolve(usesDefinitions ? root.definitions : container?.schemas) ?? {};
    const entries = Object.entries(map).sort(byKey);
    for (const [name, node] of entries) {
      const place = `#${toPointer([...this.prefix, name])}`;
      this.components.set(name, this.add({ name, place, isComponent: true, node: isObject(node) ? node : map }, node));
    }
    for (const [name, node] of entries) if (isAlias(node)) this.adopt(this.components.get(name)!, node);
    for (const target of source.documents.references.values()) {
      if (!this.byNode.has(target.value)) this.targetsByNode.set(target.value, target);
    }
  }

  /** Whether a reference leads to one of these objects, though it is no component. */
  embedsEither(a: object, b: object): boolean {
    return this.targetsByNode.size > 0 && (this.targetsByNode.has(a) || this.targetsByNode.has(b));
  }

  /** The schema for a place that is written inline but is also the target of a reference. */
  embeddedAt(node: JsonObject): Schema | undefined {
    const target = this.targetsByNode.size > 0 ? this.targetsByNode.get(node) : undefined;
    return target && !isAlias(node) ? this.schemaAt(target) : undefined;
  }

  schemaAt(start: Target): Schema {
    const target = this.skipAliases(start);
    const known = this.componentAt(target) ?? this.byNode.get(isObject(target.value) ? target.value : target);
    if (known) return known;
    const { document, keys, value } = target;
    const node = isObject(value) ? value : this.source.root;
    const origin = { name: nameOfPlace(target), place: `${document.id}#${toPointer(keys)}`, isComponent: false, node };
    const schema = this.add(origin, value);
    this.byNode.set(target, schema);
    return schema;
  }

  /** No reference leads to it, so the same object may be lifted for several owners. */
  addLifted(origin: Origin, isEnum: boolean): Schema {
    const schema: Schema = { type: UNKNOWN, docs: readDocs(origin.node, origin.name), origin };
    this.schemas.set(schema, origin.node);
    if (isEnum) this.liftedEnums.add(schema);
    return schema;
  }

  /** The named schema that is written at this very object. */
  writtenAt(node: JsonObject): Schema | undefined {
    return this.byNode.get(node);
  }

  private add(found: Origin, node: unknown): Schema {
    const title = this.source.options.schemaNaming === 'title' && isObject(node) ? asText(node.title) : undefined;
    const origin = title ? { ...found, title } : found;
    const schema: Schema = { type: UNKNOWN, docs: readDocs(node, origin.name), origin };
    this.schemas.set(schema, node);
    if (isObject(node) && !this.byNode.has(node)) this.byNode.set(node, schema);
    return schema;
  }

  /** A component that only points to another file is that file's schema, not a second type beside it. */
  private adopt(component: Schema, alias: JsonObject): void {
    const first = this.source.documents.references.get(alias);
    const target = first && this.skipAliases(first);
    if (!target || target.document.id === '' || !isObject(target.value) || this.byNode.has(target.value)) return;
    this.byNode.set(target.value, component);
    this.schemas.set(component, target.value);
    if (this.source.options.schemaNaming === 'title') draft(component.origin).title ??= asText(target.value.title);
    draft(component).docs = mergeDocs(component.docs, readDocs(target.value, component.origin.name));
  }

  private componentAt({ document, keys }: Target): Schema | undefined {
    const { prefix } = this;
    const isListed =
      document.id === '' && keys.length === prefix.length + 1 && prefix.every((key, i) => key === keys[i]);
    return isListed ? this.components.get(keys[prefix.length]!) : undefined;
  }

  private skipAliases(start: Target): Target {
    let target = start;
    let passed: Set<Target> | undefined;
    while (!this.componentAt(target) && !this.byNode.has(target.value) && isAlias(target.value)) {
      const next = this.source.documents.references.get(target.value);
      if (!next || (passed ??= new Set()).has(next)) break;
      passed.add((target = next));
    }
    return target;
  }
}
