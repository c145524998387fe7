import type { JsonObject } from '../common/json.js';
import type { Settings } from '../config/options.js';
import { judgeProject, type SurveyedProject } from '../scan.js';
import { CLIENTS } from '../usage/libraries/index.js';
import type { Client } from '../usage/libraries/library.js';
import { findsOperation, suggestBase, suggestOptions } from '../usage/match/advice.js';
import { isCertain, type JudgedCall } from '../usage/match/verdict.js';

/** A config with one more entry in a list, or with a toggle on. */
export const withEntry = (config: JsonObject, option: string, entry?: string): JsonObject => ({
  ...config,
  [option]: entry === undefined || [...new Set([...((config[option] as string[] | undefined) ?? []), entry])],
});

/** No call loses its operation or its certainty, and some call gains one, or comes into the compiler's sight. */
function isBetter(before: readonly JudgedCall[], after: readonly JudgedCall[]): boolean {
  const later = new Map(after.map((call) => [call.site, call]));
  const isKept = (call: JudgedCall, other = later.get(call.site)): boolean =>
    other !== undefined &&
    (isCertain(other) || !isCertain(call)) &&
    other.operations.length === call.operations.length &&
    other.operations.every((each) => call.operations.includes(each));
  const gains = (call: JudgedCall): unknown[] => [
    true,
    isCertain(call),
    findsOperation(call),
    !call.reached?.prefix,
    !call.reached?.neededAnyCase,
  ];
  const worth = (calls: readonly JudgedCall[]): number =>
    calls
      .filter(({ status }) => status === 'matched')
      .flatMap(gains)
      .filter(Boolean).length;
  return (
    before.filter(({ status }) => status === 'matched').every((call) => isKept(call)) && worth(after) > worth(before)
  );
}

/** The bases and prefixes that the scan suggests, each of which it is tried with. `given` are the user's own options. */
export function proposeRoutes(
  project: SurveyedProject,
  given: JsonObject,
  settingsOf: (config: JsonObject) => Settings,
): JsonObject {
  let proposed: JsonObject = {};
  let calls = judgeProject(project, [settingsOf(proposed)]);
  const attempt = (option: string, value: boolean | readonly string[]): void => {
    for (const entry of option in given ? [] : typeof value === 'boolean' ? [undefined] : value) {
      const config = withEntry(proposed, option, entry);
      const after = judgeProject(project, [settingsOf(config)]);
      if (isBetter(calls, after)) [proposed, calls] = [config, after];
    }
  };
  // Behind a proxy nothing else can be told until its prefix is known.
  attempt('baseUrls', suggestBase(calls)?.value ?? []);
  for (const name of ['caseInsensitivePaths', 'clientPrefixes', 'baseUrls'])
    attempt(name, suggestOptions(calls, [settingsOf(proposed)]).find(({ option }) => option === name)?.value ?? []);
  return proposed;
}

/** The clients whose packages the project has, and `fetch` if it is called or there is no other. */
export function clientsInUse(
  packages: JsonObject,
  calls: readonly JudgedCall[],
  reshaped: ReadonlySet<Client>,
): Client[] {
  const installed = CLIENTS.filter(
    (client) => client.typing?.package !== undefined && client.typing.package in packages && !reshaped.has(client),
  );
  const isWanted = (client: Client): boolean =>
    installed.length === 0 || calls.some(({ site, status }) => status === 'matched' && site.called === client);
  return [...installed, ...CLIENTS.filter((client) => client.typing && !client.typing.package && isWanted(client))];
}
