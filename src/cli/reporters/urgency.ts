// Which findings matter most. In most apps a few are bugs, and the rest are gaps in the document.
import type { Finding } from '../../usage/result.js';
import { RULES } from '../../usage/rules/index.js';

const FAILING_CODES = new Set(RULES.flatMap((rule) => (rule.failsAtRunTime ? rule.code : [])));

/** A call to no operation, a request that will be refused, or a missing property that the code is seen to read. */
export const failsAtRunTime = ({ code, reads, readsAreByName }: Finding): boolean =>
  FAILING_CODES.has(code) || (!!reads?.length && !readsAreByName);

/** A missing property that only a type names. */
export const isUnread = ({ reads }: Finding): boolean => reads?.length === 0;
