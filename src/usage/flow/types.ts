import { CLIENTS, LIBRARIES } from '../libraries/index.js';
import type { Layer } from '../libraries/library.js';
import { declarationOf, isNullish, keyOf } from '../source/scopes.js';
import { eachNode, isCall } from '../source/script.js';
import type { Evaluation, Frame } from '../values/value.js';
import { inside, mixed, startsWith, type Flow, type Trace, type WrittenType } from './flow.js';

import ts = require('typescript');

/** `AxiosResponse<Book>` has its `Book` inside the layer `.data`. This gives those layers for each such generic type. */
const WRAPPER_TYPES = new Map(
  [...LIBRARIES, ...CLIENTS].flatMap(({ wrapperTypes = {} }) => Object.entries(wrapperTypes)),
);
/** Types inside types are read this deep, which also ends a cycle of aliases. */
const DEEPEST_TYPE = 12;

/** Where a type is written, which tells what its type parameters stand for. */
interface TypeContext {
  frame?: Frame;
  /** While `Page<Book>` is read, this maps the `T` in the declaration of `Page` to `Book`. */
  given?: ReadonlyMap<ts.Node, Written>;
  allowsNull?: boolean;
  depth: number;
}

interface Written {
  node: ts.TypeNode;
  context: TypeContext;
}

export const nameOfType = ({ typeName }: ts.TypeReferenceNode): string =>
  (ts.isIdentifier(typeName) ? typeName : typeName.right).text;

function typeParameterAt(node: ts.Node): ts.TypeParameterDeclaration | undefined {
  if (!ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName)) return undefined;
  const declaration = declarationOf(node.typeName.text, node, true);
  return declaration && ts.isTypeParameterDeclaration(declaration) ? declaration : undefined;
}

function hasPart(type: ts.TypeNode, test: (node: ts.Node) => boolean): boolean {
  let result = false;
  eachNode(type, (node) => (result ||= test(node)));
  return result;
}

export const isAnyOrUnknown = ({ kind }: ts.Node): boolean =>
  kind === ts.SyntaxKind.AnyKeyword || kind === ts.SyntaxKind.UnknownKeyword;

export const hasTypeParameter = (type: ts.TypeNode): boolean =>
  hasPart(type, (node) => typeParameterAt(node) !== undefined);

export function itemTypeOf(type: ts.TypeNode): ts.TypeNode | undefined {
  if (ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword) return itemTypeOf(type.type);
  if (ts.isArrayTypeNode(type)) return type.elementType;
  return ts.isTypeReferenceNode(type) && /^(Readonly)?Array$/.test(nameOfType(type))
    ? type.typeArguments?.[0]
    : undefined;
}

/** The types that stand one layer inside a written one. */
function partsOf(type: ts.Node): [Layer, ts.TypeNode][] {
  if (ts.isTypeLiteralNode(type) || ts.isInterfaceDeclaration(type))
    return type.members.flatMap((each): [Layer, ts.TypeNode][] =>
      ts.isPropertySignature(each) && each.type ? [[`.${keyOf(each.name)}`, each.type]] : [],
    );
  if (ts.isTupleTypeNode(type)) return type.elements.map((each, index) => [`.${index}`, each]);
  if (ts.isFunctionTypeNode(type)) return [['call', type.type]];
  const item = ts.isTypeNode(type) && itemTypeOf(type);
  return item ? [['item', item]] : [];
}

/** Finds, in a type that is written for a value, the part that stands for the body: `Book` in `Promise<AxiosResponse<Book>>`. */
export class TypeReader {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly trace: Trace,
  ) {}

  /** Notes the type, and gives the flow as it is after it. */
  note(type: ts.TypeNode | undefined, flow: Flow, frame: Frame | undefined): Flow {
    if (!type || ts.isConstTypeReference(type)) return flow;
    const { types, insertionPoints } = this.trace;
    const typesBefore = types.length;
    const insertionPointsBefore = insertionPoints.length;
    this.read(type, flow, { frame, depth: 0 });
    const found = types.slice(typesBefore);
    const foundPlaceOfBody = found.some(({ isOwn }) => isOwn) || insertionPoints.length > insertionPointsBefore;
    if (!frame && !foundPlaceOfBody) this.trace.meetsOtherType = true;
    // `Book` types the whole value. `{ author: any }` and a wrapper's `Page<T>` leave parts that need their own check.
    const typesWholeValue = (each: WrittenType): boolean =>
      each.flow.path.length === flow.path.length &&
      !hasPart(each.node, isAnyOrUnknown) &&
      (each.isOwn || !hasTypeParameter(each.node));
    return found.some(typesWholeValue) ? { ...flow, typedAt: flow.path.length } : flow;
  }

  /** With `isInner`, the type is part of one that is noted already, and only its type parameters are looked for. */
  private read(type: ts.Node, flow: Flow, outer: TypeContext, isInner = false): void {
    const context = { ...outer, depth: outer.depth + 1 };
    // The `data: null` of a result type is there for a failure.
    if (context.depth > DEEPEST_TYPE || (context.given && ts.isTypeNode(type) && isNullish(type))) return;
    if (ts.isParenthesizedTypeNode(type)) return this.read(type.type, flow, context, isInner);
    const members = ts.isUnionTypeNode(type)
      ? type.types.filter((each) => !isNullish(each) && each.kind !== ts.SyntaxKind.VoidKeyword)
      : [];
    if (members.length === 1) return this.read(members[0]!, flow, { ...context, allowsNull: true }, isInner);
    const parameter = typeParameterAt(type);
    if (parameter) return this.readParameter(parameter, flow, context);
    const declared = ts.isTypeReferenceNode(type) ? this.evaluation.named(type.typeName)[0] : undefined;
    if (ts.isTypeReferenceNode(type) && declared?.kind !== 'shape' && declared?.kind !== 'alias') {
      const [first, , third] = type.typeArguments ?? [];
      if (declared?.kind === 'generated' && nameOfType(type) === 'DataOf')
        return third && this.read(third, flow, context);
      if (first && nameOfType(type) === 'Readonly' && hasTypeParameter(first))
        return this.read(first, flow, context, isInner);
      const layers = WRAPPER_TYPES.get(nameOfType(type));
      const carried = layers && { ...flow, layers: flow.layers.slice(layers.length) };
      if (carried)
        return first && startsWith(flow.layers, layers)
          ? this.read(first, carried, { ...context, allowsNull: false })
          : undefined;
    }

    if (flow.layers.length === 0 && ts.isTypeNode(type)) {
      const isOwn = !context.frame && !context.given;
      if (!isInner)
        this.trace.types.push({ node: type, flow, allowsNull: !!(context.allowsNull || flow.mayBeNarrowed), isOwn });
      if (!hasTypeParameter(type)) return;
    }
    const isInBody = flow.layers.length === 0;
    if (ts.isTypeReferenceNode(type) && (declared?.kind === 'shape' || declared?.kind === 'alias')) {
      const parameters = ts.isTypeLiteralNode(declared.node) ? [] : (declared.node.typeParameters ?? []);
      const given = new Map(
        parameters.flatMap((each, index) =>
          type.typeArguments?.[index] ? [[each, { node: type.typeArguments[index], context }] as const] : [],
        ),
      );
      return this.read(
        declared.kind === 'alias' ? declared.node.type : declared.node,
        flow,
        { given, depth: context.depth },
        isInBody,
      );
    }
    // Of `T | Problem` it is not known which member the body is.
    if (!isInBody) for (const member of members) this.read(member, mixed(flow), context);
    if (!isInBody && ts.isIntersectionTypeNode(type)) for (const part of type.types) this.read(part, flow, context);
    for (const [layer, part] of partsOf(type)) {
      const next = inside(flow, layer);
      const isOptional = ts.isPropertySignature(part.parent) && part.parent.questionToken !== undefined;
      if (next) this.read(part, next, { ...context, allowsNull: isOptional }, isInBody);
    }
  }

  /** A type parameter stands for the argument that was given: to the generic type, or in the call of the wrapper. */
  private readParameter(
    parameter: ts.TypeParameterDeclaration,
    flow: Flow,
    { frame, given, allowsNull, depth }: TypeContext,
  ): void {
    const argument = given?.get(parameter);
    if (argument) return this.read(argument.node, flow, { ...argument.context, allowsNull, depth });
    let bound = frame;
    while (bound && bound.owner !== parameter.parent) bound = bound.outer;
    if (!bound?.call) return;
    const parameters = (parameter.parent as ts.SignatureDeclaration).typeParameters!;
    const node = bound.call.typeArguments?.[parameters.indexOf(parameter)];
    if (node) return this.read(node, flow, { frame: bound.caller, allowsNull, depth });
    const mayBeGivenAlone =
      parameters[0] === parameter && !parameter.constraint && parameters.slice(1).every((each) => each.default);
    const takesTypeArgument = mayBeGivenAlone && !bound.caller;
    if (takesTypeArgument && isCall(bound.call) && flow.layers.length === 0)
      this.trace.insertionPoints.push({ call: bound.call, flow, by: 'type argument' });
  }
}
