import { CLIENTS, LIBRARIES } from '../libraries/index.js';
import type { Layer } from '../libraries/library.js';
import { declarationOf, isNullish, keyOf } from '../source/scopes.js';
import { eachNode, isCall } from '../source/script.js';
import type { Evaluation, Frame } from '../values/value.js';
import { inside, mixed, startsWith, type Flow, type Trace } from './flow.js';

import ts = require('typescript');

/** Generic types that carry their first argument inside these layers. */
const CARRIERS = new Map([...LIBRARIES, ...CLIENTS].flatMap(({ carriers = {} }) => Object.entries(carriers)));
/** Of types inside types, which also ends a cycle of aliases. */
const DEEPEST = 12;

/** Where a type is written, which tells what its type parameters stand for. */
interface Setting {
  frame?: Frame;
  /** Inside the declaration of a generic type, its arguments. */
  given?: ReadonlyMap<ts.Node, Written>;
  allowsNull?: boolean;
  depth: number;
}

interface Written {
  node: ts.TypeNode;
  setting: Setting;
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
    const [known, open] = [types.length, insertionPoints.length];
    this.read(type, flow, { frame, depth: 0 });
    const found = types.slice(known);
    if (!frame && !found.some(({ isOwn }) => isOwn) && insertionPoints.length === open)
      this.trace.meetsOtherType = true;
    const saysAll = found.some(
      (each) =>
        each.flow.path.length === flow.path.length &&
        !hasPart(each.node, isAnyOrUnknown) &&
        (each.isOwn || !hasTypeParameter(each.node)),
    );
    return saysAll ? { ...flow, typedAt: flow.path.length } : flow;
  }

  /** With `isInner`, the type is part of one that is noted already, and only its type parameters are looked for. */
  private read(type: ts.Node, flow: Flow, outer: Setting, isInner = false): void {
    const setting = { ...outer, depth: outer.depth + 1 };
    // The `data: null` of a result type is there for a failure.
    if (setting.depth > DEEPEST || (setting.given && ts.isTypeNode(type) && isNullish(type))) return;
    if (ts.isParenthesizedTypeNode(type)) return this.read(type.type, flow, setting, isInner);
    const members = ts.isUnionTypeNode(type)
      ? type.types.filter((each) => !isNullish(each) && each.kind !== ts.SyntaxKind.VoidKeyword)
      : [];
    if (members.length === 1) return this.read(members[0]!, flow, { ...setting, allowsNull: true }, isInner);
    const parameter = typeParameterAt(type);
    if (parameter) return this.readParameter(parameter, flow, setting);
    const declared = ts.isTypeReferenceNode(type) ? this.evaluation.named(type.typeName)[0] : undefined;
    if (ts.isTypeReferenceNode(type) && declared?.kind !== 'shape' && declared?.kind !== 'alias') {
      const [first, , third] = type.typeArguments ?? [];
      if (declared?.kind === 'generated' && nameOfType(type) === 'DataOf')
        return third && this.read(third, flow, setting);
      if (first && nameOfType(type) === 'Readonly' && hasTypeParameter(first))
        return this.read(first, flow, setting, isInner);
      const layers = CARRIERS.get(nameOfType(type));
      const carried = layers && { ...flow, layers: flow.layers.slice(layers.length) };
      if (carried)
        return first && startsWith(flow.layers, layers)
          ? this.read(first, carried, { ...setting, allowsNull: false })
          : undefined;
    }

    if (flow.layers.length === 0 && ts.isTypeNode(type)) {
      const isOwn = !setting.frame && !setting.given;
      if (!isInner)
        this.trace.types.push({ node: type, flow, allowsNull: !!(setting.allowsNull || flow.mayBeNarrowed), isOwn });
      if (!hasTypeParameter(type)) return;
    }
    const isInBody = flow.layers.length === 0;
    if (ts.isTypeReferenceNode(type) && (declared?.kind === 'shape' || declared?.kind === 'alias')) {
      const parameters = ts.isTypeLiteralNode(declared.node) ? [] : (declared.node.typeParameters ?? []);
      const given = new Map(
        parameters.flatMap((each, index) =>
          type.typeArguments?.[index] ? [[each, { node: type.typeArguments[index], setting }] as const] : [],
        ),
      );
      return this.read(
        declared.kind === 'alias' ? declared.node.type : declared.node,
        flow,
        { given, depth: setting.depth },
        isInBody,
      );
    }
    // Of `T | Problem` it is not known which member the body is.
    if (!isInBody) for (const member of members) this.read(member, mixed(flow), setting);
    if (!isInBody && ts.isIntersectionTypeNode(type)) for (const part of type.types) this.read(part, flow, setting);
    for (const [layer, part] of partsOf(type)) {
      const next = inside(flow, layer);
      const isOptional = ts.isPropertySignature(part.parent) && part.parent.questionToken !== undefined;
      if (next) this.read(part, next, { ...setting, allowsNull: isOptional }, isInBody);
    }
  }

  /** A type parameter stands for the argument that was given: to the generic type, or in the call of the wrapper. */
  private readParameter(
    parameter: ts.TypeParameterDeclaration,
    flow: Flow,
    { frame, given, allowsNull, depth }: Setting,
  ): void {
    const argument = given?.get(parameter);
    if (argument) return this.read(argument.node, flow, { ...argument.setting, allowsNull, depth });
    let bound = frame;
    while (bound && bound.owner !== parameter.parent) bound = bound.outer;
    if (!bound?.call) return;
    const parameters = (parameter.parent as ts.SignatureDeclaration).typeParameters!;
    const node = bound.call.typeArguments?.[parameters.indexOf(parameter)];
    if (node) return this.read(node, flow, { frame: bound.caller, allowsNull, depth });
    const mayBeGivenAlone =
      parameters[0] === parameter && !parameter.constraint && parameters.slice(1).every((each) => each.default);
    if (mayBeGivenAlone && !bound.caller && isCall(bound.call) && flow.layers.length === 0)
      this.trace.insertionPoints.push({ call: bound.call, flow, by: 'type argument' });
  }
}
