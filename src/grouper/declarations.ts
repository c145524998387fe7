import { pascalCase, withLegalStart } from '../common/identifiers.js';
import type { Location, Operation, Parameter } from '../model/api.js';
import type { Declaration, NamedOperation, OperationTypes } from '../model/named.js';
import { NO_DOCS, objectOf, property, VOID } from '../model/type-tree.js';
import type { Docs, TypeNode } from '../model/types.js';
import type { CaseOptions } from './options.js';

/** What an operation's type names begin with. */
export function typeStem(name: string, { typeNameCase }: CaseOptions): string {
  return typeNameCase === 'pascal' ? withLegalStart(pascalCase(name)) : name;
}

function objectFrom(parameters: readonly Parameter[]): TypeNode {
  return objectOf(parameters.map(({ name, type, required, docs }) => property(name, type, required, docs)));
}

/** Each type names its operation. The operation's long description stands once, on the type that is read most. */
function docsOf(operation: Operation, part: Docs, isMain: boolean): Docs {
  const { kind, method, path, docs } = operation;
  const label = kind === 'endpoint' ? `\`${method} ${path}\`` : `\`${method}\` to the ${kind} \`${path}\``;
  const texts = isMain
    ? [docs.summary, docs.description, part.summary, part.description]
    : (part.summary ?? part.description)
      ? [part.summary, part.description]
      : [docs.summary];
  const paragraphs: string[] = [];
  texts.forEach((text, index) => {
    const paragraph = texts.indexOf(text) === index && text?.trim();
    if (paragraph) paragraphs.push(paragraph);
  });
  const headline =
    paragraphs[0] && paragraphs[0].length < 100 && !paragraphs[0].includes('\n') ? paragraphs.shift() : undefined;
  return {
    summary: headline ? `${label}: ${headline}` : label,
    description: paragraphs.join('\n\n'),
    deprecated: docs.deprecated || part.deprecated,
  };
}

/** For an assignment to the key `404` the engine would make room for all the numbers below it. */
function put(byStatus: OperationTypes['responses'], status: string, value: Declaration): void {
  Object.defineProperty(byStatus, status, { value, enumerable: true });
}

export interface Stems {
  full: string;
  short?: string;
}

/** The types that an operation exports. */
export function declareTypes(
  operation: Operation,
  file: string,
  stems: Stems,
  options: CaseOptions,
): Pick<NamedOperation, 'types' | 'declarations'> {
  const { parameters, queryString, body, responses } = operation;
  const declarations: NamedOperation['declarations'][number][] = [];
  const declare = (role: string, type: TypeNode, part = NO_DOCS, isMain = false): Declaration => {
    const ending = options.typeNameCase === 'pascal' ? pascalCase(role) : `_${role}`;
    const declaration = { name: stems.full + ending, file, type, docs: docsOf(operation, part, isMain) };
    declarations.push({ declaration, alias: stems.short && stems.short + ending });
    return declaration;
  };
  const declareParameters = (role: string, location: Location): Declaration | undefined => {
    const found = parameters.filter((parameter) => parameter.in === location);
    return found.length > 0 ? declare(role, objectFrom(found)) : undefined;
  };
  const types: OperationTypes = {
    pathParams: declareParameters('PathParams', 'path'),
    queryParams: queryString
      ? declare('QueryParams', queryString.type, queryString.docs)
      : declareParameters('QueryParams', 'query'),
    headerParams: declareParameters('HeaderParams', 'header'),
    cookieParams: declareParameters('CookieParams', 'cookie'),
    requestBody: body && declare('RequestBody', body.content[0]!.type, body.docs, responses.length === 0),
    responses: {},
    responseHeaders: {},
    responseItems: {},
  };
  const main = responses.find(({ status }) => status[0] === '2') ?? responses[0];
  for (const response of responses) {
    const { status, content, headers, docs } = response;
    const itemType = content.find((each) => each.itemType)?.itemType;
    put(types.responses, status, declare(`${status}Response`, content[0]?.type ?? VOID, docs, response === main));
    if (headers.length > 0)
      put(types.responseHeaders, status, declare(`${status}ResponseHeaders`, objectFrom(headers)));
    if (itemType) put(types.responseItems, status, declare(`${status}ResponseItem`, itemType));
  }
  return { types, declarations };
}
