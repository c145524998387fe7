// Finds the older document that `diff` compares the input with.
import path from 'node:path';
import { fail } from '../common/errors.js';
import { isHttpUrl, statsOf } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { requireSnapshot } from '../config/snapshot.js';
import type { DocumentSet } from '../document/documents.js';
import { filesAt } from './git.js';
import { fetchDocuments } from './index.js';
import type { LoadOptions } from './loader.js';

type OlderOptions = LoadOptions & Uses<'overlays' | 'snapshot'>;

const originOf = (input: unknown): string | undefined =>
  typeof input === 'string' && isHttpUrl(input) && URL.canParse(input) ? new URL(input).origin : undefined;

/** Whether `from` names one document, and not a revision. */
export const namesDocument = (from: string, cwd: string): boolean =>
  isHttpUrl(from) || statsOf(path.resolve(cwd, from))?.isDirectory() === false;

async function fetchAtRevision(revision: string, options: OlderOptions): Promise<DocumentSet> {
  const { input, snapshot, cwd } = options;
  const readLocal = filesAt(revision, cwd);
  const isFile = typeof input === 'string' && input !== '-' && !isHttpUrl(input);
  const candidates = [...new Set([...(isFile ? [input] : []), ...(snapshot ? [snapshot] : [])])];
  for (const file of candidates) {
    if (await readLocal(path.resolve(cwd, file), file, true))
      return fetchDocuments({ ...options, input: file }, undefined, readLocal);
  }
  return fail(
    'input',
    candidates.length > 0
      ? `${revision} has no ${candidates.join(' and no ')}. Give --from a revision that has it, or the old document itself.`
      : `The input is no file, so ${revision} cannot have it. Set "snapshot" in the config, generate and commit it, or give --from the old document.`,
  );
}

/** `from` is a file, a URL or a git revision. Without it, that is the snapshot if the config names one, and else `HEAD`. */
export async function fetchOlder(from: string | undefined, options: OlderOptions): Promise<DocumentSet> {
  const { input, snapshot, cwd, offline } = options;
  // Under `offline` the snapshot is the new side.
  if (from === undefined && snapshot !== undefined && !offline) {
    requireSnapshot(snapshot, cwd);
    return fetchDocuments({ ...options, input: snapshot });
  }
  if (from === undefined || !namesDocument(from, cwd)) return fetchAtRevision(from ?? 'HEAD', options);
  if (isHttpUrl(from) && !URL.canParse(from)) fail('options', '--from is not a valid URL. Check its host and port.');
  // The headers are meant for the input's origin, and must not go to another.
  const isSameOrigin = originOf(input) === originOf(from);
  return fetchDocuments({ ...options, input: from, ...(!isSameOrigin && { headers: {}, insecure: false }) });
}
