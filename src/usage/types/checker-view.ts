import { once, remember } from '../../common/collections.js';
import { own } from '../../common/json.js';
import { shortened, type Kind, type ObjectView, type PropertyView, type TypeView } from '../../compare/view.js';
import type { Member } from '../../compare/view.js';
import { keyOf } from '../source/scopes.js';

import ts = require('typescript');

/** The symbol of a property, or of the interface or alias that an object type is declared by. */
export type CheckerSource = ts.Symbol | undefined;

const { TypeFlags, SymbolFlags } = ts;
const BUILT_IN: Readonly<Record<string, Kind>> = {
  Date: 'instance',
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
};

const isOfStandardLibrary = ({ symbol }: ts.Type): boolean =>
  !!symbol?.declarations?.[0]?.getSourceFile().hasNoDefaultLib && !!(symbol.flags & SymbolFlags.Interface);

function kindOf(type: ts.Type, checker: ts.TypeChecker): Kind {
  const { flags } = type;
  if (flags & (TypeFlags.Null | TypeFlags.VoidLike)) return 'null';
  if (flags & TypeFlags.StringLike) return 'string';
  if (flags & TypeFlags.NumberLike) return 'number';
  if (flags & TypeFlags.BooleanLike) return 'boolean';
  if (type.isIntersection()) {
    const kinds = type.types.map((each) => kindOf(each, checker));
    // A brand, as in `string & { brand: 'Id' }`, is the kind that it brands.
    return kinds.find((kind) => kind !== 'object' && kind !== 'any') ?? (kinds.includes('object') ? 'object' : 'any');
  }
  if (!(flags & TypeFlags.Object)) return 'any';
  if (checker.isArrayLikeType(type)) return 'array';
  if (/^(Readonly)?(Map|Set)$/.test(type.symbol?.name ?? '')) return 'instance';
  if (isOfStandardLibrary(type)) return own(BUILT_IN, type.symbol.name) ?? 'any';
  if (type.getCallSignatures().length > 0) return 'unchecked';
  // `{}` and `Record<string, any>` take a list too.
  const saysSomething = checker.getIndexInfosOfType(type).some((index) => !(index.type.flags & TypeFlags.Any));
  return type.getProperties().length > 0 || saysSomething ? 'object' : 'any';
}

const isField = ({ flags, name, valueDeclaration }: ts.Symbol): boolean =>
  !(flags & (SymbolFlags.Method | SymbolFlags.Accessor)) &&
  !(name.startsWith('#') && valueDeclaration && ts.isClassElement(valueDeclaration));

/** The adapter from the types of TypeScript's checker to the comparer's view. `undefined` counts as `null`. */
export class CheckerViews {
  private readonly objects = new Map<ts.Type, ObjectView<CheckerSource>>();

  /** With `isSent`, a type stands for what `JSON.stringify` makes of its values. */
  constructor(
    readonly checker: ts.TypeChecker,
    private readonly isSent = false,
  ) {}

  of(type: ts.Type): TypeView<CheckerSource> {
    return { members: once(() => this.membersOf(type)), text: () => shortened(this.checker.typeToString(type)) };
  }

  private membersOf(type: ts.Type): Member<CheckerSource>[] {
    const members = (type.isUnion() ? type.types : [type]).map((each) => this.memberFor(each));
    // The checker has `boolean` as the union of `true` and `false`.
    const isWholeBoolean = members.filter(({ kind }) => kind === 'boolean').length > 1;
    return members.map((each) => (isWholeBoolean && each.kind === 'boolean' ? { kind: 'boolean' } : each));
  }

  private memberFor(type: ts.Type): Member<CheckerSource> {
    const { checker } = this;
    const kind = kindOf(type, checker);
    if (this.isSent && (kind === 'instance' || (kind === 'object' && type.getProperty('toJSON'))))
      return { kind: type.symbol?.name === 'Date' ? 'string' : 'any' };
    if (kind === 'array')
      return { kind, list: { item: () => this.of(type.getNumberIndexType() ?? checker.getAnyType()) } };
    if (kind === 'object') return { kind, object: remember(this.objects, type, () => this.objectFor(type)) };
    if (type.flags & TypeFlags.BooleanLiteral) return { kind, value: checker.typeToString(type) === 'true' };
    return { kind, value: type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined };
  }

  private objectFor(type: ts.Type): ObjectView<CheckerSource> {
    const viewOf = (field: ts.Symbol): PropertyView<CheckerSource> => ({
      source: field,
      name: field.name,
      isOptional: !!(field.flags & SymbolFlags.Optional),
      type: this.of(this.checker.getTypeOfSymbol(field)),
    });
    const symbol = type.aliasSymbol ?? type.symbol;
    const otherValues = type.getStringIndexType() ?? type.getNumberIndexType();
    return {
      source: symbol,
      // An intersection with no name has no symbol, and is known by its parts.
      family: symbol ?? (type.isIntersection() ? type.types.find((each) => each.symbol)?.symbol : undefined) ?? type,
      text: () => this.of(type).text(),
      isOpen: otherValues !== undefined,
      properties: once(
        () =>
          new Map(
            type
              .getProperties()
              .filter(isField)
              .map((field) => [field.name, viewOf(field)]),
          ),
      ),
      otherValues: () => otherValues && this.of(otherValues),
    };
  }
}

/** `Book.title`, by the type that declares the property. */
export function labelOfProperty({ name, declarations }: ts.Symbol): string {
  const holder = declarations?.[0]?.parent;
  const owner = holder && keyOf(((ts.isTypeLiteralNode(holder) ? holder.parent : holder) as ts.NamedDeclaration).name);
  return owner ? `${owner}.${name}` : name;
}
