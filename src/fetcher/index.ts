import type { Warning } from '../common/errors.js';
import { toPointer } from '../common/json.js';
import type { Uses } from '../config/options.js';
import { requireSnapshot } from '../config/snapshot.js';
import type { DocumentSet, Warn } from '../document/documents.js';
import { isDiscovery, requireContent, requireOpenApi } from './identify.js';
import { Linker } from './linker.js';
import { Loader, type LoadOptions, type OnRead, type ReadLocal } from './loader.js';

/** Loads the input, makes it OpenAPI, corrects it by the overlays, and links it to all that it refers to. */
export async function fetchDocuments(
  options: LoadOptions & Uses<'overlays' | 'snapshot'>,
  onRead?: OnRead,
  readLocal?: ReadLocal,
): Promise<DocumentSet> {
  const warnings: Warning[] = [];
  const warn: Warn = (code, message, file, keys) => warnings.push({ code, message, file, pointer: toPointer(keys) });
  if (options.offline && !readLocal && options.input === options.snapshot)
    requireSnapshot(options.snapshot, options.cwd);
  const loader = new Loader(options, warn, onRead, readLocal);
  const input = await loader.loadInput();
  if (isDiscovery(input.value)) input.value = (await import('./discovery.js')).convertDiscovery(input, warn);
  const asRead = requireOpenApi(input.value, input.label);
  if (options.overlays.length > 0) {
    const { applyOverlay } = await import('./overlay.js');
    // A copy, since the input may be the caller's object, and YAML aliases share their parts.
    input.value = JSON.parse(JSON.stringify(input.value));
    for (const source of options.overlays) applyOverlay(await loader.loadOverlay(source), input, warn);
  }
  const root = requireContent(requireOpenApi(input.value, input.label), input.label);
  const links = await new Linker(loader, input, warn).link();
  return { root, asRead, documents: loader.documents, redirects: loader.redirects, warnings, ...links };
}
