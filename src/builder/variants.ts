import { append, reachable } from '../common/collections.js';
import { isLeaf, mapChildren, NEVER, ref, walk } from '../model/type-tree.js';
import type { Property, Schema, TypeNode } from '../model/types.js';
import type { Composer } from './compose/composer.js';
import { deriveSchema, draft } from './drafts.js';

export type Direction = 'Request' | 'Response';

const LEFT_OUT = { Request: 'readOnly', Response: 'writeOnly' } as const;

/** The forms of types as one side sends them: requests without `readOnly` properties, responses without `writeOnly`. */
export class Variants {
  private readonly forms: Record<Direction, Map<Schema, Schema>> = { Request: new Map(), Response: new Map() };

  /** Makes a variant of each schema that reaches a left-out property or one of `withUploads`, however many references away. */
  constructor(
    inAliasOrder: readonly Schema[],
    private readonly composer: Composer,
    private readonly finalTypes: ReadonlyMap<TypeNode, unknown>,
    /** Those with a property that is a file in a request and text in a response. */
    withUploads: readonly Schema[],
  ) {
    const users = new Map<Schema, Schema[]>();
    const holders = { Request: new Set<Schema>(), Response: new Set<Schema>() };
    for (const schema of inAliasOrder) {
      const note = (type: TypeNode): void => {
        if (type.kind === 'ref') append(users, type.schema, schema);
        if (type.kind !== 'object') return;
        if (type.properties.some(({ readOnly, isAssumed }) => readOnly || isAssumed)) holders.Request.add(schema);
        if (type.properties.some(({ writeOnly }) => writeOnly)) holders.Response.add(schema);
      };
      walk(schema.type, note, finalTypes);
    }
    for (const direction of ['Request', 'Response'] as const) {
      const withUsers = (schemas: Iterable<Schema>): Set<Schema> => reachable(schemas, (each) => users.get(each) ?? []);
      const shortened = withUsers(holders[direction]);
      const retyped = withUsers(direction === 'Response' ? withUploads : []);
      const forms = this.forms[direction];
      for (const schema of inAliasOrder) {
        if (!shortened.has(schema) && !retyped.has(schema)) continue;
        const difference = shortened.has(schema)
          ? `without \`${LEFT_OUT[direction]}\` properties`
          : 'where a file is text';
        const summary = `The form in ${direction.toLowerCase()}s, ${difference}.`;
        forms.set(schema, deriveSchema(schema, direction, { summary, deprecated: schema.docs.deprecated }));
      }
      for (const [schema, variant] of forms) draft(variant).type = this.strip(schema.type, direction);
      composer.composeSchemas([...forms.values()]);
    }
  }

  get schemas(): Schema[] {
    return [...this.forms.Request.values(), ...this.forms.Response.values()];
  }

  /** The form of a composed type in one direction. */
  of(type: TypeNode, direction: Direction): TypeNode {
    const stripped = this.strip(type, direction);
    return stripped === type ? type : this.composer.compose(stripped);
  }

  private strip(type: TypeNode, direction: Direction): TypeNode {
    if (type.kind === 'ref') {
      const variant = this.forms[direction].get(type.schema);
      return variant ? ref(variant) : type;
    }
    if (isLeaf(type) || this.finalTypes.has(type)) return type;
    let kept = type;
    const isLeftOut = (property: Property): boolean => property[LEFT_OUT[direction]];
    if (type.kind === 'object' && type.properties.some(isLeftOut)) {
      const properties = type.properties.filter((property) => !isLeftOut(property));
      // With nothing left it is open, so that a value that was read can be sent back.
      const index = properties.length === 0 && type.index === NEVER ? undefined : type.index;
      kept = { ...type, properties, index, leftOut: type.properties.filter(isLeftOut).map(({ name }) => name) };
    }
    if (direction === 'Request' && kept.kind === 'object' && kept.properties.some(({ isAssumed }) => isAssumed)) {
      kept = {
        ...kept,
        properties: kept.properties.map((each) =>
          each.isAssumed ? { ...each, required: false, isAssumed: false } : each,
        ),
      };
    }
    const result = mapChildren(kept, (child) => this.strip(child, direction));
    // A part that has lost all its properties would block the others, so the intersection is composed again.
    return result.kind === 'intersection' && result !== type ? { ...result, pending: { inherited: true } } : result;
  }
}
