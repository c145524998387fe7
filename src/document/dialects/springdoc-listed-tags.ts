import { isSameWording } from '../../common/identifiers.js';
import type { Dialect } from './dialect.js';

/**
 * springdoc writes no `mapping` for the tags that Jackson sends. If the parent lists them, we give each child the one that
 * is worded like its name: `GUIDE_DOG` for `GuideDog`.
 */
export const springdocListedTags: Dialect = {
  source: 'https://github.com/springdoc/springdoc-openapi/issues/2999',
  implicitTags: (name, listed) =>
    listed.length === 0 || listed.includes(name) ? undefined : listed.filter((value) => isSameWording(value, name)),
};
