import type { Dialect } from './dialect.js';

/** `x-ms-discriminator-value: cat`, or `x-discriminator-value`, is a child's tag in place of its name. */
export const discriminatorValue: Dialect = {
  source: 'https://azure.github.io/autorest/extensions/#x-ms-discriminator-value',
  tag: (node) => node['x-discriminator-value'] ?? node['x-ms-discriminator-value'],
};
