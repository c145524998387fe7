import { reachable } from '../common/collections.js';
import type { LiteralType, PrimitiveType, TypeNode } from './types.js';

export type Atom = PrimitiveType | LiteralType;

const ATOMS = new Set(['string', 'number', 'boolean', 'null', 'binary', 'literal']);

export const isAtom = (type: TypeNode): type is Atom => ATOMS.has(type.kind);

/** The alternatives of a type, through references to unions. A reference to anything else keeps its name. */
export function branchesOf(type: TypeNode): TypeNode[] {
  if (type.kind !== 'ref' && type.kind !== 'union') return [type];
  const open = (each: TypeNode): readonly TypeNode[] => {
    if (each.kind === 'union') return each.members;
    const inner = each.kind === 'ref' ? each.schema.type : undefined;
    return inner && (inner.kind === 'union' || inner.kind === 'ref' || isAtom(inner)) ? [inner] : [];
  };
  return [...reachable([type], open)].filter((each) => open(each).length === 0);
}

/** The alternatives of a type that has only scalar ones. */
export function atomsOf(type: TypeNode): Atom[] | undefined {
  if (type.kind === 'intersection' && type.pending?.inherited) {
    const parts = type.members.map(atomsOf);
    const common = parts.every((part) => part !== undefined) ? parts.reduce(commonAtoms) : [];
    return hasValue(common) ? common : undefined;
  }
  const branches = branchesOf(type);
  return branches.every(isAtom) ? branches : undefined;
}

function jsonTypeOf(atom: Atom): string {
  return atom.kind === 'literal' ? typeof atom.value : atom.kind === 'binary' ? 'string' : atom.kind;
}

export const hasValue = (atoms: readonly Atom[]): boolean => atoms.some((atom) => atom.kind !== 'null');

export function shareJsonType(a: readonly Atom[], b: readonly Atom[]): boolean {
  const types = new Set(a.filter((atom) => atom.kind !== 'null').map(jsonTypeOf));
  return b.some((atom) => types.has(jsonTypeOf(atom)));
}

/** The values that both allow, each in the more specific of its two forms. */
export function commonAtoms(a: readonly Atom[], b: readonly Atom[]): Atom[] {
  const literals = new Map(a.flatMap((atom) => (atom.kind === 'literal' ? [[atom.value, atom] as const] : [])));
  const primitives = new Map(a.flatMap((atom) => (atom.kind === 'literal' ? [] : [[jsonTypeOf(atom), atom] as const])));
  return b.flatMap((atom): Atom[] => {
    const type = jsonTypeOf(atom);
    const wide = primitives.get(type);
    if (atom.kind === 'literal') {
      const twin = literals.get(atom.value);
      // An inline enum that narrows another is made of that one's members.
      return twin?.of && (!atom.of || atom.of.origin.isLifted) ? [twin] : twin || wide ? [atom] : [];
    }
    if (!wide) return [...literals.values()].filter((each) => jsonTypeOf(each) === type);
    return [wide.kind === 'binary' || (atom.kind !== 'binary' && !atom.format) ? wide : atom];
  });
}

/**
 * Whether TypeScript's own `&` gives `commonAtoms` under every option. It does not once a format has become
 * a `Date`, or a literal the member of an `enum`.
 */
export function intersectNatively(a: readonly Atom[], b: readonly Atom[]): boolean {
  const formats = (atoms: readonly Atom[]): string =>
    atoms
      .flatMap((atom) => (atom.kind === 'binary' ? [' '] : atom.kind !== 'literal' && atom.format ? [atom.format] : []))
      .join();
  const enums = new Map(a.flatMap((atom) => (atom.kind === 'literal' ? [[atom.value, atom.of] as const] : [])));
  const agrees = (atom: Atom): boolean =>
    atom.kind !== 'literal' || !enums.has(atom.value) || enums.get(atom.value) === atom.of;
  return formats(a) === formats(b) && b.every(agrees);
}
