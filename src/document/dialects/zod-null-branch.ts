import { keywordsOf } from '../keywords.js';
import type { Dialect } from './dialect.js';

/** OpenAPI 3.0 has no `type: null`, so zod-to-openapi writes the branch `{ nullable: true }` for it. */
export const zodNullBranch: Dialect = {
  source: 'https://github.com/asteasolutions/zod-to-openapi/issues/149',
  isNullBranch: (branch) => branch.nullable === true && keywordsOf(branch) === 'nullable',
};
