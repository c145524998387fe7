import type { Dialect } from './dialect.js';

/** An object with `x-kubernetes-preserve-unknown-fields` is meant to hold keys that it does not declare. */
export const kubernetesUnknownFields: Dialect = {
  source: 'https://github.com/cdk8s-team/cdk8s/issues/2152',
  keywords: ['x-kubernetes-preserve-unknown-fields'],
  schema(node) {
    const isOpen = node['x-kubernetes-preserve-unknown-fields'] === true && node.additionalProperties === undefined;
    return isOpen ? { ...node, additionalProperties: true } : undefined;
  },
};
