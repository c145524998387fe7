// The snapshot: the document as it was read, as JSON. An extension holds the format's version, and the files that
// the document refers to, so the snapshot of a document in one file is itself a valid document.
import { byKey } from '../common/collections.js';
import { fail } from '../common/errors.js';
import { isObject, type JsonObject } from '../common/json.js';
import { isHttpUrl } from '../common/paths.js';
import type { DocumentSet } from './documents.js';

export const SNAPSHOT_EXTENSION = 'x-swagger-type-parser-snapshot';
const VERSION = 1;

export interface StoredFiles {
  /** The address of a downloaded document of several files, without credentials or a query. */
  url?: string;
  /** By their places relative to the root. */
  files: JsonObject;
  /** For an address that led to another, the place of that one. */
  redirects: JsonObject;
}

export function snapshotText({ asRead, documents: [root, ...others], redirects }: DocumentSet): string {
  const address = isHttpUrl(root!.url) ? new URL(root!.url) : undefined;
  const stored = others.length > 0 && {
    url: address && address.origin + address.pathname,
    files: Object.fromEntries(others.map(({ id, value }) => [id, value] as const).sort(byKey)),
    redirects: redirects.size > 0 ? Object.fromEntries([...redirects].sort(byKey)) : undefined,
  };
  return `${JSON.stringify({ ...asRead, [SNAPSHOT_EXTENSION]: { version: VERSION, ...stored } }, null, 2)}\n`;
}

/** Takes a snapshot apart. It gives nothing for a document that is none. */
export function openSnapshot(value: unknown, label: string): { root: JsonObject; stored: StoredFiles } | undefined {
  if (!isObject(value) || !(SNAPSHOT_EXTENSION in value)) return undefined;
  const { [SNAPSHOT_EXTENSION]: extension, ...root } = value;
  const { version, url, files, redirects } = isObject(extension) ? extension : ({} as JsonObject);
  if (version !== VERSION) {
    const cure =
      Number(version) > VERSION
        ? 'Upgrade swagger-type-parser.'
        : 'Restore it, or run swagger-type-parser to write it again.';
    fail('input', `${label} is no snapshot of version ${VERSION}, which this release reads. ${cure}`);
  }
  const address = typeof url === 'string' && URL.canParse(url) ? url : undefined;
  return {
    root,
    stored: { url: address, files: isObject(files) ? files : {}, redirects: isObject(redirects) ? redirects : {} },
  };
}
