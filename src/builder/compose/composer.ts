import { fail } from '../../common/errors.js';
import { formatCount, LIMITS } from '../../common/limits.js';
import type { Reporter } from '../../document/reporter.js';
import { aliased, isLeaf, mapChildren, UNKNOWN, walk } from '../../model/type-tree.js';
import type { IntersectionType, ObjectType, Pending, Schema, TypeNode } from '../../model/types.js';
import { draft } from '../drafts.js';
import { exclude } from './exclusion.js';
import { Intersector, type Supervisor } from './intersector.js';
import { Shapes } from './shapes.js';

/** Schemas that write each other out multiply, so past this many properties in one type the last part stands alone. */
const MOST_NESTED_STEPS = 20_000;

function pendingIn(types: readonly TypeNode[]): Set<Pending> {
  const found = new Set<Pending>();
  for (const type of types)
    walk(type, (each) => each.kind === 'intersection' && each.pending && found.add(each.pending));
  return found;
}

/** Gives the properties that nothing declared the type of the index, and keeps an object of only those open. */
function settleMentions(object: ObjectType, standsAlone: boolean): ObjectType {
  if (!object.properties.some(({ role }) => role === 'mention')) return object;
  const type = object.index?.kind === 'never' ? UNKNOWN : (object.index ?? UNKNOWN);
  const properties = object.properties.map((each) =>
    each.role === 'mention' && standsAlone ? { ...each, type } : each,
  );
  const isOpen = standsAlone && object.properties.every(({ role }) => role === 'mention');
  return { ...object, properties, index: object.index ?? (isOpen ? UNKNOWN : undefined) };
}

/** Replaces every pending intersection by the type that it means. */
export class Composer implements Supervisor {
  private readonly shapes = new Shapes();
  private readonly intersector = new Intersector(this.shapes, this);
  private steps = 0;
  private stepsAtOpening = 0;
  /** The schemas whose properties are being written out. */
  private opened: readonly Schema[] = [];

  private readonly composeAlone = (type: TypeNode): TypeNode => this.compose(type, true);
  private readonly composeAsPart = (type: TypeNode): TypeNode => this.compose(type, false);

  constructor(
    private readonly reporter: Reporter,
    /** Types that need no composing, each with the steps that it counts for. */
    private readonly finalTypes: ReadonlyMap<TypeNode, number>,
  ) {}

  /** Outermost levels come first, in alias order, because a property may intersect any schema, its own included. */
  composeSchemas(inAliasOrder: readonly Schema[]): void {
    for (const schema of inAliasOrder) {
      draft(schema).type = this.composeOutermost(schema.type);
      this.shapes.record(schema);
    }
    const types = inAliasOrder.map((schema) => this.compose(schema.type));
    inAliasOrder.forEach((schema, index) => (draft(schema).type = types[index]!));
  }

  compose(type: TypeNode, standsAlone = true): TypeNode {
    if (type.kind === 'intersection' && type.pending) return this.composePending(type, standsAlone);
    if (isLeaf(type)) return type;
    const steps = this.finalTypes.get(type);
    this.spend(steps ?? (type.kind === 'object' ? type.properties.length : 0));
    if (steps !== undefined) return type;
    const childStandsAlone = type.kind === 'union' ? standsAlone : type.kind !== 'intersection';
    const settled = type.kind === 'object' ? settleMentions(type, standsAlone) : type;
    return mapChildren(settled, childStandsAlone ? this.composeAlone : this.composeAsPart);
  }

  complain(message: string, { at }: Pending): void {
    if (at) this.reporter.warn('contradiction', message, at);
  }

  spend(steps: number): void {
    if ((this.steps += steps) <= LIMITS.mergeSteps) return;
    const problem = `Written out, the schemas have more than ${formatCount(LIMITS.mergeSteps)} properties, which is the limit.`;
    fail('input', `${problem} Name the parts that allOf and oneOf repeat, and refer to them with $ref.`);
  }

  /**
   * Writing a named schema out copies its properties, and one of those may intersect that very schema. There the
   * name stands alone, which admits every valid value and ends the recursion.
   */
  private composePending(type: IntersectionType, standsAlone: boolean): TypeNode {
    if (this.opened.length === 0) this.stepsAtOpening = this.steps;
    else if (this.steps - this.stepsAtOpening > MOST_NESTED_STEPS)
      return this.compose(type.members.at(-1) ?? UNKNOWN, standsAlone);
    const result = this.composeOutermost(type);
    const named = aliased(type);
    if (named.length === 0) return this.compose(result, standsAlone);
    const brought = pendingIn([result]);
    if (brought.size > 0) for (const own of pendingIn(type.members)) brought.delete(own);
    if (brought.size === 0) return this.compose(result, standsAlone);
    if (named.some((schema) => this.opened.includes(schema))) {
      return this.compose(
        type.members.findLast((member) => aliased(member).length > 0)!,
        standsAlone,
      );
    }
    const outer = this.opened;
    this.opened = [...outer, ...named];
    const composed = this.compose(result, standsAlone);
    this.opened = outer;
    return composed;
  }

  private composeOutermost(type: TypeNode): TypeNode {
    if (type.kind === 'union') return mapChildren(type, (member) => this.composeOutermost(member));
    if (type.kind !== 'intersection' || !type.pending) return type;
    const { pending } = type;
    const result = this.intersector.intersect(
      type.members.map((member) => this.composeOutermost(member)),
      pending,
    );
    return pending.without ? exclude(result, pending.without, this.shapes) : result;
  }
}
