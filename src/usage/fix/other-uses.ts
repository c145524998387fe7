import { append, reachable } from '../../common/collections.js';
import { membersOf } from '../../model/type-tree.js';
import type { Schema } from '../../model/types.js';
import { jsonAmong } from '../flow/declared.js';
import type { TracedCall } from '../flow/traced.js';
import { declarationOf, isVariable } from '../source/scopes.js';
import { eachNode } from '../source/script.js';
import type { WrittenTypes } from '../types/written-types.js';
import type { Evaluation } from '../values/value.js';
import { obstacleToEdit } from './proof.js';

import ts = require('typescript');

const originalOf = (schema: Schema): Schema => schema.derived?.from ?? schema;

/** The schemas of the JSON that a call's operations take, or nothing if they take none. */
function schemasSentBy({ operations }: TracedCall): Schema[] | undefined {
  const types = operations.flatMap(({ body }) => jsonAmong(body?.content ?? []) ?? []);
  const named = types.flatMap(membersOf).map((each) => (each.kind === 'array' ? each.items : each));
  return types.length > 0 ? named.flatMap((each) => (each.kind === 'ref' ? originalOf(each.schema) : [])) : undefined;
}

/** The written types of the variables that a call is given whole, as `draft` is in `post(url, draft)`. */
function typesGivenTo({ request }: TracedCall): ts.TypeNode[] {
  const types: ts.TypeNode[] = [];
  for (const argument of request.call.arguments ?? []) {
    eachNode(argument, (node) => {
      const isWhole = ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node.parent);
      const variable = isWhole ? declarationOf(node.text, node) : undefined;
      if (variable && isVariable(variable) && !ts.isBindingElement(variable) && variable.type)
        types.push(variable.type);
    });
  }
  return types;
}

/**
 * `Member` cannot become an alias of the schema `User` if it also types the body of an error, or a request of another
 * shape. This finds such other uses of the project's types.
 */
export class OtherUses {
  /**
   * These types are written for the body of a failure or for an unknown body, or the type of another body extends them.
   */
  private readonly inDoubt = new Set<ts.Node>();
  /** For each request whose body has the type, the schemas that it takes. */
  private readonly sentAs = new Map<ts.Node, Schema[][]>();

  constructor(
    calls: readonly TracedCall[],
    types: WrittenTypes,
    private readonly evaluation: Evaluation,
  ) {
    const [proven, unproven]: [ts.Node[], ts.Node[]] = [[], []];
    for (const call of calls) {
      const isUndocumented = call.status === 'matched' && call.body.length === 0;
      const isSure = !obstacleToEdit(call);
      for (const written of isUndocumented ? [] : [...call.trace.types, ...call.trace.readings.flat()]) {
        const isProven = isSure && call.trace.types.includes(written) && types.compared.has(written);
        (isProven ? proven : unproven).push(written.node);
      }
      const schemas = schemasSentBy(call);
      for (const type of schemas ? typesGivenTo(call).flatMap((each) => this.namedIn(each)) : [])
        append(this.sentAs, type, schemas!);
    }
    const within = (nodes: ts.Node[]): ts.Node[] => [...reachable(nodes, (node) => this.namedIn(node))];
    for (const node of [...within(unproven), ...within(proven).flatMap((each) => this.basesOf(each))])
      this.inDoubt.add(node);
  }

  /** Whether the other uses of a type allow it to become an alias of this schema. */
  allow(declaration: ts.Node, schema: Schema | undefined): boolean {
    const requests = this.sentAs.get(declaration) ?? [];
    return (
      !!schema && !this.inDoubt.has(declaration) && requests.every((schemas) => schemas.includes(originalOf(schema)))
    );
  }

  /** The declarations of the project's types that a type or a declaration names. */
  private namedIn(root: ts.Node): ts.Node[] {
    const found: ts.Node[] = [];
    eachNode(root, (node) => {
      const base =
        ts.isExpressionWithTypeArguments(node) && ts.isIdentifier(node.expression) ? node.expression : undefined;
      const name = ts.isTypeReferenceNode(node) ? node.typeName : base;
      const [value] = name ? this.evaluation.named(name) : [];
      if (value?.kind === 'shape' || value?.kind === 'alias') found.push(value.node);
    });
    return found;
  }

  private basesOf(root: ts.Node): ts.Node[] {
    const parts: ts.Node[] = [];
    eachNode(root, (node) => {
      if (ts.isHeritageClause(node)) parts.push(node);
      else if (ts.isIntersectionTypeNode(node)) parts.push(...node.types.filter(ts.isTypeReferenceNode));
    });
    return parts.flatMap((part) => this.namedIn(part));
  }
}
