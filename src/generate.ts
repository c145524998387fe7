import { buildModel } from './builder/index.js';
import { fail, messageOf, SwaggerTypeParserError, type Warning } from './common/errors.js';
import { withBanner, type OutputFile } from './common/marker.js';
import { isHttpUrl } from './common/paths.js';
import { resolveImportExtension } from './config/import-extension.js';
import type { Settings, Uses } from './config/options.js';
import { redact } from './config/secrets.js';
import { loadWriters } from './config/writers.js';
import type { DocumentSet } from './document/documents.js';
import { Reporter } from './document/reporter.js';
import { fetchDocuments } from './fetcher/index.js';
import { groupApi } from './grouper/index.js';
import type { NamedApi } from './model/named.js';
import { syncOutput, type Changes } from './output/index.js';
import { holdsSchemas } from './output/listing.js';
import type { SnapshotUpdate } from './snapshot.js';
import { selectOutput, shapeTypes } from './shaping/index.js';
import { writeFiles } from './writers/index.js';

export interface GenerateResult extends Changes {
  /** Every generated file, whether or not it had to be written. */
  files: OutputFile[];
  warnings: Warning[];
  /** Set if the snapshot was written, or under `check` is out of date. It has what changed in the API, the breaking changes first. */
  snapshot?: { changes: { message: string; isBreaking: boolean }[] };
}

/** @internal */
export type Stage = 'read' | 'model' | 'name' | 'print' | 'format' | 'write';

/** @internal How the CLI follows a run. */
export interface Observer {
  onStage?: (stage: Stage) => void;
  /** Told of each file or URL that the run depends on, even if it then fails. */
  onRead?: (fileOrUrl: string) => void;
  /** Told of each file and folder that `include.usedIn` looks at. */
  onSource?: (path: string) => void;
  onDocuments?: (documents: DocumentSet) => void;
  onModel?: (api: NamedApi) => void;
  /** Those of an earlier run with the same input, which is then not read again. */
  documents?: DocumentSet;
}

function collectWarnings(reporter: Reporter, { insecure, failOnWarning, secrets }: Settings): Warning[] {
  if (insecure) reporter.warnOfOption('insecure', "the certificate of the input's origin is not checked", 'insecure');
  const warnings = reporter
    .warnings()
    .map((warning) => ({ ...warning, message: redact(warning.message, secrets), file: redact(warning.file, secrets) }));
  if (!failOnWarning || warnings.length === 0) return warnings;
  const count = warnings.length === 1 ? 'There is a warning' : `There are ${warnings.length} warnings`;
  throw new SwaggerTypeParserError('warnings', `${count} and failOnWarning is on, so nothing was written.`, warnings);
}

/** @internal */
export interface Reading {
  api: NamedApi;
  warnings: Warning[];
  documents: DocumentSet;
}

async function readStages(
  settings: Settings,
  { onStage, onRead, onSource, onDocuments, onModel, documents: known }: Observer,
): Promise<Reading> {
  onStage?.('read');
  const documents = known ?? (await fetchDocuments(settings, onRead));
  if (!known) onDocuments?.(documents);

  onStage?.('model');
  const reporter = new Reporter(documents.documents, documents.warnings);
  const built = buildModel(documents, settings, reporter);
  const shaped = shapeTypes(built, settings, reporter);

  onStage?.('name');
  const named = groupApi(shaped, settings, reporter);
  const globs = settings.include?.usedIn ?? [];
  const used =
    globs.length > 0
      ? await (await import('./usage/used.js')).findUsed({ api: named, options: settings }, globs, reporter, onSource)
      : undefined;
  const api = await selectOutput(named, settings, reporter, used);
  const warnings = collectWarnings(reporter, settings);
  onModel?.(api);
  return { api, warnings, documents };
}

/** A document that lost its end still parses as YAML, and would take every schema's file with it. */
function refuseCutShort({ schemas }: NamedApi, warnings: readonly Warning[], output: string): void {
  const warning = warnings.find(({ code }) => code === 'cut-short');
  if (!warning || schemas.length > 0 || !holdsSchemas(output)) return;
  fail(
    'input',
    `${warning.file}: ${warning.message} Nothing was written. If it is whole, remove ${output}/schemas first.`,
  );
}

/** @internal The whole API, whatever the filters keep of it. A call to an operation that is filtered out is still no drift. */
export async function readWholeApi(settings: Settings, documents?: DocumentSet): Promise<NamedApi> {
  const unfiltered = { ...settings, include: undefined, exclude: undefined, schemasOnly: false, failOnWarning: false };
  return (await readApi(unfiltered, { documents })).api;
}

async function snapshotUpdateOf(settings: Settings, documents: DocumentSet): Promise<SnapshotUpdate | undefined> {
  if (settings.snapshot === undefined || settings.offline) return undefined;
  const read = (source: string | DocumentSet): Promise<NamedApi> =>
    typeof source === 'string' ? readWholeApi({ ...settings, input: source }) : readWholeApi(settings, source);
  return (await import('./snapshot.js')).planSnapshot(settings, documents, read);
}

async function allStages(settings: Settings, observer: Observer): Promise<GenerateResult> {
  const { onStage } = observer;
  const sources = settings.configFile ? [settings.configFile] : [];
  const onRead = (source: string): void => {
    if (!isHttpUrl(source)) sources.push(source);
    observer.onRead?.(source);
  };
  const writers = await loadWriters(settings, onRead);
  const { api, warnings, documents } = await readStages(settings, { ...observer, onRead });

  onStage?.('print');
  const formatter = settings.pretty
    ? await (await import('./formatter/index.js')).Formatter.create(settings)
    : undefined;
  let files = await writeFiles(api, settings, await resolveImportExtension(settings), writers, (path) =>
    formatter?.printerFor(path),
  );
  if (formatter) {
    onStage?.('format');
    files = await formatter.finish(files);
  }
  const { banner } = settings;
  if (banner) files = files.map((file) => withBanner(file, banner));
  if (!settings.write && !settings.check) return { files, warnings, added: [], changed: [], removed: [] };

  refuseCutShort(api, warnings, settings.output);
  onStage?.('write');
  const snapshot = await snapshotUpdateOf(settings, documents);
  const result = { files, warnings, ...syncOutput(files, settings, sources) };
  if (!settings.check) snapshot?.save();
  return snapshot ? { ...result, snapshot: { changes: snapshot.changes } } : result;
}

/** @internal Whatever goes wrong in `work`, this throws our error, free of secrets. */
export async function guarded<Result>({ secrets }: Uses<'secrets'>, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    const message = redact(messageOf(error), secrets);
    if (error instanceof SwaggerTypeParserError) {
      const { code, warnings, movedTo } = error;
      throw Object.assign(new SwaggerTypeParserError(code, message, warnings), movedTo && { movedTo });
    }
    const report = `This is a fault in swagger-type-parser: ${message}. Please report it, with the document if you can.`;
    throw Object.assign(new SwaggerTypeParserError('internal', report), { cause: error });
  }
}

/** @internal One document as far as its named model, with nothing printed. */
export function readApi(settings: Settings, observer: Observer = {}): Promise<Reading> {
  return guarded(settings, readStages(settings, observer));
}

/** @internal One document, from its settings to the disk. */
export function generateOne(settings: Settings, observer: Observer = {}): Promise<GenerateResult> {
  return guarded(settings, allStages(settings, observer));
}
