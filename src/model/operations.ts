import type { Content, Operation, Parameter, Response } from './api.js';
import type { TypeNode } from './types.js';

/** Where an operation stands in its document, in words: `GET /users`. */
export function placeOf({ kind, method, path, caller }: Operation): string {
  const own = kind === 'endpoint' ? `${method} ${path}` : `${kind} ${method} ${path}`;
  return caller ? `${placeOf(caller.operation)} ${own} ${caller.expression}` : own;
}

/** The types that an operation's parameters, body and responses have. */
export function typesOf({ parameters, queryString, body, responses }: Operation): TypeNode[] {
  const fields = [...parameters, ...(queryString ? [queryString] : []), ...responses.flatMap(({ headers }) => headers)];
  const contents = [...(body?.content ?? []), ...responses.flatMap(({ content }) => content)];
  return [
    ...fields.map(({ type }) => type),
    ...contents.flatMap(({ type, itemType }) => (itemType ? [type, itemType] : type)),
  ];
}

/** How the parts of an operation change. `inRequest` tells the request's parts from the responses'. */
export interface PartChanges {
  parameter(parameter: Parameter, inRequest: boolean): Parameter;
  content(content: Content, inRequest: boolean): Content;
}

export function changingTypes(change: (type: TypeNode, inRequest: boolean) => TypeNode): PartChanges {
  return {
    parameter(parameter, inRequest) {
      const type = change(parameter.type, inRequest);
      return type === parameter.type ? parameter : { ...parameter, type };
    },
    content: ({ mediaType, type, itemType }, inRequest) => ({
      mediaType,
      type: change(type, inRequest),
      itemType: itemType && change(itemType, inRequest),
    }),
  };
}

export function mapParts<Kind extends Operation>(operation: Kind, change: PartChanges): Kind {
  const { parameters, queryString, body, responses } = operation;
  return {
    ...operation,
    parameters: parameters.map((each) => change.parameter(each, true)),
    queryString: queryString && change.parameter(queryString, true),
    body: body && { ...body, content: body.content.map((each) => change.content(each, true)) },
    responses: responses.map((response) => ({
      ...response,
      content: response.content.map((each) => change.content(each, false)),
      headers: response.headers.map((each) => change.parameter(each, false)),
    })),
  };
}

/** Changes each operation. A callback, which follows its caller in the list, then belongs to the changed one. */
export function mapOperations(
  operations: readonly Operation[],
  change: (operation: Operation) => Operation,
): Operation[] {
  const changed = new Map<Operation, Operation>();
  for (const operation of operations) {
    const { caller } = operation;
    const result = change(operation);
    changed.set(
      operation,
      caller ? { ...result, caller: { ...caller, operation: changed.get(caller.operation)! } } : result,
    );
  }
  return [...changed.values()];
}

/** The value of an operation's constant in `apiEndpoints`. */
export const constantOf = ({ path, relativePath }: Pick<Operation, 'path' | 'relativePath'>): string =>
  relativePath?.text ?? path;

/** `default` stands for a success only where nothing else could be one. After a redirect, the body is that of its target. */
export function successesOf({ responses }: Operation): Response[] {
  const successes = responses.filter(({ status }) => status[0] === '2');
  const redirects = responses.some(({ status }) => status[0] === '3' && status !== '304');
  return successes.length > 0 || redirects ? successes : responses.filter(({ status }) => status === 'default');
}
