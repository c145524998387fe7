import { groupBy, reachable } from '../../common/collections.js';
import { hasModifier, isFunctionNode, keyOf, lastName, type FunctionNode } from '../source/scopes.js';
import { contains, scriptOf, type Script } from '../source/script.js';
import {
  ANYTHING,
  distinct,
  doubted,
  isSomething,
  NOTHING,
  type Evaluation,
  type Frame,
  type Lazy,
  type Value,
  type Values,
} from './value.js';

import ts = require('typescript');

type Of<Kind extends Value['kind']> = Value & { kind: Kind };

const extendedBy = (node: ts.ClassLikeDeclaration): ts.Expression | undefined =>
  node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;

/** Whether the file sets this property on the variable or field that holds the object. */
function isAssignedLater(node: ts.ObjectLiteralExpression, key: string): boolean {
  const holder = ts.findAncestor(
    node.parent,
    (each) => !ts.isAssertionExpression(each) && !ts.isSatisfiesExpression(each),
  );
  const name = holder && 'initializer' in holder && keyOf((holder as ts.VariableDeclaration).name);
  if (!name) return false;
  const isHolder = (each: ts.Expression | undefined): boolean => each !== undefined && lastName(each) === name;
  const { assignments, text } = scriptOf(node);
  return (
    !!assignments.get(`.${key}`)?.some(({ left }) => isHolder((left as ts.PropertyAccessExpression).expression)) ||
    text.includes(`Object.assign(${name},`)
  );
}

/** The properties of the project's own objects, classes and enums. */
export class Members {
  /** By the name that each extends. */
  private heirs?: Map<string, ts.ClassDeclaration[]>;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly scripts: readonly Script[],
  ) {}

  ofObject(object: Of<'object'>, key: string): Values {
    const written = this.writtenIn(object, key);
    const mayChange =
      written.every(({ kind }) => kind === 'text' || kind === 'nothing') && isAssignedLater(object.node, key);
    return mayChange ? distinct([...doubted(written), ...ANYTHING]) : written;
  }

  ofEnum({ node }: Of<'enum'>, key: string): Values {
    const initializer = node.members.find(({ name }) => keyOf(name) === key)?.initializer;
    return initializer ? this.evaluation.evaluate(initializer) : ANYTHING;
  }

  /** Where `this` may be of a subclass, what those declare counts too. */
  ofClass(self: Of<'class' | 'instance'>, key: string): Values {
    const own = this.inherited(self, key);
    const heirs = self.mayBeHeir ? [...reachable([self.node], (each) => this.heirsOf(each))].slice(1) : [];
    const overriding = heirs.filter(({ members }) => members.some(({ name }) => keyOf(name) === key));
    if (overriding.length === 0) return own;
    return doubted(distinct([...own, ...overriding.flatMap((node) => this.inherited({ kind: self.kind, node }, key))]));
  }

  private heirsOf(parent: ts.ClassLikeDeclaration): ts.ClassDeclaration[] {
    this.heirs ??= groupBy(
      this.scripts.flatMap(({ tree }) => tree.statements.filter(ts.isClassDeclaration)),
      (node) => {
        const extended = extendedBy(node);
        return extended ? lastName(extended) : '';
      },
    );
    return (
      (parent.name && this.heirs.get(parent.name.text)?.filter((node) => this.parentsOf(node).includes(parent))) ?? []
    );
  }

  /** A member of an instance, or a static one, from the class or the nearest ancestor that has it. */
  private inherited(self: Of<'class' | 'instance'>, key: string): Values {
    for (const node of reachable([self.node], (each) => this.parentsOf(each))) {
      const frame: Frame = { owner: node, argument: () => ANYTHING, self, outer: self.frame };
      const found = this.declaredIn(node, key, self.kind === 'class', frame);
      if (found) return found;
    }
    return ANYTHING;
  }

  /** What `this` is. */
  self(node: ts.Node, frame?: Frame): Values {
    const holder = ts.findAncestor(
      node,
      (each) => (isFunctionNode(each) && !ts.isArrowFunction(each)) || ts.isPropertyDeclaration(each),
    );
    const owner = holder && (ts.isPropertyAssignment(holder.parent) ? holder.parent.parent : holder.parent);
    for (let each = frame; each; each = each.outer) if (each.owner === owner && each.self) return [each.self];
    if (owner && ts.isClassLike(owner))
      return [
        { kind: hasModifier(holder, ts.SyntaxKind.StaticKeyword) ? 'class' : 'instance', node: owner, mayBeHeir: true },
      ];
    return owner && ts.isObjectLiteralExpression(owner) ? [{ kind: 'object', node: owner, frame }] : ANYTHING;
  }

  /** What `super` is. */
  parent(node: ts.Node, frame?: Frame): Values {
    const own = ts.findAncestor(node, ts.isClassLike);
    return (own ? this.parentsOf(own) : []).map((parent) => ({ kind: 'instance', node: parent, frame }));
  }

  parentsOf(node: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration[] {
    const parent = extendedBy(node);
    return (parent ? this.evaluation.evaluate(parent) : []).flatMap((value) =>
      value.kind === 'class' ? value.node : [],
    );
  }

  private writtenIn(object: Of<'object'>, key: string): Values {
    const { evaluation } = this;
    const { node, frame } = object;
    const fromSpreads: Value[] = [];
    for (const property of node.properties.toReversed()) {
      if (ts.isSpreadAssignment(property)) {
        const values = evaluation.member(evaluation.evaluate(property.expression, frame), key);
        fromSpreads.push(...values.filter(isSomething));
        if (values.every(({ kind }) => kind !== 'nothing' && kind !== 'unknown' && kind !== 'parameter'))
          return distinct(fromSpreads);
      } else if (keyOf(property.name) === key) {
        const own = isFunctionNode(property)
          ? this.method(property, { owner: node, argument: () => ANYTHING, self: object, outer: frame })
          : evaluation.evaluate(
              ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier),
              frame,
            );
        return distinct([...fromSpreads, ...own]);
      }
    }
    return distinct([...fromSpreads, ...NOTHING]);
  }

  private method(node: FunctionNode, frame: Frame): Values {
    const method: Value = { kind: 'function', node, frame };
    return ts.isGetAccessor(node) ? this.evaluation.invoke(method, () => NOTHING) : [method];
  }

  private declaredIn(node: ts.ClassLikeDeclaration, key: string, isStatic: boolean, frame: Frame): Values | undefined {
    const { evaluation } = this;
    const named = node.members.filter(
      (each) =>
        keyOf(each.name) === key &&
        hasModifier(each, ts.SyntaxKind.StaticKeyword) === isStatic &&
        !ts.isSetAccessor(each),
    );
    const method = named.find((each) => isFunctionNode(each));
    if (method) return this.method(method, frame);
    const field = named.find(ts.isPropertyDeclaration);
    const parameter = node.members
      .filter(ts.isConstructorDeclaration)
      .flatMap(({ parameters }) => parameters)
      .find((each) => keyOf(each.name) === key && each.modifiers);
    const assigned = (scriptOf(node).assignments.get(`.${key}`) ?? []).filter(
      ({ left }) =>
        (left as ts.PropertyAccessExpression).expression.kind === ts.SyntaxKind.ThisKeyword && contains(node, left),
    );
    if (!field && !parameter && assigned.length === 0) return undefined;
    const sources = [
      ...(parameter ? [evaluation.declared(parameter, frame)] : []),
      ...(field?.initializer ? [evaluation.evaluate(field.initializer, frame)] : []),
      ...assigned.map(({ operatorToken, right }) =>
        operatorToken.kind === ts.SyntaxKind.EqualsToken ? evaluation.evaluate(right, frame) : ANYTHING,
      ),
    ];
    const isFixed = field && hasModifier(field, ts.SyntaxKind.ReadonlyKeyword);
    // Anyone may set a field, and one that begins as '', a number or a lone word is there to be set.
    const mayBeSet = (value: Value): boolean =>
      value.kind === 'text' && !isFixed && field?.initializer !== undefined && !value.text.includes('/');
    const values = distinct(
      sources
        .flat()
        .filter(isSomething)
        .flatMap((value) => (mayBeSet(value) ? [...doubted([value]), ...ANYTHING] : value)),
    );
    return orType(sources.length > 1 ? doubted(values) : values, () => evaluation.ofType(field?.type));
  }
}

/** The values, or what their declared type says if they say nothing. */
export function orType(values: Values, fromType: Lazy): Values {
  return values.every(({ kind }) => kind === 'unknown' || kind === 'external') ? fromType() : values;
}
