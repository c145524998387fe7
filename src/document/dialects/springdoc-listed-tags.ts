import { isSameWording } from '../../common/identifiers.js';
import type { Dialect } from './dialect.js';

/** springdoc writes no `mapping`, and lists the real tags in the parent: the child `GuideDog` is sent as `GUIDE_DOG`. */
export const springdocListedTags: Dialect = {
  source: 'https://github.com/springdoc/springdoc-openapi/issues/2999',
  implicitTags: (name, listed) =>
    listed.length === 0 || listed.includes(name) ? undefined : listed.filter((value) => isSameWording(value, name)),
};
