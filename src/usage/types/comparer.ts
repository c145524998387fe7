import { groupBy, remember } from '../../common/collections.js';
import type { NamedApi } from '../../model/named.js';
import { membersOf } from '../../model/type-tree.js';
import type { ObjectType, Schema, TypeNode } from '../../model/types.js';
import type { FindingCode } from '../result.js';
import { keyOf } from '../source/scopes.js';
import { alternativesOf, isOpenObject, itemsOf, objectsAmong, propertyOf, saysNothing } from '../flow/declared.js';
import type { BodyPath } from '../flow/flow.js';
import { declaredText, kindOfDeclared, membersOfWritten, shortened, type WrittenMember } from './kinds.js';

import ts = require('typescript');

/**
 * One way in which a written type and a response differ. Three are no findings: the document leaves `optional`
 * what the type requires, the type is `narrower`, as a union of words is for a string, or it is `wider`, as `any` is.
 */
export interface Difference {
  code: FindingCode | 'optional' | 'narrower' | 'wider';
  /** From the part that the type stands for. */
  path: BodyPath;
  /** The property, or for the whole type the place where it is written. */
  at: ts.Node;
  /** Up to "the response". */
  problem: string;
  /** The property is optional, so another response may be the one that has it. */
  mayBeElsewhere?: boolean;
  isDate?: boolean;
  /** Its object has no `required` list at all. */
  lacksRequiredList?: boolean;
}

/** A named type of the project that was compared with a part of a response. */
export interface Pairing {
  declaration: ts.Declaration;
  /** Absent if that part is not one schema. */
  schema?: Schema;
  differences: readonly Difference[];
  /** It is the written type itself or its item, and not that of some property. */
  isAtTop: boolean;
}

/** What is being compared, as a message names it. */
interface Target {
  at: ts.Node;
  label: string;
  allowsNull: boolean;
}

const [DEEPEST, MOST_STEPS, MOST_LISTED] = [40, 50_000, 3];

export const isError = ({ code }: Difference): boolean => code === 'unknown-property' || code === 'wrong-type';

/** `string[]` for a list of objects is further off than an object with any number of wrong properties. */
function misfitOf(differences: readonly Difference[]): number {
  const isOfOtherKind = differences.some(
    ({ code, path }) => code === 'wrong-type' && path.every((step) => step === 'item'),
  );
  return isOfOtherKind ? Number.MAX_SAFE_INTEGER : differences.filter(isError).length;
}

const under = (step: BodyPath[number], differences: readonly Difference[]): Difference[] =>
  differences.map((each) => ({ ...each, path: [step, ...each.path] }));

/** `Book.title`, by the type that declares the property. */
function labelOf({ name, declarations }: ts.Symbol): string {
  const holder = declarations?.[0]?.parent;
  const owner = holder && keyOf(((ts.isTypeLiteralNode(holder) ? holder.parent : holder) as ts.NamedDeclaration).name);
  return owner ? `${owner}.${name}` : name;
}

function soleSchema(declared: readonly TypeNode[]): Schema | undefined {
  const schemas = new Set(
    declared
      .flatMap(membersOf)
      .flatMap((each) => (each.kind === 'null' ? [] : each.kind === 'ref' ? each.schema : undefined)),
  );
  return schemas.size === 1 ? [...schemas][0] : undefined;
}

/** Compares one written type with what the document declares. */
export class Comparer {
  readonly pairings: Pairing[] = [];
  /** The declarations of the properties that the response has, or may have. */
  readonly present = new Set<ts.Node>();
  isTooDeep = false;
  /** A pair that is met again, as in a recursive type, has been judged or is being judged. */
  private readonly met = new Map<ts.Type, Map<object, readonly Difference[]>>();
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly api: NamedApi,
    /** Those that the option `formats` gives a type of the user's choice. */
    private readonly formats: readonly string[],
  ) {}

  compare(type: ts.Type, declared: readonly TypeNode[], target: Target): Difference[] {
    if (this.depth > DEEPEST || ++this.steps > MOST_STEPS) this.isTooDeep = true;
    if (this.isTooDeep) return [];
    this.depth++;
    const differences = this.differences(type, declared, target);
    this.depth--;
    return differences;
  }

  private differences(type: ts.Type, declared: readonly TypeNode[], { at, label, allowsNull }: Target): Difference[] {
    const all = membersOfWritten(type, this.checker);
    const written = all.filter(({ kind }) => kind !== 'null');
    const alternatives = alternativesOf(declared);
    const isMapped = alternatives.some((each) => 'format' in each && this.formats.includes(each.format!));
    const narrower: Difference = { code: 'narrower', path: [], at, problem: '' };
    if (isMapped || written.every(({ kind }) => kind === 'function')) return [];
    if (written.some(({ kind }) => kind === 'any')) return [{ ...narrower, code: 'wider' }];
    if (saysNothing(alternatives)) return [narrower];
    const differ = (code: FindingCode, there: string): Difference => {
      const text = shortened(this.checker.typeToString(type));
      return { code, path: [], at, problem: `${label} is ${text}, and ${there} in` };
    };
    const values = alternatives.flatMap((each) => (each.kind === 'literal' ? each.value : []));
    const admits = ({ kind, value }: WrittenMember, other: TypeNode): boolean =>
      kind === kindOfDeclared(other) && (value === undefined || other.kind !== 'literal' || value === other.value);
    const fitting = written.filter((member) => alternatives.some((each) => admits(member, each)));
    if (fitting.length === 0) {
      const there = declaredText(values.length > 0 ? alternatives : declared, this.api);
      return [{ ...differ('wrong-type', there), isDate: written.some(({ kind }) => kind === 'instance') }];
    }
    const lacksNull = !allowsNull && all.length === written.length && alternatives.some(({ kind }) => kind === 'null');
    const lacking = values.filter(
      (value) => typeof value !== 'boolean' && !written.some((member) => admits(member, { kind: 'literal', value })),
    );
    // Of a union, the member that fits best is taken to be meant.
    const [inner = []] = fitting
      .map((member) => this.inside(member, declared, alternatives, { at, label, allowsNull: false }))
      .sort((a, b) => misfitOf(a) - misfitOf(b));
    return [
      ...(lacksNull ? [differ('missing-null', 'may be null')] : []),
      ...(lacking.length > 0
        ? [
            differ(
              'missing-value',
              `may also be ${shortened(lacking.map((value) => JSON.stringify(value)).join(' or '))}`,
            ),
          ]
        : []),
      ...(values.length === 0 && written.some(({ value }) => value !== undefined) ? [narrower] : []),
      ...inner,
    ];
  }

  private inside(
    { kind, type }: WrittenMember,
    declared: readonly TypeNode[],
    alternatives: TypeNode[],
    target: Target,
  ): readonly Difference[] {
    if (kind === 'array') {
      const item = type.getNumberIndexType();
      const label = `an item of ${target.label}`;
      return item ? under('item', this.compare(item, alternatives.flatMap(itemsOf), { ...target, label })) : [];
    }
    if (kind !== 'object') return [];
    const objects = objectsAmong(alternatives);
    const judged = remember(this.met, type, () => new Map<object, readonly Difference[]>());
    const key = objects.length === 1 ? objects[0]! : declared[0]!;
    const known = judged.get(key);
    if (known) return known;
    judged.set(key, []);
    // What is wrong with a declaration is said once, at the first path to it.
    const differences = [...groupBy(this.ofObject(type, objects, target), ({ at }) => at).values()].flatMap((all) =>
      [...groupBy(all, ({ problem }) => problem).values()].map(([first]) => first!),
    );
    judged.set(key, differences);
    const [declaration] = (type.aliasSymbol ?? type.symbol)?.declarations ?? [];
    if (declaration)
      this.pairings.push({ declaration, schema: soleSchema(declared), differences, isAtTop: ts.isTypeNode(target.at) });
    return differences;
  }

  private ofObject(type: ts.Type, objects: readonly ObjectType[], target: Target): Difference[] {
    const { checker } = this;
    const isField = ({ flags }: ts.Symbol): boolean => !(flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor));
    const fields = type.getProperties().filter(isField);
    const isOpen = objects.some(isOpenObject);
    // With nothing in common, even optional properties show that the type is for something else.
    const sharesNothing = !fields.some(({ name }) => objects.some((each) => propertyOf(each, name)));
    if (sharesNothing && !isOpen && fields.length > MOST_LISTED) {
      const names = `${fields
        .slice(0, MOST_LISTED)
        .map(({ name }) => name)
        .join(', ')} and ${fields.length - MOST_LISTED} more`;
      const problem = `no property of ${shortened(checker.typeToString(type))} (${names}) is in`;
      return [{ code: 'unknown-property', path: [], at: target.at, problem }];
    }
    const ofFields = fields.flatMap((field): Difference[] => {
      const { name } = field;
      const at = field.declarations?.[0] ?? target.at;
      const label = labelOf(field);
      const written = checker.getTypeOfSymbol(field);
      const isOptional = !!(field.flags & ts.SymbolFlags.Optional);
      const found = objects.flatMap((each) => propertyOf(each, name) ?? []);
      if (found.length > 0 || isOpen) this.present.add(at);
      if (found.length === 0) {
        const isPlaceholder = membersOfWritten(written, checker).every(
          ({ kind, type }) => kind === 'function' || kind === 'null' || type.flags & ts.TypeFlags.Never,
        );
        if (isOpen || isPlaceholder) return [{ code: 'narrower', path: [`.${name}`], at, problem: '' }];
        const problem = `${label} (${shortened(checker.typeToString(checker.getNonNullableType(written)))}) is not in`;
        return [
          { code: 'unknown-property', path: [`.${name}`], at, problem, mayBeElsewhere: isOptional && !sharesNothing },
        ];
      }
      const inner = this.compare(
        written,
        found.map((each) => each.type),
        { at, label, allowsNull: isOptional },
      );
      if (!isOptional && !found.some(({ required }) => required)) {
        const lacksRequiredList = objects.every(({ properties }) => !properties.some(({ required }) => required));
        inner.push({
          code: 'optional',
          path: [],
          at,
          problem: `${label} is required, and optional in`,
          lacksRequiredList,
        });
      }
      return under(`.${name}`, inner);
    });
    const value = type.getStringIndexType() ?? type.getNumberIndexType();
    const declaredValues = objects.every(({ index }) => index && index.kind !== 'never')
      ? objects.map(({ index }) => index!)
      : [];
    if (!value || declaredValues.length === 0) return ofFields;
    return [
      ...ofFields,
      ...under('item', this.compare(value, declaredValues, { ...target, label: `a value of ${target.label}` })),
    ];
  }
}
