// The one answer to "may this object have changed?". It follows an object from where it is made, through variables,
// imports and the project's functions, and notes what each use may do. A use that it cannot see into may do anything.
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
import { isAssignment, isCall, scriptOf, type Call } from '../source/script.js';
import {
  choosesAnOperand,
  handsOn,
  holdOfProperty,
  isIncrement,
  isSameKey,
  keyAt,
  onlyLooks,
  WHOLE,
  type Hold,
} from './holds.js';
import { ANY_KEY, type Change, type Evaluation, type ValueOf } from './value.js';

import ts = require('typescript');

/** Past this many uses, an object may have changed in any way. */
const MOST_USES = 2000;
/** Of the keys between the object and a value that holds it or is a part of it. */
const MOST_KEYS = 6;

/** Functions of the language that only read what they are given. */
const READING_FUNCTIONS =
  /^(JSON\.stringify|Object\.(keys|values|entries|fromEntries|hasOwn)|Array\.(isArray|from)|console\.\w+|Promise\.reject|String|Boolean|Number|encodeURI(Component)?|structuredClone|URL|URLSearchParams|Request|Headers)$/;
const CHANGING_METHODS = new Set('push pop shift unshift splice sort reverse fill clear add'.split(' '));

/** Whether some changes may give the property of an object another value. */
export const mayReplace = (changes: readonly Change[], key: string): boolean =>
  changes.some(({ kind, path }) =>
    kind === 'unknown' ? path.length === 0 : path.length === 1 && isSameKey(key, path[0]),
  );

/** Whether some changes may touch one of these properties, or anything inside it. */
export const mayTouch = (changes: readonly Change[], ...keys: string[]): boolean =>
  changes.some(({ path }) => path.length === 0 || keys.some((key) => isSameKey(key, path[0])));

export class ChangeFinder {
  private readonly changes: Change[] = [];
  private readonly visited = new Map<ts.Node, Set<string>>();
  /** Set while the parameter of a hook is followed, such as the `config` of an interceptor. */
  private hook?: { node: FunctionNode; returned: Set<ts.Node> };

  constructor(
    private readonly evaluation: Evaluation,
    private readonly codebase: Codebase,
  ) {}

  /** What may be done to an object literal, or to what `new` makes. */
  ofObject(made: ts.Expression): Change[] {
    if (isFrozen(made)) return [];
    for (const self of thisExpressionsOf(made)) this.follow(self, { ...WHOLE, isLastUse: false });
    this.follow(made, WHOLE);
    return this.changes;
  }

  /**
   * What a hook may do to its first argument before it hands that on. A changed copy, as in `{ ...config, url }`, counts
   * as a change. With `mustReturnIt`, so does returning anything else.
   */
  ofHook(node: FunctionNode, mustReturnIt: boolean): Change[] {
    this.hook = { node, returned: new Set() };
    const [parameter] = parametersOf(node);
    if (parameter) this.bind(parameter, { ...WHOLE, isLastUse: false });
    const others = mustReturnIt
      ? returnsOf(node).filter((each) => !this.hook!.returned.has(each) && !isRejection(each))
      : [];
    return [...this.changes, ...others.map((at): Change => ({ kind: 'unknown', path: [], at }))];
  }

  private note(kind: Change['kind'], at: ts.Node, { part, under }: Hold, ...keys: string[]): void {
    if (under.length === 0) this.changes.push({ kind, path: [...part, ...keys], at });
  }

  private lose(at: ts.Node, hold: Hold): void {
    if (!hold.isLastUse) this.changes.push({ kind: 'unknown', path: hold.part, at });
  }

  /** Notes what the code around an expression does with its value. */
  private follow(node: ts.Node, hold: Hold | undefined): void {
    if (!hold || !this.isFirstVisit(node, hold)) return;
    const { parent } = node;
    if (handsOn(parent)) this.follow(parent, hold);
    else if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
      if (parent.expression === node) this.access(parent, hold);
    } else if (isCall(parent)) {
      if (parent.expression !== node) this.argument(parent, parent.arguments!.indexOf(node as ts.Expression), hold);
    } else if (isVariable(parent)) this.bind(parent, hold);
    else if (ts.isBinaryExpression(parent)) this.operand(parent, node, hold);
    else if (ts.isConditionalExpression(parent)) this.follow(parent, node === parent.condition ? undefined : hold);
    else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
      this.follow(parent.parent, { ...hold, under: [keyOf(parent.name) ?? ANY_KEY, ...hold.under] });
    else if (ts.isArrayLiteralExpression(parent)) this.follow(parent, { ...hold, under: [ANY_KEY, ...hold.under] });
    else if (ts.isSpreadAssignment(parent))
      this.copy(
        parent.parent,
        parent.parent.properties.filter(({ pos }) => pos > parent.pos),
        hold,
      );
    else if (ts.isSpreadElement(parent)) this.spreadItems(parent, hold);
    else if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) this.returned(node, hold);
    else if (ts.isPropertyDeclaration(parent)) this.followAll(usesOfField(keyOf(parent.name), parent), parent, hold);
    else if (ts.isExportAssignment(parent) || ts.isExportSpecifier(parent))
      this.followAll(this.usesOfExport(keyOf(parent.name) ?? 'default', parent), parent, hold);
    else if (!onlyLooks(parent)) this.lose(parent, hold);
  }

  private isFirstVisit(node: ts.Node, hold: Hold): boolean {
    // A loop such as `node = node.next` would make the path grow without end.
    if (this.visited.size > MOST_USES || hold.part.length + hold.under.length > MOST_KEYS) {
      if (hold.part.length <= MOST_KEYS) this.lose(node, { ...hold, isLastUse: false });
      return false;
    }
    const seen = remember(this.visited, node, () => new Set<string>());
    const state = [hold.part, hold.under, hold.isLastUse, hold.calls[0]?.end].join('|');
    return !seen.has(state) && !!seen.add(state);
  }

  /** `uses` is absent if they cannot all be found. */
  private followAll(uses: readonly ts.Node[] | undefined, at: ts.Node, hold: Hold): void {
    const shared = { ...hold, isLastUse: false };
    if (!uses) this.lose(at, shared);
    for (const use of uses ?? []) this.follow(use, shared);
  }

  private bind(variable: Variable, hold: Hold | undefined): void {
    const { name } = variable;
    if (!hold) return;
    if (!ts.isIdentifier(name)) {
      for (const element of [...name.elements].filter(ts.isBindingElement)) {
        const key = ts.isObjectBindingPattern(name)
          ? (keyOf(element.propertyName ?? element.name) ?? ANY_KEY)
          : ANY_KEY;
        const ofRest = hold.under.length > 0 || this.hook ? hold : undefined;
        this.bind(element, element.dotDotDotToken ? ofRest : holdOfProperty({ ...hold, isLastUse: false }, key));
      }
      return;
    }
    const uses = usesOf(variable);
    for (const use of uses)
      this.follow(use, { ...hold, isLastUse: hold.isLastUse && use === uses.at(-1) && runsOnceAfter(variable, use) });
    if (isExported(variable)) this.followAll(this.usesOfExport(name.text, variable), variable, hold);
    // The markup of a component can change an object, as by `v-model`.
    if (isNamedInMarkup(variable)) this.lose(variable, { ...hold, isLastUse: false });
  }

  private usesOfExport(name: string, place: ts.Node): ts.Node[] | undefined {
    return usesOfExport(name, scriptOf(place), this.codebase);
  }

  private access(access: ts.AccessExpression, hold: Hold): void {
    const whole = outermost(access);
    const { parent } = whole;
    const key = keyAt(access);
    if (ts.isDeleteExpression(parent)) this.note('delete', parent, hold, key);
    else if ((isAssignment(parent) && parent.left === whole) || isIncrement(parent))
      this.note('set', parent, hold, key);
    else if (ts.isCallExpression(parent) && parent.expression === whole) this.method(key, parent, hold);
    // Reading one property leaves the others to be read later.
    else this.follow(access, holdOfProperty({ ...hold, isLastUse: false }, key));
  }

  /** The methods of `URLSearchParams`, `FormData`, lists and Angular's requests. An object's own methods are followed by their `this`. */
  private method(name: string, call: ts.CallExpression, hold: Hold): void {
    const [first] = call.arguments;
    const key = first && ts.isStringLiteralLike(first) ? first.text : ANY_KEY;
    if (name === 'set' || name === 'append') this.note('set', call, hold, key);
    else if (name === 'delete') this.note('delete', call, hold, key);
    else if (CHANGING_METHODS.has(name)) this.note('unknown', call, hold);
    else if (name === 'clone' && this.hook) this.copyWith(call, first ? [first] : [], hold);
  }

  /** A change of a copy leaves the original as it is, but they share the objects inside them. A hook hands the copy on in its place. */
  private copy(copy: ts.Node, added: readonly ts.ObjectLiteralElementLike[], hold: Hold): void {
    if (this.hook) for (const each of added) this.note('set', each, hold, keyOf(each.name) ?? ANY_KEY);
    if (this.hook || hold.under.length > 0) this.follow(copy, hold);
  }

  private copyWith(copy: Call, sources: readonly ts.Expression[], hold: Hold): void {
    this.assign(copy, sources, hold);
    this.follow(copy, hold);
  }

  private assign(at: Call, sources: readonly ts.Expression[], hold: Hold): void {
    for (const source of sources.map(unwrapped)) {
      const keys = ts.isObjectLiteralExpression(source)
        ? source.properties.map(({ name }) => keyOf(name) ?? ANY_KEY)
        : [ANY_KEY];
      for (const key of keys) this.note('set', at, hold, key);
    }
  }

  /** `send(...args)` hands on the items of a list, at positions that are not followed. */
  private spreadItems({ parent }: ts.SpreadElement, hold: Hold): void {
    if (hold.under.length === 0) return;
    if (ts.isArrayLiteralExpression(parent)) this.follow(parent, hold);
    else if (!this.evaluation.evaluate(parent.expression).every(({ kind }) => kind === 'client'))
      this.lose(parent, hold);
  }

  private operand(parent: ts.BinaryExpression, node: ts.Node, hold: Hold): void {
    if (choosesAnOperand(parent)) return this.follow(parent, hold);
    if (!isAssignment(parent) || node !== parent.right) return;
    const target = unwrapped(parent.left);
    const variable = ts.isIdentifier(target) ? declarationOf(target.text, target) : undefined;
    if (variable && isVariable(variable)) return this.bind(variable, hold);
    const isField = ts.isPropertyAccessExpression(target) && target.expression.kind === ts.SyntaxKind.ThisKeyword;
    if (isField) this.followAll(usesOfField(target.name.text, target), parent, hold);
    else this.lose(parent, hold);
  }

  private argument(call: Call, position: number, hold: Hold): void {
    if (this.hook && callsParameterOf(call, this.hook.node)) return;
    for (const callee of this.evaluation.evaluate(call.expression)) {
      if (callee.kind === 'function') this.enter(callee.node, call, position, hold);
      else if (callee.kind === 'external') this.giveToExternal(callee, call, position, hold);
      else if (callee.kind !== 'client' && callee.kind !== 'generated') this.lose(call, hold);
    }
  }

  private enter(callee: FunctionNode, call: Call, position: number, hold: Hold): void {
    const parameters = parametersOf(callee);
    const parameter = parameters[position] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
    if (!parameter || hold.calls.includes(call)) return;
    const under = parameter.dotDotDotToken ? [ANY_KEY, ...hold.under] : hold.under;
    this.bind(parameter, { ...hold, under, calls: [call, ...hold.calls] });
  }

  private giveToExternal(callee: ValueOf<'external'>, call: Call, position: number, hold: Hold): void {
    const name = callee.module === '' ? callee.keys.join('.') : '';
    const later = call.arguments!.slice(position + 1);
    if (name === 'Object.assign') {
      if (position === 0 || this.hook) this.copyWith(call, later, hold);
      else this.copy(call, [], hold);
    } else if (name === 'Promise.resolve' || name === 'Object.freeze') this.follow(call, hold);
    else if (!READING_FUNCTIONS.test(name) && !this.evaluation.libraries.keepsArguments(callee)) this.lose(call, hold);
  }

  private returned(result: ts.Node, hold: Hold): void {
    const owner = enclosingFunction(result)!;
    const [call, ...outer] = hold.calls;
    if (call) return this.follow(call, { ...hold, calls: outer });
    if (owner === this.hook?.node) return void (hold.part.length === 0 && this.hook.returned.add(result));
    const references = this.evaluation.referencesTo(owner);
    // A callback gives its result to whatever it was handed to, as that of `useMemo` does.
    const { parent } = outermost(owner);
    if (isCall(parent)) return this.follow(parent, hold);
    if (references.length === 0) this.lose(result, hold);
    for (const reference of references) {
      const isCalled = isCall(reference.parent) && reference.parent.expression === reference;
      if (isCalled) this.follow(reference.parent, hold);
      else if (ts.isGetAccessor(owner)) this.follow(reference, hold);
    }
  }
}
