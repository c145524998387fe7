import { append, groupBy, remember } from '../common/collections.js';
import { SwaggerTypeParserError } from '../common/errors.js';
import { isObject, own, toPointer, type JsonObject } from '../common/json.js';
import { rulesFor } from '../document/dialects/index.js';
import type { Document, DocumentSet, Target, Warn } from '../document/documents.js';
import type { Loader } from './loader.js';
import { baseWithin, isDataField, visitSites, type Scope } from './reference-sites.js';

/** References that one pointer may pass through. Each may try several spellings, so the bound also keeps a circle cheap. */
const MOST_HOPS = 8;

const POINTER_RULES = rulesFor('meantPointers');

interface Site extends Scope {
  node: JsonObject;
  document: Document;
  /** Whether the run goes on if it leads where we cannot follow. A security scheme gives no more than an optional key. */
  isDispensable: boolean;
}

function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** A mapping value may also be a schema's bare name, which the model looks up. */
function mappingReferences({ mapping, defaultMapping }: JsonObject): string[] {
  return [...Object.values(isObject(mapping) ? mapping : {}), defaultMapping].filter(
    (value): value is string => typeof value === 'string' && /[#/]|\.(json|ya?ml)$/i.test(value),
  );
}

/** Finds every reference that the root document reaches, and loads the documents that they lead to. */
export class Linker {
  private readonly references = new Map<object, Target>();
  private readonly mappings = new Map<object, Map<string, Target>>();
  private readonly sites = new Map<object, Site>();
  /** Schemas by `$id`, and by base and `$anchor`. */
  private readonly identified = new Map<string, Target>();
  private readonly dynamicAnchors = new Map<string, Target[]>();
  private readonly targets = new Map<string, Target>();
  /** What each reference text gave, by its base. Most documents repeat a few texts many times. */
  private readonly resolved = new Map<string, Map<string, Target | undefined>>();
  private readonly indexed = new Set<Document>();
  private readonly bases = new Map<Target, string>();

  constructor(
    private readonly loader: Loader,
    private readonly root: Document,
    private readonly warn: Warn,
  ) {}

  async link(): Promise<Pick<DocumentSet, 'references' | 'mappings'>> {
    this.index(this.root);
    // The map grows while it is read, as targets bring their own references.
    const postponed: Site[] = [];
    for (const site of this.sites.values()) {
      const { node, base } = site;
      const known = typeof node.$ref === 'string' && this.resolved.get(base)?.get(node.$ref);
      if (known && node.propertyName === undefined) this.references.set(node, known);
      // An absolute address may be the `$id` of a file that is yet to be loaded.
      else if (typeof node.$ref === 'string' && /^[a-z]{2,}:/i.test(node.$ref)) postponed.push(site);
      else await this.linkSite(site);
    }
    const linked = this.sites.size;
    for (const site of postponed) await this.linkSite(site);
    let position = 0;
    for (const site of this.sites.values()) if (position++ >= linked) await this.linkSite(site);
    const astray: Site[] = [];
    for (const site of this.sites.values()) {
      if (site.node.$dynamicRef !== undefined) this.linkDynamic(site.node);
      if (this.isAstray(site.node)) astray.push(site);
    }
    for (const [document, sites] of groupBy(astray, (site) => site.document)) await this.linkAsMeant(document, sites);
    this.noteMissingSchemas();
    return { references: this.references, mappings: this.mappings };
  }

  private async linkSite(site: Site): Promise<void> {
    const { node } = site;
    const giveUp = (error: unknown): undefined => {
      if (!site.isDispensable || !(error instanceof SwaggerTypeParserError)) throw error;
    };
    const target = typeof node.$ref === 'string' && (await this.follow(node.$ref, site).catch(giveUp));
    if (target) this.references.set(node, target);
    for (const text of typeof node.propertyName === 'string' ? mappingReferences(node) : []) {
      const mapped = await this.follow(text, site);
      if (mapped) remember(this.mappings, node, () => new Map()).set(text, mapped);
    }
  }

  /** Whether a reference into its own document leads nowhere, or to the whole API, which is no schema. */
  private isAstray(node: JsonObject): boolean {
    if (typeof node.$ref !== 'string' || node.$ref[0] !== '#') return false;
    const target = this.references.get(node);
    return !target || target.value === this.root.value;
  }

  /** Sites do not keep their keys, which few documents need, so they are looked up again. */
  private async linkAsMeant(document: Document, sites: readonly Site[]): Promise<void> {
    const wanted = new Set(sites.map(({ node }) => node));
    const places: [JsonObject, string[]][] = [];
    visitSites(document.value, { base: document.url, holdsNames: false }, [], (node, _, keys) => {
      if (wanted.delete(node)) places.push([node, [...keys]]);
    });
    for (const [node, keys] of places) {
      const target = await this.findMeant(node, keys, document);
      if (!target) continue;
      this.references.set(node, target);
      const message = `this reference is malformed, and is taken as #${toPointer(target.keys)}`;
      this.warn('invalid-ref', message, document.label, [...keys, '$ref']);
    }
  }

  private async findMeant(node: JsonObject, keys: readonly string[], document: Document): Promise<Target | undefined> {
    const written = decodeFragment(String(node.$ref).slice(1));
    const whole = this.target(document, [], document.value);
    const pointers = POINTER_RULES.flatMap(
      (rule) => rule.meantPointers(written, keys, document.value as JsonObject) ?? [],
    );
    for (const pointer of pointers) {
      const target = await this.descend(whole, pointer, 0);
      if (target && target.value !== node) return target;
    }
    return undefined;
  }

  private noteMissingSchemas(): void {
    const { components, definitions } = this.root.value as JsonObject;
    if (definitions ?? (isObject(components) && components.schemas)) return;
    const isDangling = ({ node, document }: Site): boolean =>
      document === this.root &&
      /^#\/(components\/schemas|definitions)\//.test(String(node.$ref)) &&
      !this.references.has(node);
    if ([...this.sites.values()].some(isDangling))
      this.warn('cut-short', 'the document refers to schemas and has none. Is it cut short?', this.root.label, []);
  }

  /** With several anchors of one name the target depends on the way in, which one type cannot express. */
  private linkDynamic(node: JsonObject): void {
    if (typeof node.$dynamicRef !== 'string' || '$ref' in node) return;
    const anchors = this.dynamicAnchors.get(node.$dynamicRef.replace(/^.*#/, ''));
    if (anchors?.length === 1) this.references.set(node, anchors[0]!);
  }

  /** Of another document only the parts that are referred to are linked, so nothing needless is loaded. */
  private index(document: Document): void {
    if (this.indexed.has(document)) return;
    this.indexed.add(document);
    const self = isObject(document.value) ? document.value.$self : undefined;
    const whole = this.target(document, [], document.value);
    const base = baseWithin({ $id: self }, document.url);
    this.bases.set(whole, base);
    this.identified.set(base, whole).set(document.url, whole);
    visitSites(document.value, { base, holdsNames: false }, [], (node, { base: nodeBase, holdsNames }, keys) => {
      if (document === this.root)
        this.sites.set(node, {
          node,
          base: nodeBase,
          holdsNames,
          document,
          isDispensable: keys[1] === 'securitySchemes',
        });
      const anchor =
        node.$anchor ?? node.$dynamicAnchor ?? /^#(.+)/.exec(typeof node.$id === 'string' ? node.$id : '')?.[1];
      if (typeof node.$id !== 'string' && typeof anchor !== 'string') return;
      const target = this.target(document, [...keys], node);
      const namesResource = typeof node.$id === 'string' && !node.$id.startsWith('#');
      if (namesResource && !this.identified.has(nodeBase)) this.identified.set(nodeBase, target);
      if (typeof anchor === 'string') this.identified.set(`${nodeBase}#${anchor}`, target);
      if (typeof node.$dynamicAnchor === 'string') append(this.dynamicAnchors, node.$dynamicAnchor, target);
    });
  }

  private target(document: Document, keys: readonly string[], value: unknown): Target {
    return remember(this.targets, `${document.url}#${toPointer(keys)}`, () => ({ document, keys, value }));
  }

  /** The base that holds around a target, before its own `$id` applies. */
  private baseAround({ document, keys }: Target): string {
    let base = this.bases.get(this.target(document, [], document.value)) ?? document.url;
    let value = document.value;
    for (const key of keys) {
      base = baseWithin(value, base);
      value = (value as JsonObject)[key];
    }
    return base;
  }

  private async follow(text: string, site: Site): Promise<Target | undefined> {
    const results = remember(this.resolved, site.base, () => new Map<string, Target | undefined>());
    if (results.has(text)) return results.get(text);
    const target = await this.resolve(text, site, 0);
    results.set(text, target);
    if (target && (target.document !== this.root || target.keys.some(isDataField))) {
      const { document, keys, value } = target;
      visitSites(value, { base: this.baseAround(target), holdsNames: site.holdsNames }, keys, (node, scope) => {
        if (!this.sites.has(node)) this.sites.set(node, { ...site, node, document, ...scope });
      });
    }
    return target;
  }

  private async resolve(
    text: string,
    site: Pick<Site, 'base' | 'document'>,
    hops: number,
  ): Promise<Target | undefined> {
    const split = text.indexOf('#');
    const address = split === -1 ? text : text.slice(0, split);
    const fragment = split === -1 ? '' : text.slice(split + 1);
    const resource = await this.findResource(address, site);
    if (!resource || hops > MOST_HOPS) return undefined;
    if (fragment !== '' && !decodeFragment(fragment).includes('/')) {
      return this.identified.get(`${baseWithin(resource.value, this.baseAround(resource))}#${fragment}`);
    }
    const whole = this.target(resource.document, [], resource.document.value);
    // Authors forget to escape a "%", and write `#/components/...` under an `$id` that hides the document.
    for (const start of address === '' && resource !== whole ? [resource, whole] : [resource]) {
      for (const pointer of new Set([decodeFragment(fragment), fragment])) {
        const target = await this.descend(start, pointer, hops);
        if (target) return target;
      }
    }
    return undefined;
  }

  private async findResource(
    address: string,
    { base, document }: Pick<Site, 'base' | 'document'>,
  ): Promise<Target | undefined> {
    if (address === '') return this.identified.get(base) ?? this.identified.get(document.url);
    const against = (from: string): string | undefined =>
      URL.canParse(address, from) ? new URL(address, from).href : undefined;
    const known = this.identified.get(against(base) ?? '');
    if (known) return known;
    // An `$id` is a name more often than an address, so a file beside the document comes first.
    for (const url of new Set([against(document.url), against(base)])) {
      const found = url && (await this.loader.loadReferenced(new URL(url), document));
      if (!found) continue;
      this.index(found);
      return this.target(found, [], found.value);
    }
    return undefined;
  }

  private async descend(start: Target, pointer: string, hops: number): Promise<Target | undefined> {
    let { document, keys, value } = start;
    for (const token of pointer === '' || pointer === '/' ? [] : pointer.replace(/^\//, '').split('/')) {
      const key = token.replaceAll('~1', '/').replaceAll('~0', '~');
      // A pointer may pass through a reference, as into a `schemas` map that lives in another file.
      while (isObject(value) && !Object.hasOwn(value, key) && typeof value.$ref === 'string') {
        const base = baseWithin(value, this.baseAround({ document, keys, value }));
        const next = await this.resolve(value.$ref, { base, document }, ++hops);
        if (!next) return undefined;
        ({ document, keys, value } = next);
      }
      if (typeof value !== 'object' || value === null) return undefined;
      value = own(value as JsonObject, key);
      keys = [...keys, key];
    }
    return value === undefined ? undefined : this.target(document, keys, value);
  }
}
