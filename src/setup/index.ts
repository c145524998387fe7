import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../common/errors.js';
import type { JsonObject } from '../common/json.js';
import { counted } from '../common/limits.js';
import type { Settings } from '../config/options.js';
import { completeSettings } from '../config/settings.js';
import type { DocumentSet } from '../document/documents.js';
import { loadPrettier, locatePrettier } from '../formatter/prettier.js';
import { generateOne } from '../generate.js';
import { judgeProject, surveyProject, type SurveyedProject } from '../scan.js';
import { findsOperation } from '../usage/match/advice.js';
import { Build, downstreamOf, tsconfigsOf, type CompileError } from '../usage/verify/build.js';
import { dependenciesAt, installedAt, typeScriptVersionAt } from '../usage/source/packages.js';
import { isComponentFile } from '../usage/source/component.js';
import type { JudgedCall } from '../usage/survey.js';
import { commonestStyle, proposeRelativeTo, type CallStyle } from './call-style.js';
import { hasNumberedSchemas, sharedPrefix } from './names.js';
import { outputUnder, proposeOutput } from './output.js';
import { clientsInUse, proposeRoutes } from './proposal.js';
import { tryWishes, withWishes, type Wish } from './trial.js';

/** The options that fit a project. */
export interface Setup {
  /** What the user gave, and the input and output. */
  given: JsonObject;
  proposed: JsonObject;
  /** What was left off and why, and what could not be checked. */
  notes: string[];
  project: SurveyedProject;
  /** The calls whose way of writing a URL the constants fit. */
  styles: CallStyle[];
}

export interface SetupJob {
  options: JsonObject;
  documents: DocumentSet;
  verifies: boolean;
  onProgress(text: string): void;
}

export const settingsOf = (...layers: JsonObject[]): Settings =>
  completeSettings([...layers, { check: false, watch: false }]);

const wishText = ({ option, entry }: Wish): string => (entry ? `"${entry}" in ${option}` : option);

/** The outermost folder on the way to this one that does not exist yet. */
const missingFolder = (folder: string): string | undefined =>
  fs.existsSync(folder) ? undefined : (missingFolder(path.dirname(folder)) ?? folder);

/** Its settings may name a plugin that is not installed yet. */
async function faultOfPrettier(output: string): Promise<string | undefined> {
  const filepath = path.join(output, 'index.ts');
  try {
    const prettier = loadPrettier(locatePrettier(output));
    await prettier.format('', { ...(await prettier.resolveConfig(filepath)), filepath });
    return undefined;
  } catch (error) {
    return `Prettier does not run with the project's settings: ${messageOf(error).split('\n')[0]}`;
  }
}

/** Why it cannot be told what a global type would do to the calls that it reaches. */
function blindnessTo(
  { client, option }: Wish,
  calls: readonly JudgedCall[],
  home: string,
  hasComponents: boolean,
): string | undefined {
  const reached =
    option === 'clientTypes' ? [] : calls.filter((call) => call.site.called === client && findsOperation(call));
  const name = client?.typing?.package;
  if (reached.length > 0 && hasComponents)
    return 'it would type results that components may use, which only their own compiler checks';
  return name && reached.length > 0 && !installedAt(home, name)
    ? `${name} is not installed, so the calls that it would type cannot be compiled`
    : undefined;
}

/** Looks at the calls, the packages and the compiler of the project, and tries what it would propose. */
export async function setUp({ options, documents, verifies, onProgress }: SetupJob): Promise<Setup> {
  const provisional = { output: outputUnder('./src'), ...options, checkTypes: true };
  const project = await surveyProject([settingsOf(provisional)], {}, { onProgress, documents });
  const { codebase, reshapedClients } = project.survey;
  const routes = proposeRoutes(project, options, (config) => settingsOf(provisional, config));
  const calls = judgeProject(project, [settingsOf(provisional, routes)]);
  const calling = calls.filter(({ status }) => status === 'matched').map(({ site }) => path.resolve(site.file));
  const given = {
    input: options.input,
    output: proposeOutput(calling.length > 0 ? calling : [...codebase.files], codebase),
    ...options,
  };
  const home = path.resolve(settingsOf(given).output);
  const packages = dependenciesAt(home);

  const notes = Array.from(
    reshapedClients,
    ({ name }) =>
      `An interceptor or a fetcher changes what ${name} returns, which its global types cannot see, so they are left off. docs/clients.md in the package shows how to type it.`,
  );
  const version = typeScriptVersionAt(home);
  const isTooOld = version !== undefined && Number.parseInt(version) < 5;
  if (isTooOld)
    notes.push(
      `The project has TypeScript ${version}, and all but the schemas need TypeScript 5, so only those are written. The scan is not affected. After an upgrade, remove "schemasOnly".`,
    );
  const prettierFault = 'prettier' in packages && !('pretty' in options) ? await faultOfPrettier(home) : undefined;
  if (prettierFault) notes.push(`Left off pretty: ${prettierFault}`);
  const clients = clientsInUse(packages, calls, reshapedClients).map((client): Wish => ({ ...client.typing!, client }));
  let wishes = (isTooOld ? [] : [{ option: 'generateApiEndpoints' }, ...clients]).filter(
    ({ option }) => !(option in options),
  );
  const { api } = project.apis[0]!;
  const pathPrefix = 'pathPrefixSkip' in options ? undefined : sharedPrefix(api);
  const styles = commonestStyle(calls, api, project.survey.evaluator);
  // With no call yet to show it, a client that takes a base is likely to be given this one.
  const mayAddPrefix = pathPrefix && calls.length === 0 && clients.some(({ client }) => !client!.takesNoBase);
  const basics = {
    pathPrefix,
    endpointsRelativeTo: !isTooOld && options.generateApiEndpoints !== false && proposeRelativeTo(styles, api),
    schemaNaming: hasNumberedSchemas(documents) && 'title',
    pretty: 'prettier' in packages && !prettierFault,
    schemasOnly: isTooOld,
    checkTypes: true,
    clientPrefixes: mayAddPrefix && [pathPrefix],
    ...routes,
  };
  const proposed = Object.fromEntries(Object.entries(basics).filter(([key, value]) => value && !(key in options)));

  const barrel = path.join(home, 'index.ts');
  const build = new Build(tsconfigsOf([barrel, ...calling, ...downstreamOf(barrel, codebase)], codebase), codebase, [
    home,
  ]);
  if (verifies && build.tsconfigs.length > 0) {
    const errorsText = (errors: readonly CompileError[]): string => {
      const { file, line, column, message } = errors[0]!;
      return `${counted(errors.length, 'compile error')}, such as ${codebase.nameOf(file)}:${line}:${column}: ${message}`;
    };
    wishes = wishes.filter((wish) => {
      const blindness = blindnessTo(wish, calls, home, [...codebase.files].some(isComponentFile));
      if (blindness) notes.push(`Left off ${wishText(wish)}: ${blindness}.`);
      return !blindness;
    });
    onProgress('Compiling the project with the types…');
    const generateWith = async (some: readonly Wish[]): Promise<void> =>
      void (await generateOne(settingsOf(given, withWishes(proposed, some), { pretty: false, clean: false }), {
        documents,
      }));
    const created = missingFolder(home);
    const { refused, remaining } = await tryWishes(wishes, build, generateWith).finally(
      () => created && fs.rmSync(created, { recursive: true, force: true }),
    );
    for (const { wish, errors } of refused)
      notes.push(`Left off ${wishText(wish)}: it would add ${errorsText(errors)}`);
    if (remaining.length > 0) notes.push(`The output adds ${errorsText(remaining)}`);
    wishes = wishes.filter((wish) => !refused.some((each) => each.wish === wish));
  }
  return { given, proposed: withWishes(proposed, wishes), notes, project, styles };
}
