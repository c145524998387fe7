// Tells a missing property that the code reads, which is a bug, from one that only a type names.
import type { Finding } from '../result.js';
import type { Codebase } from '../source/codebase.js';
import { PropertyReaders } from '../types/readers.js';
import type { Found } from './run.js';

import ts = require('typescript');

const MOST_READS = 5;

/** The findings, each `unknown-property` with the places that read it. The search takes a checker, so it is made only for those that are reported. */
export function withReads(findings: readonly Finding[], found: readonly Found[], codebase: Codebase): Finding[] {
  const readers = new PropertyReaders(codebase);
  const nodes = new Map(found.map(({ finding, at }) => [finding, at]));
  return findings.map((finding) => {
    const at = finding.code === 'unknown-property' ? nodes.get(finding) : undefined;
    // A type that is wrong as a whole has no one property to look for.
    if (!at || ts.isTypeNode(at)) return finding;
    if (!ts.isTypeElement(at) && !ts.isClassElement(at) && !ts.isParameter(at))
      return { ...finding, reads: [finding.declaration!] };
    const { sure, byName } = readers.of(at);
    if (sure.length > 0 || byName.length === 0) return { ...finding, reads: sure.slice(0, MOST_READS) };
    return { ...finding, reads: byName.slice(0, MOST_READS), readsAreByName: true };
  });
}
