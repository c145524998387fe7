import type { Dialect } from './dialect.js';

/** `x-ms-discriminator-value: cat`, or `x-discriminator-value`, is a child's tag in place of its name. */
export const discriminatorValue: Dialect = {
  source:
    'https://github.com/Azure/autorest/blob/08432fe6e97969ac3d81522fc7bc7c5999fa8ccb/docs/extensions/readme.md#x-ms-discriminator-value',
  tag: (node) => node['x-discriminator-value'] ?? node['x-ms-discriminator-value'],
};
