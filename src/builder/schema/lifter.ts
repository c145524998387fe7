import { remember } from '../../common/collections.js';
import { asList, asText, isObject, type JsonObject } from '../../common/json.js';
import { inPlainKeywords } from '../../document/dialects/index.js';
import { isDataField } from '../../fetcher/reference-sites.js';
import type { Origin, Schema, TypeNode } from '../../model/types.js';
import type { BuildOptions } from '../options.js';
import { listedValues } from './enums.js';
import type { Registry } from './registry.js';

/** What the schemas that are being read belong to. */
export interface Owner {
  /** The object of a schema or an operation, whose name is not known yet. Absent if `words` say it all. */
  node?: object;
  place: string;
  words: readonly string[];
  /** Whether `words` end in the name of a property or a parameter. */
  isField?: boolean;
  /** Whether an `allOf` or a union lies on the way to it. */
  isInPart?: boolean;
  /** Whether `words` name the part that is read, and not what holds it. */
  isWhole?: boolean;
}

/** A shared part with more values than this is written once. A smaller one reads better where it is used. */
const BULKY = 16;

function weightOf(node: unknown): number {
  if (!isObject(node) && !Array.isArray(node)) return 1;
  let weight = 0;
  for (const [key, member] of Object.entries(node)) {
    if (key === 'enum' || !isDataField(key)) weight += weightOf(member);
    if (weight > BULKY) break;
  }
  return weight;
}

/** The values of an `enum`, or of a union of single values, as TypeBox writes one. */
function enumValuesOf(node: JsonObject): readonly unknown[] {
  const branches = asList(node.anyOf ?? node.oneOf).map((branch) =>
    isObject(branch) ? listedValues(branch) : undefined,
  );
  // The values go into the hash of a name, so an `enum` counts as it is written even where a dialect replaces it.
  const listed = node.enum ?? inPlainKeywords(node).enum;
  const values = Array.isArray(listed) ? listed : branches.every((each) => each?.length === 1) ? branches.flat() : [];
  return values.every((value) => value === null || typeof value === 'string' || typeof value === 'number')
    ? values
    : [];
}

/** Gives a name and a file to some schemas that are written inline: bulky shared ones, and by option enums and titled objects. */
export class Lifter {
  /** While conditions are read, which only narrow what is declared elsewhere. */
  isSuspended = false;
  private owner?: Owner;
  private readonly lifted = new Map<string, Schema>();
  private readonly bulky = new Map<JsonObject, boolean>();
  private readonly isOn: boolean;

  constructor(
    private readonly options: BuildOptions,
    private readonly registry: Registry,
  ) {
    this.isOn = options.nameInlineEnums || options.schemaNaming === 'title';
  }

  /** Whether a schema is read alike whatever holds it. */
  get isIdle(): boolean {
    return !this.isOn && !this.isSuspended;
  }

  within<Result>(owner: Owner, work: () => Result): Result {
    const outer = this.owner;
    this.owner = owner;
    const result = work();
    this.owner = outer;
    return result;
  }

  inProperty(name: string, node: JsonObject, read: (node: unknown) => TypeNode): TypeNode {
    const { owner } = this;
    return this.isOn && owner
      ? this.within({ ...owner, words: [...owner.words, name], isField: true }, () => read(node))
      : read(node);
  }

  inComposition(work: () => void): void {
    const { owner } = this;
    if (this.isOn && owner) this.within({ ...owner, isInPart: true }, work);
    else work();
  }

  suspended<Result>(work: () => Result): Result {
    const outer = this.isSuspended;
    this.isSuspended = true;
    const result = work();
    this.isSuspended = outer;
    return result;
  }

  /** The schema for an inline one that the options name. */
  byOption(node: JsonObject): Schema | undefined {
    const { owner, options } = this;
    if (!this.isOn || !owner || this.isSuspended || node.$ref !== undefined) return undefined;
    const values = options.nameInlineEnums && owner.isField ? enumValuesOf(node) : [];
    // One value in a part of a composition is a tag, or narrows what another part declares.
    const isEnum = values.length > (owner.isInPart ? 1 : 0);
    const title = options.schemaNaming === 'title' && isObject(node.properties) ? asText(node.title) : undefined;
    // Frameworks that inline every schema repeat one under its title.
    if (title)
      return this.lift(`title ${JSON.stringify(node)}`, node, {
        name: title,
        title,
        place: `${title} ${Object.keys(node.properties!).join()}`,
      });
    if (!isEnum) return undefined;
    const place = `${owner.place} ${owner.words.join(' ')} ${JSON.stringify(values)}`;
    return this.lift(
      `${place} ${String(node.nullable)} ${String(node.type)}`,
      node,
      { name: owner.words.join('_'), owner: owner.node, place },
      true,
    );
  }

  /** The schema for that of a parameter, a body or a response which operations share, if it is bulky. */
  shared(node: JsonObject): Schema | undefined {
    const { owner } = this;
    if (!owner || owner.node || !remember(this.bulky, node, () => weightOf(node) > BULKY)) return undefined;
    const name = owner.words.join('_');
    return this.lift(`${owner.place} ${name}`, node, { name, place: `${owner.place} ${name}` });
  }

  private lift(
    key: string,
    node: JsonObject,
    origin: Pick<Origin, 'name' | 'place' | 'title' | 'owner'>,
    isEnum = false,
  ): Schema {
    return remember(this.lifted, key, () =>
      this.registry.addLifted({ ...origin, node, isComponent: false, isLifted: true }, isEnum),
    );
  }
}
