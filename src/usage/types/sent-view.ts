// The adapter from what a call sends to the comparer's view. The evaluator finds the object literals, and the checker
// gives the types of all else.
import { groupBy, once } from '../../common/collections.js';
import {
  anyOf,
  shortened,
  type Member,
  type ObjectView,
  type PropertyView,
  type TypeView,
} from '../../compare/view.js';
import { declarationOf, isFunctionNode, isVariable, keyOf, unwrapped, usesOf } from '../source/scopes.js';
import { membersNamed } from '../values/objects.js';
import {
  ANY_KEY,
  hasKind,
  isAbsent,
  type Change,
  type Evaluation,
  type Frame,
  type Value,
  type ValueOf,
  type Values,
} from '../values/value.js';
import type { ValueTypes } from './program.js';

import ts = require('typescript');

/** A property is declared by a type, or written in an object literal. */
export type SentSource = ts.Symbol | ts.Node | undefined;
export type SentView = TypeView<SentSource>;
type Properties = Map<string, PropertyView<SentSource>>;

const viewOfMember = (member: Member<SentSource>, text: string = member.kind): SentView => ({
  members: () => [member],
  text: () => text,
});

export const ANY_VALUE = viewOfMember({ kind: 'any' });
const NO_VALUE = viewOfMember({ kind: 'null' });

export const viewOfScalar = (value: string | number | boolean): SentView =>
  viewOfMember({ kind: typeof value as 'string', value }, JSON.stringify(value));

export const mayBeAnything = (view: TypeView<unknown>): boolean =>
  view.members().some(({ kind }) => kind === 'any' || kind === 'unchecked');

/** What the syntax alone says of a value, which is all that is known in JavaScript. */
function viewOfSyntax(node: ts.Node): SentView {
  if (ts.isStringLiteralLike(node)) return viewOfScalar(node.text);
  if (ts.isNumericLiteral(node)) return viewOfScalar(Number(node.text));
  if (ts.isTemplateExpression(node)) return viewOfMember({ kind: 'string' });
  const isBoolean = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
  return isBoolean ? viewOfScalar(node.kind === ts.SyntaxKind.TrueKeyword) : ANY_VALUE;
}

function viewOfObject(source: SentSource, properties: Properties, isOpen: boolean): SentView {
  const text = shortened(`{ ${[...properties.keys()].join(', ')} }`);
  const object: ObjectView<SentSource> = {
    source,
    family: source ?? properties,
    isOpen,
    text: () => text,
    properties: () => properties,
    otherValues: () => undefined,
  };
  return viewOfMember({ kind: 'object', object }, text);
}

/** A view that is worked out when it is first looked at, since an object may hold itself. */
function lazily(make: () => SentView): SentView {
  const view = once(make);
  return { members: () => view().members(), text: () => view().text() };
}

/** Copies the properties of a spread over those before it, and tells whether it may have others. */
function spreadInto(properties: Properties, spread: SentView): boolean {
  const members = spread.members();
  const objects = members.flatMap(({ object }) => object ?? []);
  for (const [name, all] of groupBy(
    objects.flatMap((each) => [...each.properties().values()]),
    ({ name }) => name,
  )) {
    const isOptional = all.length < members.length || all.some((each) => each.isOptional);
    const types = [...all, ...(isOptional && properties.has(name) ? [properties.get(name)!] : [])].map(
      ({ type }) => type,
    );
    properties.set(name, { ...all[0]!, isOptional, type: anyOf(types) });
  }
  const isOpen = mayBeAnything(spread) || objects.some((each) => each.isOpen);
  if (isOpen) for (const name of properties.keys()) forgetType(properties, name);
  return isOpen;
}

function forgetType(properties: Properties, name: string): void {
  const property = properties.get(name);
  if (property) properties.set(name, { ...property, type: ANY_VALUE });
}

/** Applies what some code may do to an object after it is made, and tells whether it may then have other keys. */
function applyChanges(properties: Properties, changes: readonly Change[]): boolean {
  let isOpen = false;
  for (const { kind, path } of changes.filter((each) => each.kind !== 'unknown' && each.path.length === 1)) {
    const names = path[0] === ANY_KEY ? [...properties.keys()] : [path[0]!];
    isOpen ||= path[0] === ANY_KEY || !properties.has(path[0]!) || kind === 'delete';
    for (const name of names.filter((each) => properties.has(each))) {
      if (kind === 'delete') properties.delete(name);
      else forgetType(properties, name);
    }
  }
  return isOpen;
}

export class SentViews {
  /** The literals that are being spread, which ends a cycle. */
  private readonly underWay = new Set<ts.Node>();

  constructor(
    readonly evaluation: Evaluation,
    private readonly types: ValueTypes,
  ) {}

  of(values: Values): SentView {
    return anyOf(values.map((value) => lazily(() => this.ofValue(value))));
  }

  ofExpression(given: ts.Expression, frame?: Frame): SentView {
    const node = unwrapped(given);
    if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)) {
      const item = (): SentView => anyOf(node.elements.map((each) => this.ofExpression(each, frame)));
      return viewOfMember({ kind: 'array', list: { item } }, 'a list');
    }
    const values = this.evaluation.evaluate(given, frame);
    if (hasKind(values, 'object') && values.every(({ kind }) => kind === 'object' || kind === 'nothing'))
      return this.of(values);
    const typed = this.typeAt(given);
    // The parameter of a wrapper takes anything, and its argument may have a type.
    return mayBeAnything(typed) && ts.isIdentifier(node) && !hasKind(values, 'nothing') ? this.of(values) : typed;
  }

  typeAt(node: ts.Node): SentView {
    const views = this.types.at(node);
    return views ? views.of(views.checker.getTypeAtLocation(node)) : viewOfSyntax(node);
  }

  private ofValue(value: Value): SentView {
    if (value.kind === 'nothing') return NO_VALUE;
    if (value.kind === 'object') return this.ofLiteral(value);
    if (!value.source) return ANY_VALUE;
    const typed = this.typeAt(value.source);
    if (!typed.members().some(({ object }) => object)) return typed;
    const changes = this.changesToTyped(value.source as ts.Expression);
    if (changes.length === 0) return typed;
    const properties: Properties = new Map();
    const isOpenByType = spreadInto(properties, typed);
    const isOpenByChanges = applyChanges(properties, changes);
    for (const { path } of changes.filter((each) => each.path.length > 1)) forgetType(properties, path[0]!);
    return viewOfObject(value.source, properties, isOpenByType || isOpenByChanges);
  }

  /** What the code is seen to do to a value, as `delete draft.key` does. Code that cannot be seen is taken to keep to its type. */
  private changesToTyped(source: ts.Expression): Change[] {
    const variable = ts.isIdentifier(source) ? declarationOf(source.text, source) : undefined;
    const uses = variable && isVariable(variable) ? usesOf(variable) : [source];
    return uses.flatMap((use) => this.evaluation.changesTo(use)).filter(({ kind }) => kind !== 'unknown');
  }

  private ofLiteral(literal: ValueOf<'object'>): SentView {
    const { node, frame, lacks = [] } = literal;
    const changes = this.evaluation.changesTo(node);
    const isLost = changes.some(({ kind, path }) => kind === 'unknown' && path.length === 0);
    if (isLost || this.underWay.has(node) || membersNamed(node.properties, 'toJSON').length > 0) return ANY_VALUE;
    this.underWay.add(node);
    const properties: Properties = new Map();
    let isOpen = false;
    for (const property of node.properties) {
      const name = keyOf(property.name);
      if (ts.isSpreadAssignment(property))
        isOpen = spreadInto(properties, this.ofExpression(property.expression, frame)) || isOpen;
      else if (name === undefined) isOpen = true;
      else if (isFunctionNode(property) || this.evaluation.member([literal], name).every(isAbsent))
        properties.delete(name);
      else {
        const value = ts.isPropertyAssignment(property) ? property.initializer : (property.name as ts.Identifier);
        properties.set(name, {
          source: property,
          name,
          isOptional: false,
          type: lazily(() => this.ofExpression(value, frame)),
        });
      }
    }
    this.underWay.delete(node);
    for (const name of lacks) properties.delete(name);
    return viewOfObject(node, properties, applyChanges(properties, changes) || isOpen);
  }
}
