import type { Settings } from '../config/options.js';
import type { DocumentSet } from '../document/documents.js';
import { requireOpenApi } from './identify.js';
import { Linker } from './linker.js';
import { Loader, type OnRead } from './loader.js';

export async function fetchDocuments(settings: Settings, onRead?: OnRead): Promise<DocumentSet> {
  const loader = new Loader(settings, onRead);
  const input = await loader.loadInput();
  const root = requireOpenApi(input.value, input.label);
  return { root, documents: loader.documents, ...(await new Linker(loader, input).link()) };
}
