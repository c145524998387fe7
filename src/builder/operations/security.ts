import { asList, asName, asText, isObject, own, type JsonObject } from '../../common/json.js';
import type { Location, Parameter } from '../../model/api.js';
import { STRING } from '../../model/type-tree.js';
import type { Source } from '../source.js';

const isKeyLocation = (value: unknown): value is Location =>
  value === 'query' || value === 'header' || value === 'cookie';

/** Equal for two declarations of one parameter. */
export const parameterKey = (location: unknown, name: string): string =>
  `${String(location)} ${location === 'header' ? name.toLowerCase() : name}`;

/** The API keys that an operation takes. They are optional, since a client often adds them by itself. */
export function apiKeysOf(
  operation: JsonObject,
  declared: readonly { node: JsonObject; name: string }[],
  source: Source,
): Parameter[] {
  const { root } = source;
  const requirements = asList(operation.security ?? root.security).filter(isObject);
  if (requirements.length === 0) return [];
  const schemes = source.resolve(root.securityDefinitions ?? source.resolve(root.components)?.securitySchemes) ?? {};
  const found = new Map<string, Parameter>();
  for (const key of requirements.flatMap(Object.keys)) {
    const scheme = source.resolve(own(schemes, key));
    const name = scheme?.type === 'apiKey' ? asName(scheme.name) : undefined;
    if (!name || !isKeyLocation(scheme?.in)) continue;
    const docs = { description: asText(scheme.description) };
    found.set(parameterKey(scheme.in, name), { name, in: scheme.in, required: false, type: STRING, docs });
  }
  for (const { node, name } of declared) found.delete(parameterKey(node.in, name));
  // A parameter that is the whole query leaves no room for a key.
  const hasWholeQuery = declared.some(({ node }) => node.in === 'querystring');
  return [...found.values()].filter((parameter) => !hasWholeQuery || parameter.in !== 'query');
}

/** An empty requirement, `{}`, among the others makes credentials optional. */
export function needsAuthorization(operation: JsonObject, { root }: Source): boolean {
  const requirements = asList(operation.security ?? root.security).filter(isObject);
  return requirements.length > 0 && requirements.every((each) => Object.keys(each).length > 0);
}
