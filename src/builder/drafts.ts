import { property, UNKNOWN } from '../model/type-tree.js';
import type { Docs, Pending, Property, Schema, TypeNode } from '../model/types.js';

/** A part of the model while it is built. Schemas refer to each other in circles, so they are made first and filled later. */
export type Draft<Part> = { -readonly [Key in keyof Part]: Part[Key] };

export const draft = <Part>(part: Part): Draft<Part> => part;

/** A property that is named here, and declared elsewhere or nowhere. */
export function mention(name: string, required: boolean): Property {
  return { ...property(name, UNKNOWN, required), role: 'mention' };
}

export function deriveSchema(from: Schema, role: 'Base' | 'Request' | 'Response', docs: Docs): Schema {
  const origin = {
    ...from.origin,
    title: undefined,
    owner: undefined,
    place: `${from.origin.place} ${role}`,
    isComponent: false,
  };
  return { type: UNKNOWN, docs, origin, derived: { from, role } };
}

/** An intersection that the composer has yet to work out. */
export function allOf(types: readonly TypeNode[], pending: Pending): TypeNode {
  const members = types.filter((type) => type.kind !== 'unknown');
  if (members.length < 2 && !pending.without) return members[0] ?? UNKNOWN;
  return { kind: 'intersection', members, pending };
}

/** Whether two declarations of one property demand it, and whether only by `requiredByDefault`. */
export function demandOf(a: Property, b: Property): Pick<Property, 'required' | 'isAssumed'> {
  const required = a.required || b.required;
  const isDeclared = (a.required && !a.isAssumed) || (b.required && !b.isAssumed);
  return { required, isAssumed: (required && !isDeclared) || undefined };
}
