import { remember } from '../../common/collections.js';
import { own } from '../../common/json.js';
import type { Reason } from '../reasons.js';
import type { Codebase } from '../source/codebase.js';
import {
  assignmentsTo,
  declarationOf,
  enclosingFunction,
  isFunctionNode,
  isVariable,
  redeclarationsOf,
  returnsOf,
  type FunctionNode,
} from '../source/scopes.js';
import type { Call } from '../source/script.js';
import { SideTable } from '../source/side-table.js';
import { valuesOfType } from './annotations.js';
import { ChangeFinder } from './changes.js';
import { Classes } from './classes.js';
import { Conditions } from './conditions.js';
import { Expressions } from './expressions.js';
import { Modules } from './modules.js';
import { memberOfObject, membersNamed } from './objects.js';
import { References } from './references.js';
import {
  ANYTHING,
  asPossible,
  distinct,
  GENERATED,
  mapValues,
  NOTHING,
  type Argument,
  type CallView,
  type Change,
  type Evaluation,
  type Frame,
  type Lazy,
  type LibraryRules,
  type Value,
  type Values,
} from './value.js';
import { Variables } from './variables.js';

import ts = require('typescript');

// When the evaluation of one expression passes any of these limits, its value is `unknown`.
/** Expressions inside each other are evaluated this deep, which ends a cycle. */
const DEEPEST_EXPRESSION = 120;
/** This many expressions are evaluated in all, which ends code whose alternatives multiply. */
const MOST_STEPS = 4000;
/** A function with more returns than this, such as a generated `switch`, is not evaluated. */
const MOST_RETURNS = 100;

/** The paths are looked up by output folder, and then by the keys from `apiEndpoints` or the name in `urls.ts`, joined with dots. */
export type PathConstants = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Works out what expressions may be, from the source alone. */
export class Evaluator implements Evaluation {
  readonly conditions = new Conditions(this);
  readonly guesses: Reason[] = [];
  private readonly variables = new Variables(this, this.conditions);
  private readonly modules: Modules;
  private readonly classes: Classes;
  private readonly expressions: Expressions;
  private readonly references: References;
  /** The values of declarations that no argument can change. */
  private readonly settled = new SideTable<ts.Node, Values>();
  private readonly changes = new SideTable<ts.Expression, readonly Change[]>();
  private readonly underWay: ts.Node[] = [];
  private depth = 0;
  private steps = 0;

  constructor(
    private readonly codebase: Codebase,
    private readonly constants: PathConstants,
    readonly libraries: LibraryRules,
  ) {
    this.modules = new Modules(this, codebase);
    this.classes = new Classes(this, codebase);
    this.references = new References(this, codebase);
    this.expressions = new Expressions(this, this.conditions, this.classes, this.modules);
  }

  evaluate(node: ts.Expression, frame?: Frame): Values {
    return this.bounded(() => this.expressions.evaluate(node, frame));
  }

  member(values: Values, key: string): Values {
    return this.bounded(() => mapValues(values, (value) => this.memberOf(value, key)));
  }

  required(specifier: string, importer: ts.Node): Values {
    return this.modules.required(specifier, importer);
  }

  external(module: string, keys: readonly string[]): Value {
    return this.libraries.recognise(module, keys.join('.')) ?? { kind: 'external', module, keys };
  }

  referencesTo(node: FunctionNode): ts.Expression[] | undefined {
    return this.withOwnBudget(() => this.references.to(node));
  }

  changesTo(made: ts.Expression): readonly Change[] {
    return remember(this.changes, made, () => {
      // Following an object can lead back to a question about it, which then sees no change yet.
      this.changes.set(made, []);
      return this.withOwnBudget(() => new ChangeFinder(this, this.codebase).ofObject(made));
    });
  }

  isReached(place: ts.Node, frame: Frame): boolean | undefined {
    return this.conditions.isReached(place, frame.owner, frame);
  }

  invoke(callee: Value, argument: Argument, call?: CallView): Values {
    if (callee.kind !== 'function') return ANYTHING;
    const frame = { owner: callee.node, argument, outer: callee.frame, call: call?.node, caller: call?.frame };
    const returns = returnsOf(callee.node);
    if (returns.length < 2) return returns[0] ? this.evaluate(returns[0], frame) : NOTHING;
    if (returns.length > MOST_RETURNS) return ANYTHING;
    return this.bounded(() => {
      const results: Values[] = [];
      for (const each of returns) {
        if (this.steps > MOST_STEPS) return ANYTHING;
        if (this.conditions.mayReach(each, frame)) results.push(this.evaluate(each, frame));
      }
      return results.length === 1 ? results[0]! : asPossible(distinct(results.flat()));
    });
  }

  /** Each argument is worked out when it is first asked for. */
  viewOf(node: Call, frame?: Frame): CallView {
    const given = node.arguments ?? [];
    const known: Values[] = [];
    const argument: Argument = (position) => (known[position] ??= this.expressions.itemOf(given, position, frame));
    return { node, frame, argument, count: given.length };
  }

  declared(node: ts.Declaration, frame?: Frame, use?: ts.Node): Values {
    if (isFunctionNode(node)) return [{ kind: 'function', node, frame }];
    if (ts.isClassLike(node)) return [{ kind: 'class', node, frame }];
    const variable = isVariable(node) ? node : undefined;
    const again = redeclarationsOf(node, use);
    if (variable && again.length > 0)
      return asPossible(distinct([variable, ...again].flatMap((each) => this.variables.at(each, frame, use))));
    if (variable && (ts.isParameter(node) || assignmentsTo(variable).length > 0))
      return this.variables.at(variable, frame, use);
    const isShared = !variable || !frame || !enclosingFunction(node);
    const known = isShared && this.settled.get(node);
    if (known) return known;
    if (this.underWay.includes(node)) return ANYTHING;
    this.underWay.push(node);
    const guessed = this.guesses.length;
    const values = variable ? this.variables.at(variable, isShared ? undefined : frame) : this.declaredOtherwise(node);
    this.underWay.pop();
    // A value that rests on a guess is not kept, so that each call that uses it learns of the guess.
    if (isShared && this.steps < MOST_STEPS && this.guesses.length === guessed) this.settled.set(node, values);
    return values;
  }

  ofType(type: ts.TypeNode | undefined): Values {
    return type ? this.bounded(() => valuesOfType(type, this)) : ANYTHING;
  }

  named(name: ts.EntityName): Values {
    if (ts.isQualifiedName(name)) return this.member(this.named(name.left), name.right.text);
    const declaration = declarationOf(name.text, name, true);
    return declaration ? this.bounded(() => this.declared(declaration)) : [this.external('', [name.text])];
  }

  private bounded(work: Lazy): Values {
    if (this.depth === 0) this.steps = 0;
    if (this.depth > DEEPEST_EXPRESSION || ++this.steps > MOST_STEPS) return ANYTHING;
    this.depth++;
    const values = work();
    this.depth--;
    return values.length > 0 ? values : ANYTHING;
  }

  /** A search of the whole project is made once, so it does not count against the question that first needs it. */
  private withOwnBudget<Result>(work: () => Result): Result {
    const { depth, steps } = this;
    const guessed = this.guesses.length;
    if (this.underWay.length > DEEPEST_EXPRESSION) return work();
    this.depth = 0;
    const result = work();
    [this.depth, this.steps, this.guesses.length] = [depth, steps, guessed];
    return result;
  }

  private declaredOtherwise(node: ts.Declaration): Values {
    if (ts.isImportClause(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node))
      return this.modules.imported(node);
    if (ts.isInterfaceDeclaration(node)) return [{ kind: 'shape', node }];
    if (ts.isEnumDeclaration(node)) return [{ kind: 'enum', node }];
    if (ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body))
      return [{ kind: 'module', node: node.body }];
    return ts.isTypeAliasDeclaration(node) ? [{ kind: 'alias', node }] : ANYTHING;
  }

  private memberOf(value: Value, key: string): Values {
    switch (value.kind) {
      case 'object':
        return memberOfObject(value, key, this);
      case 'class':
      case 'instance':
        return this.classes.member(value, key);
      case 'component':
        return this.libraries.memberOfComponent(value, key);
      case 'shape':
        return this.ofType(membersNamed(value.node.members, key).find(ts.isPropertySignature)?.type);
      case 'enum': {
        const initializer = membersNamed(value.node.members, key)[0]?.initializer;
        return initializer ? this.evaluate(initializer) : ANYTHING;
      }
      case 'module':
        return this.modules.exported(value.node, key) ?? ANYTHING;
      case 'external':
        return [key === 'default' ? value : this.external(value.module, [...value.keys, key])];
      case 'generated':
        return this.generated(value.output, [...value.keys, key]);
      case 'client':
        return [this.libraries.member(value, key)];
      case 'record':
        return own(value.fields, key) ?? (value.hasNoOthers ? NOTHING : ANYTHING);
      case 'list':
        return /^\d+$/.test(key) ? value.item(Number(key)) : ANYTHING;
      case 'parameter':
        return [{ kind: 'parameter', name: key }];
      case 'template':
        return [value];
      default:
        return value.kind === 'nothing' ? NOTHING : ANYTHING;
    }
  }

  private generated(output: string, keys: readonly string[]): Values {
    const constant = keys.join('.');
    const path = this.constants.get(output)?.get(constant);
    if (path !== undefined) return [{ kind: 'text', text: path, constant }];
    return [this.libraries.recognise(GENERATED, constant) ?? { kind: 'generated', output, keys }];
  }
}
