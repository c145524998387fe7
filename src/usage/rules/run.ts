import type ts from 'typescript';
import type { Uses } from '../../config/options.js';
import { placeOf } from '../../model/operations.js';
import type { CallSite } from '../calls/site.js';
import type { JudgedCall } from '../match/verdict.js';
import type { Finding } from '../result.js';
import type { Codebase } from '../source/codebase.js';
import { NO_FACTS, type Facts } from './facts/index.js';
import { RULES } from './index.js';
import { subjectOf, type FindingRule } from './rule.js';

/** A finding, with what the baseline and the ignore comment go by. */
export interface Found {
  finding: Finding;
  about: string;
  /** What version 2 of the baseline knows it by. */
  subject: string;
  isIgnored: boolean;
  /** The node at the finding's `declaration`. */
  at?: ts.Node;
}

export type RuleOptions = Uses<'rules'>;

/** The level that a rule has under the option `rules`, or nothing if it is off. */
export function levelOf({ code, level }: FindingRule, { rules }: Uses<'rules'>): Finding['level'] | undefined {
  const chosen = rules?.[code];
  return chosen === undefined ? level : { error: 'error' as const, warn: 'warning' as const, off: undefined }[chosen];
}

/** Runs every rule on every call. */
export function runRules(
  calls: readonly JudgedCall[],
  facts: ReadonlyMap<CallSite, Facts>,
  options: readonly RuleOptions[],
  codebase: Codebase,
): Found[] {
  return calls.flatMap((call) => {
    const { file, line, column, isIgnored } = call.site;
    const operation = call.operations.map(placeOf).join(', ');
    const context = { call, operation, ...(facts.get(call.site) ?? NO_FACTS) };
    return RULES.flatMap((rule) => {
      const level = levelOf(rule, options[call.document]!);
      if (!level) return [];
      return rule
        .check(context)
        .map(({ message, property, at, place, about = subjectOf(operation, property), subject = about }) => {
          const details = {
            ...(property && { property }),
            ...(at && { declaration: codebase.placeOf(at) }),
            ...(place && { ...codebase.placeOf(place), call: { file, line, column } }),
          };
          const finding = {
            file,
            line,
            column,
            code: rule.code,
            level,
            message,
            operation: operation || null,
            ...details,
          };
          return { finding, about, subject, isIgnored, at };
        });
    });
  });
}
