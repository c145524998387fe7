// The properties that code reads from a body which has no type.
import { groupBy } from '../../../common/collections.js';
import { pathText } from '../../../compare/view.js';
import { partAt } from '../../flow/declared.js';
import { startsWith, type Read, type Trace } from '../../flow/flow.js';
import type { TracedCall } from '../../flow/traced.js';
import { guardsOf } from '../../source/guards.js';
import { enclosingFunction, outermost } from '../../source/scopes.js';

import ts = require('typescript');

export interface MissingRead {
  /** The name of the property, where it is read. */
  at: ts.Node;
  property: string;
  /** Set if the finding stands at the read, which may be far from the call. */
  place?: ts.Node;
  /** What the code does, such as "reads title, which is not". */
  problem: string;
}

/** The reads of a body that has no type and is surely a success's. What a wrapper reads, it reads for other operations too. */
export const checkedReads = ({ reads }: Trace): Read[] =>
  reads.filter(
    ({ flow, isShared }) => flow.outcome === 'success' && flow.typedAt === undefined && !flow.isMixed && !isShared,
  );

/** The reads that some response has the property for. */
export const fittingReads = (calls: readonly TracedCall[]): Set<ts.Node> =>
  new Set(
    calls.flatMap(({ trace, body }) =>
      trace.reads.filter(({ flow }) => !partAt(body, flow.path).lacking).map(({ node }) => node),
    ),
  );

/** What `??` or `||` falls back on after a read. */
function fallbackOf(node: ts.Node): ts.Expression | undefined {
  const { parent } = outermost(node);
  const isChoice = ts.isBinaryExpression(parent) && /^(\?\?|\|\|)$/.test(parent.operatorToken.getText());
  return isChoice ? parent.right : undefined;
}

/** `body.items ?? body` is ready for two shapes, and so is `item.title ?? item.name` in a helper for two responses. */
function isForOtherShape(node: ts.Node, fitting: ReadonlySet<ts.Node>): boolean {
  const fallback = fallbackOf(node);
  if (ts.isPropertyAccessExpression(node) && fallback?.getText() === node.expression.getText()) return true;
  return fitting.has(node) && (fallback !== undefined || guardsOf(node, enclosingFunction(node)).length > 0);
}

/** `fitting` are the reads that some response has the property for. */
export function missingReadsOf({ trace, body }: TracedCall, fitting: ReadonlySet<ts.Node>): MissingRead[] {
  const missing = checkedReads(trace).flatMap(({ node, flow, isAsList }): MissingRead | [] => {
    const { lacking } = partAt(body, flow.path);
    if (!lacking) return [];
    const isSetByTheCode = trace.writes.some((path) => startsWith(lacking, path));
    if (isSetByTheCode || isForOtherShape(node, fitting)) return [];
    const at = ts.isPropertyAccessExpression(node) ? node.name : node;
    const place = flow.isStored ? at : undefined;
    const list = lacking.slice(0, -1);
    return isAsList && lacking.length === flow.path.length
      ? {
          at,
          place,
          property: pathText([...list, 'item']),
          problem: `takes ${pathText(list) || 'the result'} for a list, which it is not`,
        }
      : { at, place, property: pathText(lacking), problem: `reads ${pathText(lacking)}, which is not` };
  });
  return Array.from(groupBy(missing, ({ property }) => property).values(), ([first]) => first!);
}
