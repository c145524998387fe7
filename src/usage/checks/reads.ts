import { groupBy } from '../../common/collections.js';
import type { Codebase } from '../source/codebase.js';
import { partAt } from '../written/declared.js';
import { pathText, startsWith, type Trace } from '../written/flow.js';
import type { TracedCall } from '../written/traced.js';
import { foundAt, operationText, type Found } from './findings.js';

import ts = require('typescript');

/** Those of a body that has no type and is surely a success's. What a wrapper reads, it reads for other operations too. */
export const checkedReads = ({ reads }: Trace): Trace['reads'] =>
  reads.filter(({ flow, isShared }) => flow.outcome === 'success' && flow.typedAt === undefined && !isShared);

/** The properties that the code reads and the response lacks. */
export function checkReads(call: TracedCall, codebase: Codebase): Found[] {
  const { trace, body } = call;
  const missing = checkedReads(trace).flatMap(({ node, flow }) => {
    const { lacking } = partAt(body, flow.path);
    return lacking && !trace.writes.some((path) => startsWith(lacking, path))
      ? { node, property: pathText(lacking) }
      : [];
  });
  return Array.from(
    groupBy(missing, ({ property }) => property),
    ([property, [first]]) => {
      const { node } = first!;
      const declaration = codebase.placeOf(ts.isPropertyAccessExpression(node) ? node.name : node);
      return foundAt(
        call,
        'unknown-property',
        `the code reads ${property}, which is not in the response of ${operationText(call)}`,
        { property, declaration },
      );
    },
  );
}
