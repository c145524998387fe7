import type { Dialect } from './dialect.js';

/** A port may be `8080` or `http`. It is written `{ type: string, format: int-or-string }`, or with an extension. */
export const kubernetesIntOrString: Dialect = {
  source: 'https://github.com/arnavion/k8s-openapi/issues/152',
  keywords: ['format', 'x-kubernetes-int-or-string'],
  schema(node) {
    if (node.format !== 'int-or-string' && node['x-kubernetes-int-or-string'] !== true) return undefined;
    return { ...node, type: [...new Set(['integer', 'string', ...[node.type ?? []].flat()])] };
  },
};
