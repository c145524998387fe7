// The result of `diff` in each format.
import { CHANGE_RULES } from '../../changes/rules/index.js';
import { counted, formatCount } from '../../common/limits.js';
import { escapeUnprintable } from '../../common/unprintable.js';
import type { DiffResult, ReportedChange } from '../../diff.js';
import type { Place } from '../../usage/result.js';
import { annotation } from './github.js';
import { asProse, listOfPlaces } from './markdown-text.js';
import { placeText } from './places.js';
import { sarifLog } from './sarif-log.js';

export interface ChangeReport {
  result: DiffResult;
  verbose: boolean;
  /** The way from the top of the repository to the working directory. */
  prefix: string;
  /** The file at which SARIF shows a change that has no place in the code, since GitHub wants one for each result. */
  home: string;
}

/** Without `--verbose`, this many reads and this many calls are listed for one change. */
const MOST_PLACES = 3;

const readsAreByName = (calls: ReportedChange['calls']): boolean => calls.every(({ doubt }) => doubt);

/** The changes under the headings of a report. With `--verbose`, those that the code is not touched by are listed too. */
function sectionsOf({
  result: { changes, calls },
  verbose,
}: ChangeReport): [heading: string, changes: ReportedChange[]][] {
  const having = (wanted: ReportedChange['effect']): ReportedChange[] =>
    changes.filter(({ effect }) => effect === wanted);
  const isUsed = (change: ReportedChange): boolean => change.calls.length > 0;
  const sections: [string, ReportedChange[]][] = [
    [calls?.matched ? 'Breaks your code' : 'Breaking', having('breaks')],
    ['Deprecated, and used by your code', having('compatible').filter(isUsed)],
    ['Breaking, and not used by your code', verbose ? having('unused') : []],
    ['Compatible', verbose ? having('compatible').filter((each) => !isUsed(each)) : []],
  ];
  return sections.filter(([, some]) => some.length > 0);
}

function placesText({ reads, calls }: ReportedChange, verbose: boolean): string[] {
  const listed = (verb: string, places: readonly (Place & { doubt?: string })[]): string[] => {
    const shown = verbose ? places : places.slice(0, MOST_PLACES);
    const lines = shown.map((each) => `${verb} at ${placeText(each)}${each.doubt ? `, where ${each.doubt}` : ''}`);
    return places.length > shown.length
      ? [...lines, `and at ${counted(places.length - shown.length, 'more place')}`]
      : lines;
  };
  return [...listed(readsAreByName(calls) ? 'may be read' : 'read', reads), ...listed('called', calls)];
}

export const changesAsText = (report: ChangeReport): string[] =>
  sectionsOf(report)
    .flatMap(([heading, changes]) => [
      `${heading}:`,
      ...changes.flatMap((change) => [
        `  ${change.message}`,
        ...placesText(change, report.verbose).map((line) => `    ${line}`),
      ]),
    ])
    .map(escapeUnprintable);

export function summaryOfChanges({ result: { changes, calls }, verbose }: ChangeReport): string[] {
  const count = (wanted: ReportedChange['effect']): number => changes.filter(({ effect }) => effect === wanted).length;
  const figures = calls?.matched
    ? `${count('breaks') === 0 ? 'Nothing breaks your code. ' : ''}Not used by your code: ${counted(count('unused'), 'breaking change')}.`
    : `Breaking: ${formatCount(count('breaks'))}.`;
  const hint = verbose || count('breaks') === changes.length ? '' : ' --verbose lists them.';
  const unresolved = calls?.unresolved
    ? [`Not checked: ${counted(calls.unresolved, 'call')} whose URL cannot be worked out. "scan --verbose" lists them.`]
    : [];
  return changes.length === 0
    ? ['The API has not changed.']
    : [`${figures} Compatible: ${formatCount(count('compatible'))}.${hint}`, ...unresolved];
}

export function changesAsMarkdown(report: ChangeReport): string {
  const itemOf = ({ message, reads, calls }: ReportedChange): string => {
    const at = (verb: string, places: readonly Place[]): string =>
      places.length > 0 ? `\n  - ${verb} at ${listOfPlaces(places, report.prefix)}` : '';
    return `- ${asProse(message)}${at('Read', reads)}${at('Called', calls)}`;
  };
  const sections = sectionsOf(report).map(
    ([heading, changes]) => `### ${heading}\n\n${changes.map(itemOf).join('\n')}`,
  );
  return ['## Changes of the API', ...sections, summaryOfChanges(report).map(asProse).join(' ')].join('\n\n');
}

/** One entry for each place that a change breaks or deprecates, or one with no place if no code was read. */
function entriesOf({ changes }: DiffResult): { code: string; level: string; message: string; place?: Place }[] {
  return changes.flatMap(({ code, effect, message, calls, reads }) => {
    const entry = { code, message, level: effect === 'breaks' ? 'error' : 'warning' };
    if (calls.length === 0) return effect === 'breaks' ? [entry] : [];
    // A read that was found only by its name may be of something else.
    const ofReads = readsAreByName(calls)
      ? reads
          .slice(0, MOST_PLACES)
          .map((place) => ({ code, level: 'warning', message: `${message} This may read it.`, place }))
      : reads.map((place) => ({ ...entry, place }));
    return [...calls.map((place) => ({ ...entry, place })), ...ofReads];
  });
}

export const changesAsAnnotations = ({ result, prefix }: ChangeReport): string[] =>
  entriesOf(result).map(({ code, level, message, place }) =>
    annotation(level, { file: '.', ...place, message }, code, prefix),
  );

export function changesAsSarif({ result, prefix, home }: ChangeReport): string {
  const rules = CHANGE_RULES.map(({ code, isBreaking, description, example, cure }) => ({
    code,
    description,
    level: isBreaking ? 'error' : 'note',
    help: `For example, "${example.before}" becomes "${example.after}". ${cure}`,
  }));
  const results = entriesOf(result).map((entry) => ({ place: { file: home, line: 1, column: 1 }, ...entry }));
  return sarifLog({ rules, results, warnings: result.warnings }, prefix);
}
