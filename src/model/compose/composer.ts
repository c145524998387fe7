import { fail } from '../../common/errors.js';
import { formatCount, LIMITS } from '../../common/limits.js';
import type { Reporter } from '../reporter.js';
import { mapChildren, UNKNOWN } from '../type-tree.js';
import type { ObjectType, Pending, Schema, TypeNode } from '../types.js';
import { exclude } from './exclusion.js';
import { Intersector, type Supervisor } from './intersector.js';
import { Shapes } from './shapes.js';

/** Recursive schemas can redeclare a property at every depth; past this one the last declaration stands. */
const DEEPEST_REDECLARATION = 12;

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

  constructor(private readonly reporter: Reporter) {}

  /** Outermost levels come first, in alias order, because a property may intersect any schema, its own included. */
  composeSchemas(inAliasOrder: readonly Schema[]): void {
    for (const schema of inAliasOrder) {
      schema.type = this.composeOutermost(schema.type);
      this.shapes.record(schema);
    }
    const types = inAliasOrder.map((schema) => this.compose(schema.type));
    inAliasOrder.forEach((schema, index) => (schema.type = types[index]!));
  }

  compose(type: TypeNode, redeclarations = 0, standsAlone = true): TypeNode {
    if (type.kind === 'intersection' && type.pending) {
      const depth = redeclarations + (type.pending.inherited ? 1 : 0);
      return this.compose(
        depth > DEEPEST_REDECLARATION ? type.members.at(-1)! : this.composeOutermost(type),
        depth,
        standsAlone,
      );
    }
    if (type.kind === 'object') this.spend(type.properties.length);
    const childStandsAlone = type.kind === 'union' ? standsAlone : type.kind !== 'intersection';
    const settled = type.kind === 'object' ? settleMentions(type, standsAlone) : type;
    return mapChildren(settled, (child) => this.compose(child, redeclarations, childStandsAlone));
  }

  complain(message: string, { at }: Pending): void {
    if (at) this.reporter.warn('contradiction', message, at);
  }

  spend(steps: number): void {
    if ((this.steps += steps) <= LIMITS.mergeSteps) return;
    const problem = `Written out, the schemas have more than ${formatCount(LIMITS.mergeSteps)} properties, which is the limit.`;
    fail('input', `${problem} Name the parts that allOf and oneOf repeat, and refer to them with $ref.`);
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
