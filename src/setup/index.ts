import path from 'node:path';
import { messageOf } from '../common/errors.js';
import type { JsonObject } from '../common/json.js';
import { isHttpUrl } from '../common/paths.js';
import type { Settings } from '../config/options.js';
import { completeSettings } from '../config/settings.js';
import { DEFAULT_SNAPSHOT } from '../config/snapshot.js';
import type { DocumentSet } from '../document/documents.js';
import { loadPrettier, locatePrettier } from '../formatter/prettier.js';
import { generateOne } from '../generate.js';
import type { NamedApi } from '../model/named.js';
import { judgeProject, surveyProject, type SurveyedProject } from '../scan.js';
import { dependenciesAt, typeScriptVersionAt } from '../usage/source/packages.js';
import type { Overlay } from '../usage/verify/trial.js';
import { commonestStyle, proposeRelativeTo, type CallStyle } from './call-style.js';
import { hasNumberedSchemas, sharedPrefix } from './names.js';
import { outputUnder, proposeOutput } from './output.js';
import { clientsInUse, proposeRoutes } from './proposal.js';
import { tryOptions, withWanted, type Generate, type WantedOption } from './trial.js';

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

/** The options that need no trial: the names, the routes and the formatting. */
function basicOptions({ documents, options }: SetupJob, api: NamedApi, styles: readonly CallStyle[]): JsonObject {
  return {
    pathPrefix: 'pathPrefixSkip' in options ? undefined : sharedPrefix(api),
    endpointsRelativeTo: options.generateApiEndpoints !== false && proposeRelativeTo(styles, api),
    schemaNaming: hasNumberedSchemas(documents) && 'title',
    checkTypes: true,
    checkRequests: true,
    // A server on the developer's machine is out of CI's reach.
    snapshot: isHttpUrl(String(options.input)) && DEFAULT_SNAPSHOT,
  };
}

/** The generated folder under some settings, in memory. Files of an earlier run that it would remove have no text. */
async function generatedFiles(settings: Settings, documents: DocumentSet): Promise<Overlay> {
  const { files, removed } = await generateOne(
    { ...settings, check: true, pretty: false, clean: false, snapshot: undefined },
    { documents },
  );
  const inOutput = (file: string): string => path.resolve(settings.output, file);
  return new Map([
    ...removed.map((file) => [inOutput(file), undefined] as const),
    ...files.map((file) => [inOutput(file.path), file.content] as const),
  ]);
}

/** Looks at the calls, the packages and the compiler of the project, and tries what it would propose. */
export async function setUp(job: SetupJob): Promise<Setup> {
  const { options, documents, onProgress } = job;
  const provisional = { output: outputUnder('./src'), ...options, checkTypes: true };
  const project = await surveyProject([settingsOf(provisional)], {}, { onProgress, documents: [documents] });
  const { codebase, survey } = project;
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
    survey.reshapedClients,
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

  const { api } = project.documents[0]!;
  const styles = commonestStyle(survey.withRequests(calls), api, survey.evaluator);
  const clients = clientsInUse(packages, calls, survey.reshapedClients);
  const basics = basicOptions(job, api, styles);
  // With no call yet to show it, a client that takes a base is likely to be given the prefix.
  const mayAddPrefix = basics.pathPrefix && calls.length === 0 && clients.some(({ takesNoBase }) => !takesNoBase);
  const chosen = {
    ...basics,
    pretty: 'prettier' in packages && !prettierFault,
    ...(isTooOld && { schemasOnly: true, endpointsRelativeTo: undefined }),
    clientPrefixes: mayAddPrefix && [basics.pathPrefix],
    ...routes,
  };
  const proposed = Object.fromEntries(Object.entries(chosen).filter(([key, value]) => value && !(key in options)));

  const typings: WantedOption[] = [{ option: 'generateApiEndpoints' }, ...clients.map(({ typing }) => typing!)];
  const wanted = isTooOld ? [] : typings.filter(({ option }) => !(option in options));
  if (!job.verifies) return { given, proposed: withWanted(proposed, wanted), notes, project, styles };
  onProgress('Compiling the project with the types…');
  const generate: Generate = (some) => generatedFiles(settingsOf(given, withWanted(proposed, some)), documents);
  const tried = await tryOptions(wanted, generate, path.join(home, 'index.ts'), codebase);
  return { given, proposed: withWanted(proposed, tried.kept), notes: [...notes, ...tried.notes], project, styles };
}
