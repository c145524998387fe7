import { reachable } from '../common/collections.js';
import { atomsOf, commonAtoms, intersectNatively } from '../model/scalars.js';
import { facetsOf, sameType } from '../model/type-tree.js';
import type { ObjectType, Property, TypeNode } from '../model/types.js';

export interface InterfaceParts {
  bases: TypeNode[];
  body?: ObjectType;
}

/** All the properties of a base, or nothing if an interface cannot safely extend it. */
function inheritedFrom(base: TypeNode): Property[] | undefined {
  const facets = [...reachable([base], facetsOf)].filter(({ kind }) => kind !== 'ref' && kind !== 'intersection');
  const isExtensible = (facet: TypeNode): facet is ObjectType =>
    facet.kind === 'object' &&
    !facet.properties.some(({ keyPrefix }) => keyPrefix) &&
    (!facet.index || facet.index.kind === 'unknown' || (facet.index.kind === 'never' && facet.properties.length > 0));
  return facets.every(isExtensible) ? facets.flatMap(({ properties }) => properties) : undefined;
}

/** `extends` demands that a redeclaration be narrower, where `&` would narrow it. */
function narrows(own: Property, inherited: Property): boolean {
  if (inherited.required && !own.required) return false;
  if (sameType(own.type, inherited.type) || (inherited.type.kind === 'unknown' && own.required)) return true;
  const [atoms, wider] = [atomsOf(own.type), atomsOf(inherited.type)];
  if (!atoms || !wider || !intersectNatively(wider, atoms)) return false;
  return atoms.every((atom) => commonAtoms(wider, [atom]).some((common) => sameType(common, atom)));
}

/** The type as an interface, if there is one that means the same. */
export function asInterface(type: TypeNode): InterfaceParts | undefined {
  if (type.kind === 'object') return { bases: [], body: type };
  if (type.kind !== 'intersection') return undefined;
  const bases = type.members.filter(({ kind }) => kind === 'ref');
  const [body, ...more] = type.members.filter(({ kind }) => kind !== 'ref');
  if (more.length > 0 || (body && (body.kind !== 'object' || !inheritedFrom(body)))) return undefined;
  const own = new Map(body?.properties.map((each) => [each.name, each]));
  const holders = new Map<string, TypeNode>();
  for (const base of bases) {
    const properties = inheritedFrom(base);
    if (!properties) return undefined;
    for (const inherited of properties) {
      const redeclared = own.get(inherited.name);
      if ((holders.get(inherited.name) ?? base) !== base || (redeclared && !narrows(redeclared, inherited)))
        return undefined;
      holders.set(inherited.name, base);
    }
  }
  return { bases, body };
}
