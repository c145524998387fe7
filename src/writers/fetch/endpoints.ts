import { groupBy } from '../../common/collections.js';
import type { OutputFile } from '../../common/marker.js';
import type { Content } from '../../model/api.js';
import { type Declaration, hasRequired, type NamedOperation } from '../../model/named.js';
import { sameType } from '../../model/type-tree.js';
import type { SourceFile } from '../../printer/source-file.js';
import { alias, type Member, member, objectSyntax, type Syntax } from '../../printer/syntax.js';
import type { Job } from '../job.js';
import { labelOf } from '../labels.js';

export const ENDPOINTS_FILE = 'fetch/Endpoints.ts';

function requestOf({ types, body, queryString }: NamedOperation, file: SourceFile): Syntax {
  const part = (key: string, declaration: Declaration | undefined, required?: boolean): Member[] =>
    declaration ? [member(key, file.name(declaration), required ?? hasRequired(declaration))] : [];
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

function byMediaType(content: readonly Content[], preferred: Declaration, file: SourceFile): Syntax {
  if (content.length === 0) return file.name(preferred);
  return objectSyntax(
    content.map(({ mediaType, type }) =>
      member(mediaType, sameType(type, preferred.type) ? file.name(preferred) : file.spell(type)),
    ),
  );
}

function describe(operation: NamedOperation, file: SourceFile): Member {
  const { method, body, responses, types } = operation;
  // A number as the key lets `keyof` give the status itself.
  const byStatus = (status: string, value: Syntax): Member =>
    member(/^[1-9]\d\d$/.test(status) ? Number(status) : status, value);
  const bodies = responses.map(({ status, content }) =>
    byStatus(status, byMediaType(content, types.responses[status]!, file)),
  );
  const headers = Object.entries(types.responseHeaders).map(([status, each]) => byStatus(status, file.name(each)));
  const members = [
    member('request', requestOf(operation, file)),
    ...(body ? [member('bodies', byMediaType(body.content, types.requestBody!, file))] : []),
    member('responses', objectSyntax(bodies)),
    ...(headers.length > 0 ? [member('responseHeaders', objectSyntax(headers))] : []),
  ];
  return { ...member(method, objectSyntax(members)), docs: labelOf(operation) };
}

export function writeEndpointMap({ endpoints, newFile }: Job): OutputFile {
  const file = newFile(ENDPOINTS_FILE, ['Endpoints']);
  const paths = Array.from(
    groupBy(endpoints, ({ path }) => path),
    ([path, operations]) => member(path, objectSyntax(operations.map((operation) => describe(operation, file)))),
  );
  const summary = 'Each operation by path and method: its request, and its bodies by status and media type.';
  return file.finish([alias('Endpoints', objectSyntax(paths), { summary })]);
}
