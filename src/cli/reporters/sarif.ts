import { RULES } from '../../usage/rules/index.js';
import type { Report } from './report.js';
import { sarifLog } from './sarif-log.js';

const OTHER_CURES =
  'If the code is right, correct the document, or accept the finding with "swagger-type-parser scan --update-baseline".';

export function sarifReport({ result: { findings, warnings }, prefix, shortfall }: Report): string {
  const results = findings.map((finding) => ({
    ...finding,
    place: finding,
    related: finding.declaration && { place: finding.declaration, words: 'this line' },
  }));
  return sarifLog(
    {
      rules: RULES.map((rule) => ({ ...rule, help: `${rule.cure} ${OTHER_CURES}` })),
      results,
      warnings,
      failure: shortfall,
    },
    prefix,
  );
}
