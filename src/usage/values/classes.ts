import { append, reachable, remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { hasModifier, isFunctionNode, keyOf, parametersOf } from '../source/scopes.js';
import { callsIn, contains, scriptOf } from '../source/script.js';
import { SideTable } from '../source/side-table.js';
import { membersNamed, orSetLater, valueOfMethod } from './objects.js';
import {
  ANYTHING,
  distinct,
  asPossible,
  hasKind,
  isSomething,
  ofKind,
  orType,
  withSource,
  type CallView,
  type Evaluation,
  type Frame,
  type ValueOf,
  type Values,
} from './value.js';

import ts = require('typescript');

type Class = ts.ClassLikeDeclaration;
type Self = ValueOf<'class' | 'instance'>;

/** Matches `extends Base` and `extends api.Base`, and captures `Base`. */
const EXTENDS_CLAUSE = /\bextends\s+(?:[\w$]+\.)*([\w$]+)/g;

const extendsClauseOf = (node: Class): ts.ExpressionWithTypeArguments | undefined =>
  node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];

const constructorOf = ({ members }: Class): ts.ConstructorDeclaration | undefined =>
  membersNamed(members, undefined).find(
    (each): each is ts.ConstructorDeclaration => ts.isConstructorDeclaration(each) && !!each.body,
  );

function superCallOf(node: Class): ts.CallExpression | undefined {
  const body = constructorOf(node);
  return (
    body &&
    (callsIn(body).find(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword) as ts.CallExpression)
  );
}

/** What is assigned to `this.key` inside a class or a component. */
export function assignedToThis(holder: ts.Node, key: string, evaluation: Evaluation, frame?: Frame): Values[] {
  return (scriptOf(holder).assignments.get(`.${key}`) ?? [])
    .filter(
      ({ left }) =>
        (left as ts.PropertyAccessExpression).expression.kind === ts.SyntaxKind.ThisKeyword && contains(holder, left),
    )
    .map(({ operatorToken, right }) =>
      operatorToken.kind === ts.SyntaxKind.EqualsToken ? evaluation.evaluate(right, frame) : ANYTHING,
    );
}

/** The members of the project's own classes. */
export class Classes {
  /** The files in which each name follows `extends`. */
  private extending?: Map<string, string[]>;
  private readonly members = new SideTable<Class, Map<string, Values>>();
  private readonly inProgress: { node: Class; name: string; frame?: Frame }[] = [];
  private readonly parents = new SideTable<Class, Class[]>();
  private readonly subclasses = new SideTable<Class, Class[]>();

  constructor(
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
  ) {}

  instantiate({ node, frame: outer }: Self, { node: call, frame: caller, argument }: CallView): Values {
    const owner = this.nearestConstructor(node) ?? node;
    return [{ kind: 'instance', node, frame: { owner, argument, outer, call, caller } }];
  }

  member(self: Self, key: string): Values {
    const isCacheable = !self.frame && !self.marksParameters;
    const known = remember(this.members, self.node, () => new Map<string, Values>());
    const name = `${self.kind} ${self.mayBeSubclass} ${key}`;
    const cached = isCacheable ? known.get(name) : undefined;
    if (cached) return cached;
    // A member may depend on itself, as in `this.rest = this.rest.slice(1)`.
    if (this.inProgress.some((each) => each.node === self.node && each.name === name && each.frame === self.frame))
      return ANYTHING;
    this.inProgress.push({ node: self.node, name, frame: self.frame });
    const values = this.memberOf(self, key);
    this.inProgress.pop();
    if (isCacheable) known.set(name, values);
    return values;
  }

  /** In a base class, `this.path` may also be what a subclass declares, or what it passes to `super(...)`. */
  private memberOf(self: Self, key: string): Values {
    const own = this.inherited(self, key);
    if (!self.mayBeSubclass) return own;
    const mayBeGiven = hasKind(own, 'unknown') && !!constructorOf(self.node)?.parameters.length;
    const differing = [...reachable([self.node], (each) => this.subclassesOf(each))]
      .slice(1)
      .filter((node) => membersNamed(node.members, key).length > 0 || (mayBeGiven && superCallOf(node)));
    if (differing.length === 0) return own;
    return asPossible(
      distinct([...own, ...differing.flatMap((node) => this.inherited({ kind: self.kind, node }, key))]),
    );
  }

  parentsOf(node: Class): Class[] {
    return remember(this.parents, node, () => {
      this.parents.set(node, []);
      const parent = extendsClauseOf(node)?.expression;
      return ofKind(parent ? this.evaluation.evaluate(parent) : [], 'class').map((value) => value.node);
    });
  }

  private withAncestors(node: Class): Class[] {
    return [...reachable([node], (each) => this.parentsOf(each))];
  }

  private nearestConstructor(node: Class): ts.ConstructorDeclaration | undefined {
    return this.withAncestors(node).map(constructorOf).find(Boolean);
  }

  private subclassesOf(parent: Class): Class[] {
    const { codebase } = this;
    if (!this.extending) {
      this.extending = new Map();
      for (const file of codebase.files) {
        const names = Array.from(codebase.textOf(file)?.matchAll(EXTENDS_CLAUSE) ?? [], ([, name]) => name!);
        for (const name of new Set(names)) append(this.extending, name, file);
      }
    }
    return remember(this.subclasses, parent, () =>
      (this.extending!.get(parent.name?.text ?? '') ?? [])
        .flatMap((file) => codebase.script(file)?.tree.statements.filter(ts.isClassDeclaration) ?? [])
        .filter((node) => this.parentsOf(node).includes(parent)),
    );
  }

  /** A member of an instance, or a static one, from the class or the nearest ancestor that has it. */
  private inherited(self: Self, key: string): Values {
    const { marksParameters } = self;
    let outer = self.frame;
    // `call` is what gives each class its type arguments: first the `new`, and then the `extends` of the class below
    // it.
    let { call, caller } = outer && ts.isNewExpression(outer.call ?? self.node) ? outer : ({} as Partial<Frame>);
    for (const node of this.withAncestors(self.node)) {
      const frame: Frame = { owner: node, argument: () => ANYTHING, self, outer, call, caller, marksParameters };
      const found = this.declaredIn(node, key, self.kind === 'class', frame);
      if (found) return found;
      [call, caller] = [extendsClauseOf(node), frame];
      const [superCall, [parent]] = [superCallOf(node), this.parentsOf(node)];
      const owner = superCall && parent && this.nearestConstructor(parent);
      if (owner) outer = { owner, argument: this.evaluation.viewOf(superCall, frame).argument, outer };
    }
    return ANYTHING;
  }

  private declaredIn(node: Class, key: string, isStatic: boolean, frame: Frame): Values | undefined {
    const { evaluation } = this;
    const named = membersNamed(node.members, key).filter(
      (each) => hasModifier(each, ts.SyntaxKind.StaticKeyword) === isStatic && !ts.isSetAccessor(each),
    );
    const method = named.find((each) => isFunctionNode(each));
    if (method) return valueOfMethod(method, frame, evaluation);
    const field = named.find(ts.isPropertyDeclaration);
    const constructor = constructorOf(node);
    const parameter =
      constructor && parametersOf(constructor).find((each) => each.modifiers && keyOf(each.name) === key);
    const sources = [
      ...(parameter ? [evaluation.declared(parameter, frame)] : []),
      ...(field?.initializer ? [withSource(evaluation.evaluate(field.initializer, frame), field.initializer)] : []),
      ...assignedToThis(node, key, evaluation, frame),
    ];
    if (!field && sources.length === 0) return undefined;
    const mayBeSet = field?.initializer !== undefined && !hasModifier(field, ts.SyntaxKind.ReadonlyKeyword);
    const given = sources.flat().filter(isSomething);
    const values = distinct(mayBeSet ? given.flatMap(orSetLater) : given);
    return orType(sources.length > 1 ? asPossible(values) : values, () => evaluation.ofType(field?.type));
  }
}
