import { groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import type { Content } from '../../model/api.js';
import { hasRequired, type Declaration, type NamedOperation } from '../../model/named.js';
import { constantOf } from '../../model/operations.js';
import { sameType } from '../../model/type-tree.js';
import {
  alias,
  member,
  objectSyntax,
  textSyntax,
  unionSyntax,
  type Member,
  type Statement,
  type Syntax,
} from '../../printer/syntax.js';
import type { Job } from '../job.js';
import { labelOf } from '../labels.js';
import { PartTypes } from './part-types.js';

export const ENDPOINTS_FILE = 'fetch/Endpoints.ts';

function requestOf({ types, body, queryString }: NamedOperation, parts: PartTypes): Syntax {
  const part = (key: string, declaration: Declaration | undefined, required?: boolean): Member[] =>
    declaration ? [member(key, parts.of(declaration), required ?? hasRequired(declaration))] : [];
  const members = [
    ...part('pathParams', types.pathParams),
    ...part('queryParams', types.queryParams, queryString?.required),
    ...part('headers', types.headerParams),
    ...part('cookies', types.cookieParams),
    ...part('body', types.requestBody, body?.required),
  ];
  // A type with no member at all would let a caller pass anything.
  return objectSyntax(members.length > 0 ? members : [member('body', 'never', false)]);
}

function byMediaType(content: readonly Content[], preferred: Declaration, parts: PartTypes): Syntax {
  if (content.length === 0) return parts.of(preferred);
  return objectSyntax(
    content.map(({ mediaType, type }) =>
      member(mediaType, sameType(type, preferred.type) ? parts.of(preferred) : parts.spell(type)),
    ),
  );
}

function describe(operation: NamedOperation, parts: PartTypes): Member {
  const { method, body, responses, types } = operation;
  // A number as the key lets `keyof` give the status itself.
  const byStatus = (status: string, value: Syntax): Member =>
    member(/^[1-9]\d\d$/.test(status) ? Number(status) : status, value);
  const bodies = responses.map(({ status, content }) =>
    byStatus(status, byMediaType(content, types.responses[status]!, parts)),
  );
  const headers = Object.entries(types.responseHeaders).map(([status, each]) => byStatus(status, parts.of(each)));
  const members = [
    member('request', parts.once(requestOf(operation, parts))),
    ...(body ? [member('bodies', parts.once(byMediaType(body.content, types.requestBody!, parts)))] : []),
    member('responses', parts.once(objectSyntax(bodies))),
    ...(headers.length > 0 ? [member('responseHeaders', objectSyntax(headers))] : []),
  ];
  return { ...member(method, objectSyntax(members)), docs: labelOf(operation) };
}

/** Two paths have one constant if one is under the client's base and the other is not, as with `/api/health` and `/health`. */
function pathsByConstant(endpoints: readonly NamedOperation[]): Statement {
  const differs = (operation: NamedOperation): boolean => constantOf(operation) !== operation.path;
  const members = [...groupBy(endpoints.some(differs) ? endpoints : [], constantOf)]
    .filter(([, operations]) => operations.some(differs))
    .map(([constant, operations]) => {
      const paths = new Set(operations.map(({ path }) => path));
      return member(constant, unionSyntax([...paths].map(textSyntax)));
    });
  return alias('PathsByConstant', objectSyntax(members), {
    summary: 'The constants that `endpointsRelativeTo` changes, each with its path.',
  });
}

export function writeEndpointMap(job: Job): OutputFile {
  const { endpoints, newFile } = job;
  const file = newFile(ENDPOINTS_FILE, ['Endpoints', 'PathsByConstant']);
  const parts = new PartTypes(file, job);
  const paths = Array.from(
    groupBy(endpoints, ({ path }) => path),
    ([path, operations]) => member(path, objectSyntax(operations.map((operation) => describe(operation, parts)))),
  );
  const summary = 'Each operation by path and method: its request, and its bodies by status and media type.';
  return file.finish([
    alias('Endpoints', objectSyntax(paths), { summary }),
    pathsByConstant(endpoints),
    ...parts.shared,
  ]);
}
