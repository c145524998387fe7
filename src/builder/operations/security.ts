import { asList, asName, asText, isObject, own, type JsonObject } from '../../common/json.js';
import type { Parameter } from '../../model/api.js';
import { STRING } from '../../model/type-tree.js';
import type { Source } from '../source.js';

/** The API keys that an operation takes in its query. They are optional, since a client often adds them by itself. */
export function keysInQuery(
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
    const name = scheme?.type === 'apiKey' && scheme.in === 'query' ? asName(scheme.name) : undefined;
    if (!name || declared.some((each) => each.name === name && each.node.in === 'query')) continue;
    found.set(name, {
      name,
      in: 'query',
      required: false,
      type: STRING,
      docs: { description: asText(scheme!.description) },
    });
  }
  return [...found.values()];
}
