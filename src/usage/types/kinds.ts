// What JSON values a written type and a declared one stand for, and how a message shows each.
import type { NamedApi } from '../../model/named.js';
import { remember } from '../../common/collections.js';
import type { Scalar, Schema, TypeNode } from '../../model/types.js';

import ts = require('typescript');

/** `instance` is a `Date`, a `Map` or the like, which JSON never gives. */
export type Kind = 'any' | 'null' | 'string' | 'number' | 'boolean' | 'array' | 'object' | 'instance' | 'function';

export interface WrittenMember {
  kind: Kind;
  type: ts.Type;
  value?: Scalar;
}

const { TypeFlags } = ts;
const BUILT_IN: Readonly<Record<string, Kind>> = {
  Date: 'instance',
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
};

function kindOfWritten(type: ts.Type, checker: ts.TypeChecker): Kind {
  const { flags } = type;
  if (flags & (TypeFlags.Null | TypeFlags.VoidLike)) return 'null';
  if (flags & TypeFlags.StringLike) return 'string';
  if (flags & TypeFlags.NumberLike) return 'number';
  if (flags & TypeFlags.BooleanLike) return 'boolean';
  if (type.isIntersection()) {
    const kinds = type.types.map((each) => kindOfWritten(each, checker));
    // A brand, as in `string & { brand: 'Id' }`.
    return kinds.find((kind) => kind !== 'object' && kind !== 'any') ?? (kinds.includes('object') ? 'object' : 'any');
  }
  if (!(flags & TypeFlags.Object)) return 'any';
  if (checker.isArrayLikeType(type)) return 'array';
  if (/^(Readonly)?(Map|Set)$/.test(type.symbol?.name ?? '')) return 'instance';
  if (type.symbol?.declarations?.[0]?.getSourceFile().hasNoDefaultLib && type.symbol.flags & ts.SymbolFlags.Interface)
    return BUILT_IN[type.symbol.name] ?? 'any';
  if (type.getCallSignatures().length > 0) return 'function';
  // `{}` and `Record<string, any>` take a list too.
  const saysSomething = checker.getIndexInfosOfType(type).some((index) => !(index.type.flags & TypeFlags.Any));
  return type.getProperties().length > 0 || saysSomething ? 'object' : 'any';
}

export function membersOfWritten(type: ts.Type, checker: ts.TypeChecker): WrittenMember[] {
  return (type.isUnion() ? type.types : [type]).map((each) => ({
    kind: kindOfWritten(each, checker),
    type: each,
    value: each.isStringLiteral() || each.isNumberLiteral() ? each.value : undefined,
  }));
}

export function kindOfDeclared(type: TypeNode): Kind {
  if (type.kind === 'literal') return typeof type.value as Kind;
  return type.kind === 'tuple' ? 'array' : (type.kind as Kind);
}

const schemaNames = new WeakMap<NamedApi, Map<Schema, string>>();

export const nameOfSchema = (schema: Schema, api: NamedApi): string | undefined =>
  remember(schemaNames, api, () => new Map(api.schemas.map(({ source, name }) => [source, name]))).get(schema);

export const shortened = (text: string): string => (text.length > 80 ? `${text.slice(0, 80)}…` : text);

/** With `isOutline`, an object that has no name is not spelt out, so the text stays when it gains a property. */
export function declaredText(types: readonly TypeNode[], api: NamedApi, isOutline = false): string {
  const textOf = (type: TypeNode): string => {
    if (type.kind === 'ref') return nameOfSchema(type.schema, api) ?? 'object';
    if (type.kind === 'literal') return JSON.stringify(type.value);
    if (type.kind === 'array')
      return type.items.kind === 'union' ? `(${textOf(type.items)})[]` : `${textOf(type.items)}[]`;
    if (type.kind === 'union' || type.kind === 'intersection')
      return type.members.map(textOf).join(type.kind === 'union' ? ' | ' : ' & ');
    return type.kind === 'object' && type.properties.length > 0 && !isOutline
      ? `{ ${type.properties.map(({ name }) => name).join(', ')} }`
      : type.kind;
  };
  return shortened([...new Set(types.map(textOf))].join(' | '));
}
