import { buildModel } from './builder/index.js';
import { messageOf, SwaggerTypeParserError, type Warning } from './common/errors.js';
import type { OutputFile } from './common/marker.js';
import { isHttpUrl } from './common/paths.js';
import { resolveImportExtension } from './config/import-extension.js';
import type { Settings } from './config/options.js';
import { redact } from './config/secrets.js';
import { loadWriters } from './config/writers.js';
import type { DocumentSet } from './document/documents.js';
import { Reporter } from './document/reporter.js';
import { fetchDocuments } from './fetcher/index.js';
import { groupApi } from './grouper/index.js';
import type { NamedApi } from './model/named.js';
import { type Changes, syncOutput } from './output/index.js';
import { selectOutput, shapeTypes } from './shaping/index.js';
import { writeFiles } from './writers/index.js';

export interface GenerateResult extends Changes {
  /** Every generated file, whether or not it had to be written. */
  files: OutputFile[];
  warnings: Warning[];
}

/** @internal */
export type Stage = 'read' | 'model' | 'name' | 'print' | 'format' | 'write';

/** @internal How the CLI follows a run. */
export interface Observer {
  onStage?: (stage: Stage) => void;
  /** Told of each file or URL that the run depends on, even if it then fails. */
  onRead?: (fileOrUrl: string) => void;
  onDocuments?: (documents: DocumentSet) => void;
  onModel?: (api: NamedApi) => void;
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

async function runPipeline(settings: Settings, observer: Observer): Promise<GenerateResult> {
  const { onStage, onRead, onDocuments, onModel } = observer;
  const sources = settings.configFile ? [settings.configFile] : [];
  const noteSource = (source: string): void => {
    if (!isHttpUrl(source)) sources.push(source);
    onRead?.(source);
  };

  onStage?.('read');
  const writers = await loadWriters(settings.writers, noteSource);
  const documents = await fetchDocuments(settings, noteSource);
  onDocuments?.(documents);

  onStage?.('model');
  const reporter = new Reporter(documents.documents);
  const model = buildModel(documents, reporter);
  shapeTypes(model, settings, reporter);

  onStage?.('name');
  const api = await selectOutput(groupApi(model, settings, reporter), settings, reporter);
  const warnings = collectWarnings(reporter, settings);
  onModel?.(api);

  onStage?.('print');
  let files = await writeFiles(api, settings, await resolveImportExtension(settings), writers);
  if (settings.pretty) {
    onStage?.('format');
    files = await (await import('./formatter/index.js')).formatFiles(files, settings);
  }
  if (!settings.write && !settings.check) return { files, warnings, added: [], changed: [], removed: [] };

  onStage?.('write');
  return { files, warnings, ...(await syncOutput(files, settings, sources)) };
}

/** @internal One document, from its settings to the disk. Whatever goes wrong, it throws our error, free of secrets. */
export async function generateOne(settings: Settings, observer: Observer = {}): Promise<GenerateResult> {
  try {
    return await runPipeline(settings, observer);
  } catch (error) {
    const message = redact(messageOf(error), settings.secrets);
    if (error instanceof SwaggerTypeParserError) throw new SwaggerTypeParserError(error.code, message, error.warnings);
    const report = `This is a fault in swagger-type-parser: ${message}. Please report it, with the document if you can.`;
    throw Object.assign(new SwaggerTypeParserError('internal', report), { cause: error });
  }
}
