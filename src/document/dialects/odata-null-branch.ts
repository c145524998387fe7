import { isObject } from '../../common/json.js';
import { keywordsOf } from '../keywords.js';
import type { Dialect } from './dialect.js';

/** OData writes a nullable reference as `anyOf: [{ $ref }, { type: object, nullable: true }]`. */
export const odataNullBranch: Dialect = {
  source: 'https://github.com/microsoft/OpenAPI.NET.OData/issues/190',
  isNullBranch: (branch, all) =>
    branch.nullable === true &&
    branch.type === 'object' &&
    keywordsOf(branch) === 'nullable,type' &&
    all.every((other) => other === branch || (isObject(other) && other.$ref !== undefined)),
};
