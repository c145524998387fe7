// Which findings the entries of a baseline accept.
import { groupBy } from '../../common/collections.js';
import { isDrift } from '../match/verdict.js';
import type { Found } from '../rules/run.js';
import type { Entry } from './file.js';

export interface Matching {
  unaccepted: Found[];
  /** The entries that accept more than there is today. */
  stale: Entry[];
}

export const entriesOf = (found: readonly Found[]): Entry[] =>
  Array.from(
    groupBy(found, ({ finding, subject }) => JSON.stringify([finding.file, finding.code, subject])).values(),
    (all) => ({ file: all[0]!.finding.file, code: all[0]!.finding.code, about: all[0]!.subject, count: all.length }),
  );

/** If a file has three equal findings and two are accepted, all three are listed, since any of them may be the new one. */
export function matchVersion1(found: readonly Found[], entries: readonly Entry[]): Matching {
  const keyOf = ({ file, code, about }: Omit<Entry, 'count'>): string => JSON.stringify([file, code, about]);
  const keyOfFound = ({ finding, about }: Found): string => keyOf({ ...finding, about });
  const accepted = new Map(entries.map((entry) => [keyOf(entry), entry.count]));
  const today = groupBy(found, keyOfFound);
  return {
    unaccepted: found.filter((each) => today.get(keyOfFound(each))!.length > (accepted.get(keyOfFound(each)) ?? 0)),
    stale: entries.filter((entry) => (today.get(keyOf(entry))?.length ?? 0) < entry.count),
  };
}

/** A call stays the same drift when its path gains some other method. */
const keyOf = (code: string, about: string): string => JSON.stringify([isDrift(code) ? 'drift' : code, about]);

const total = (entries: readonly Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);

/**
 * The files of the entries play no part, so code may move. The fault of a declaration is accepted for every call that
 * meets it, and that of a call only as often as it was there.
 */
export function matchVersion2(found: readonly Found[], entries: readonly Entry[]): Matching {
  const accepted = groupBy(entries, ({ code, about }) => keyOf(code, about));
  // An update of a part of a project keeps the other entries of version 1, which name an operation and not a schema.
  const today = groupBy(found, ({ finding: { code }, subject, about }) =>
    keyOf(code, accepted.has(keyOf(code, subject)) ? subject : about),
  );
  const isOfDeclaration = ([first]: readonly Found[]): boolean => first?.finding.declaration !== undefined;
  const unaccepted = new Set(
    [...today].flatMap(([key, all]) => {
      const allowed = accepted.get(key) ?? [];
      if (all.length <= total(allowed) || (total(allowed) > 0 && isOfDeclaration(all))) return [];
      const inFiles = groupBy(all, ({ finding }) => finding.file);
      return [...inFiles].flatMap(([file, some]) =>
        some.length > total(allowed.filter((each) => each.file === file)) ? some : [],
      );
    }),
  );
  const isStale = ([key, some]: [string, Entry[]]): boolean => {
    const all = today.get(key) ?? [];
    return all.length < total(some) && !isOfDeclaration(all);
  };
  return {
    unaccepted: found.filter((each) => unaccepted.has(each)),
    stale: [...accepted].filter(isStale).map(([, [first]]) => first!),
  };
}
