// Answers the question "may this object have changed?" for the whole scan. It follows an object from where it is made,
// through variables, imports and the project's functions, and notes what each use may do to it. Code that cannot be
// seen, such as a function of a package, may do anything.
import { remember } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import {
  isExported,
  isFrozen,
  isNamedInMarkup,
  runsOnceAfter,
  thisExpressionsOf,
  usesOfExport,
  usesOfField,
} from '../source/holders.js';
import {
  callsParameterOf,
  declarationOf,
  enclosingFunction,
  isFunctionNode,
  isRejection,
  isVariable,
  keyOf,
  outermost,
  parametersOf,
  returnsOf,
  unwrapped,
  usesOf,
  type FunctionNode,
  type Variable,
} from '../source/scopes.js';
import { isAssignedTo, isAssignment, isCall, isCallee, scriptOf, type Call } from '../source/script.js';
import { changesByLateImporters } from './change-lists.js';
import {
  CHANGING_METHODS,
  choosesAnOperand,
  isIncrement,
  keepsValue,
  keyAt,
  keysCopiedFrom,
  onlyReads,
  READING_FUNCTIONS,
  relationOfProperty,
  THE_OBJECT_ITSELF,
  type Relation,
} from './holds.js';
import { ANY_KEY, isSomething, type Change, type Evaluation, type Frame, type ValueOf } from './value.js';

import ts = require('typescript');

/** Past this many uses, an object may have changed in any way. */
const MOST_USES = 2000;
/**
 * `config.a.b` is two keys away from `config`, and so is `{ a: { b: config } }`. A value is followed this many keys
 * away.
 */
const MOST_KEYS = 6;

export class ChangeFinder {
  private readonly changes: Change[] = [];
  private readonly visited = new Map<ts.Node, Set<string>>();
  /** Set while the parameter of a hook is followed, such as the `config` of an interceptor. */
  private hook?: { node: FunctionNode; frame?: Frame; returned: Set<ts.Node> };

  constructor(
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
  ) {}

  /** What may be done to an object literal, or to what `new` makes. */
  ofObject(made: ts.Expression): Change[] {
    if (isFrozen(made)) return [];
    for (const self of thisExpressionsOf(made)) this.follow(self, { ...THE_OBJECT_ITSELF, isLastUse: false });
    this.follow(made, THE_OBJECT_ITSELF);
    return this.changes;
  }

  /**
   * What a hook may do to its first argument before it hands that on. A changed copy, as in `{ ...config, url }`,
   * counts as a change. With `mustReturnIt`, so does returning anything else.
   */
  ofHook({ node, frame }: ValueOf<'function'>, mustReturnIt: boolean): Change[] {
    this.hook = { node, frame, returned: new Set() };
    const [parameter] = parametersOf(node);
    if (parameter) this.bind(parameter, { ...THE_OBJECT_ITSELF, isLastUse: false });
    const others = mustReturnIt
      ? returnsOf(node).filter((each) => !this.hook!.returned.has(each) && !isRejection(each))
      : [];
    return [...this.changes, ...others.map((at): Change => ({ kind: 'unknown', path: [], at }))];
  }

  private note(kind: Change['kind'], at: ts.Node, { part, under }: Relation, ...keys: string[]): void {
    if (under.length === 0) this.changes.push({ kind, path: [...part, ...keys], at });
  }

  /** The value goes to code that cannot be followed. That may change it, which matters only if it is read again. */
  private noteEscape(at: ts.Node, relation: Relation): void {
    if (!relation.isLastUse) this.changes.push({ kind: 'unknown', path: relation.part, at });
  }

  /** Notes what the code around an expression does with its value. */
  private follow(node: ts.Node, relation: Relation | undefined): void {
    if (!relation || !this.isFirstVisit(node, relation)) return;
    const { parent } = node;
    if (keepsValue(parent)) this.follow(parent, relation);
    else if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
      if (parent.expression === node) this.access(parent, relation);
    } else if (isCall(parent)) {
      if (parent.expression !== node) this.argument(parent, parent.arguments!.indexOf(node as ts.Expression), relation);
    } else if (isVariable(parent)) this.bind(parent, relation);
    else if (ts.isBinaryExpression(parent)) this.operand(parent, node, relation);
    else if (ts.isConditionalExpression(parent)) this.follow(parent, node === parent.condition ? undefined : relation);
    else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      this.follow(parent.parent, { ...relation, under: [keyOf(parent.name) ?? ANY_KEY, ...relation.under] });
    else if (ts.isArrayLiteralExpression(parent))
      this.follow(parent, { ...relation, under: [ANY_KEY, ...relation.under] });
    else if (ts.isSpreadAssignment(parent))
      this.copy(
        parent.parent,
        parent.parent.properties.filter(({ pos }) => pos > parent.pos),
        relation,
      );
    else if (ts.isSpreadElement(parent)) this.spreadItems(parent, relation);
    else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) this.returned(node, relation);
    else if (ts.isPropertyDeclaration(parent))
      this.followAll(usesOfField(keyOf(parent.name), parent), parent, relation);
    else if (ts.isExportAssignment(parent) || ts.isExportSpecifier(parent))
      this.followAll(this.usesOfExport(keyOf(parent.name) ?? 'default', parent), parent, relation);
    else if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer))
      this.bindItem(parent.initializer.declarations[0], relation);
    else if (!onlyReads(parent)) this.noteEscape(parent, relation);
  }

  private isFirstVisit(node: ts.Node, relation: Relation): boolean {
    // A loop such as `node = node.next` would make the path grow without end.
    if (this.visited.size > MOST_USES || relation.part.length + relation.under.length > MOST_KEYS) {
      if (relation.part.length <= MOST_KEYS) this.noteEscape(node, { ...relation, isLastUse: false });
      return false;
    }
    const seen = remember(this.visited, node, () => new Set<string>());
    const state = [relation.part, relation.under, relation.isLastUse, relation.calls[0]?.end].join('|');
    if (seen.has(state)) return false;
    seen.add(state);
    return true;
  }

  /** `uses` is absent if they cannot all be found. */
  private followAll(uses: readonly ts.Node[] | undefined, at: ts.Node, relation: Relation): void {
    const shared = { ...relation, isLastUse: false };
    if (!uses) this.noteEscape(at, shared);
    for (const use of uses ?? []) this.follow(use, shared);
  }

  private bind(variable: Variable, relation: Relation | undefined): void {
    const { name } = variable;
    if (!relation) return;
    if (!ts.isIdentifier(name)) {
      for (const element of [...name.elements].filter(ts.isBindingElement)) {
        const key = ts.isObjectBindingPattern(name)
          ? (keyOf(element.propertyName ?? element.name) ?? ANY_KEY)
          : ANY_KEY;
        // `...rest` is a copy, which is followed in the same two cases as in `copy`.
        const ofRest = relation.under.length > 0 || this.hook ? relation : undefined;
        this.bind(
          element,
          element.dotDotDotToken ? ofRest : relationOfProperty({ ...relation, isLastUse: false }, key),
        );
      }
      return;
    }
    const uses = usesOf(variable);
    for (const use of uses)
      this.follow(use, {
        ...relation,
        isLastUse: relation.isLastUse && use === uses.at(-1) && runsOnceAfter(variable, use),
      });
    if (isExported(variable)) this.followAll(this.usesOfExport(name.text, variable), variable, relation);
    // The markup of a component can change an object, as by `v-model`.
    if (isNamedInMarkup(variable)) this.noteEscape(variable, { ...relation, isLastUse: false });
  }

  private usesOfExport(name: string, place: ts.Node): ts.Node[] | undefined {
    this.changes.push(...changesByLateImporters(place, this.codebase));
    return usesOfExport(name, scriptOf(place), this.codebase);
  }

  private access(access: ts.AccessExpression, relation: Relation): void {
    const whole = outermost(access);
    const { parent } = whole;
    const key = keyAt(access);
    const isUnset = isAssignment(parent) && parent.left === whole && keyOf(parent.right) === 'undefined';
    if (ts.isDeleteExpression(parent) || isUnset) this.note('delete', parent, relation, key);
    else if (isAssignedTo(whole) || isIncrement(parent)) this.note('set', parent, relation, key);
    else if (ts.isCallExpression(parent) && parent.expression === whole) this.method(key, parent, relation);
    // Reading one property leaves the others to be read later.
    else this.follow(access, relationOfProperty({ ...relation, isLastUse: false }, key));
  }

  /**
   * Notes what a method of `URLSearchParams`, `FormData`, an array or Angular's `HttpRequest` does. The methods of an
   * object literal need nothing here, since `ofObject` follows their `this`.
   */
  private method(name: string, call: ts.CallExpression, relation: Relation): void {
    const [first] = call.arguments;
    const key = first && ts.isStringLiteralLike(first) ? first.text : ANY_KEY;
    if (name === 'set' || name === 'append') this.note('set', call, relation, key);
    else if (name === 'delete') this.note('delete', call, relation, key);
    else if (CHANGING_METHODS.has(name)) this.note('unknown', call, relation);
    else if (name === 'clone' && this.hook) this.copyWith(call, first ? [first] : [], relation);
    else if (first && isFunctionNode(first)) this.bindItem(first.parameters[0], relation);
  }

  /** The variable of a loop, or the parameter of a callback such as that of `forEach`, holds each item of a list. */
  private bindItem(variable: Variable | undefined, relation: Relation): void {
    if (variable) this.bind(variable, relationOfProperty({ ...relation, isLastUse: false }, ANY_KEY));
  }

  /**
   * Changing `{ ...config }` leaves `config` as it is, so a copy is followed in two cases only: the object is inside
   * the value that is copied, and so is shared, or a hook may return the copy in the place of the original.
   */
  private copy(copy: ts.Node, added: readonly ts.ObjectLiteralElementLike[], relation: Relation): void {
    if (this.hook) for (const each of added) this.note('set', each, relation, keyOf(each.name) ?? ANY_KEY);
    if (this.hook || relation.under.length > 0) this.follow(copy, relation);
  }

  private copyWith(copy: Call, sources: readonly ts.Expression[], relation: Relation): void {
    for (const key of sources.flatMap(keysCopiedFrom)) this.note('set', copy, relation, key);
    this.follow(copy, relation);
  }

  /** `send(...args)` hands on the items of a list, at positions that are not followed. */
  private spreadItems({ parent }: ts.SpreadElement, relation: Relation): void {
    if (relation.under.length === 0) return;
    if (ts.isArrayLiteralExpression(parent)) this.follow(parent, relation);
    else if (!this.evaluation.evaluate(parent.expression).every(({ kind }) => kind === 'client'))
      this.noteEscape(parent, relation);
  }

  private operand(parent: ts.BinaryExpression, node: ts.Node, relation: Relation): void {
    if (choosesAnOperand(parent)) return this.follow(parent, relation);
    if (!isAssignment(parent) || node !== parent.right) return;
    const target = unwrapped(parent.left);
    const variable = ts.isIdentifier(target) ? declarationOf(target.text, target) : undefined;
    if (variable && isVariable(variable)) return this.bind(variable, relation);
    if (/^(module\.)?exports\b/.test(target.getText()))
      this.changes.push(...changesByLateImporters(target, this.codebase));
    const isField = ts.isPropertyAccessExpression(target) && target.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (isField) this.followAll(usesOfField(target.name.text, target), parent, relation);
    else this.noteEscape(parent, relation);
  }

  private argument(call: Call, position: number, relation: Relation): void {
    if (this.hook && callsParameterOf(call, this.hook.node)) return;
    for (const callee of this.evaluation.evaluate(call.expression, this.hook?.frame).filter(isSomething)) {
      if (callee.kind === 'function') this.enter(callee.node, call, position, relation);
      else if (callee.kind === 'external') this.giveToExternal(callee, call, position, relation);
      else if (callee.kind !== 'client' && callee.kind !== 'generated') this.noteEscape(call, relation);
    }
  }

  private enter(callee: FunctionNode, call: Call, position: number, relation: Relation): void {
    const parameters = parametersOf(callee);
    const parameter = parameters[position] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
    if (!parameter || relation.calls.includes(call)) return;
    const under = parameter.dotDotDotToken ? [ANY_KEY, ...relation.under] : relation.under;
    this.bind(parameter, { ...relation, under, calls: [call, ...relation.calls] });
  }

  private giveToExternal(callee: ValueOf<'external'>, call: Call, position: number, relation: Relation): void {
    const name = callee.module === '' ? callee.keys.join('.') : '';
    const later = call.arguments!.slice(position + 1);
    if (name === 'Object.assign') {
      if (position === 0 || this.hook) this.copyWith(call, later, relation);
      else this.copy(call, [], relation);
    } else if (name === 'Promise.resolve' || name === 'Object.freeze') this.follow(call, relation);
    else if (!READING_FUNCTIONS.test(name) && !this.evaluation.libraries.keepsArguments(callee))
      this.noteEscape(call, relation);
  }

  private returned(result: ts.Node, relation: Relation): void {
    const owner = enclosingFunction(result);
    if (!owner) return;
    const [call, ...outer] = relation.calls;
    if (call) return this.follow(call, { ...relation, calls: outer });
    if (owner === this.hook?.node) {
      if (relation.part.length === 0) this.hook.returned.add(result);
      return;
    }
    // A callback gives its result to whatever it was handed to, as that of `useMemo` does.
    const { parent } = outermost(owner);
    if (isCall(parent)) return this.follow(parent, relation);
    const references = this.evaluation.referencesTo(owner);
    if (!references) return this.noteEscape(result, { ...relation, isLastUse: false });
    if (references.length === 0) this.noteEscape(result, relation);
    for (const reference of references) {
      if (isCallee(reference)) this.follow(reference.parent, relation);
      else if (ts.isGetAccessor(owner)) this.follow(reference, relation);
    }
  }
}
