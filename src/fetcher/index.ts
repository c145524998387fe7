import type { DocumentSet } from '../document/documents.js';
import { requireOpenApi } from './identify.js';
import { Linker } from './linker.js';
import { Loader, type LoadOptions, type OnRead } from './loader.js';

/** Loads the input, and links it to all that it refers to. */
export async function fetchDocuments(options: LoadOptions, onRead?: OnRead): Promise<DocumentSet> {
  const loader = new Loader(options, onRead);
  const input = await loader.loadInput();
  const root = requireOpenApi(input.value, input.label);
  const links = await new Linker(loader, input).link();
  return { root, documents: loader.documents, ...links };
}
