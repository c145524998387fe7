import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { systemCode } from '../common/errors.js';
import type { DocumentSet } from '../document/documents.js';

/** Differs after any save. It goes by the path, so it follows an editor that renames a new file into place. */
export function fingerprintOfFile(file: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(file);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch (error) {
    return systemCode(error);
  }
}

export function fingerprintOfDocuments({ documents }: DocumentSet): string {
  const hash = createHash('sha256');
  for (const { value } of documents) hash.update(JSON.stringify([value]));
  return hash.digest('hex');
}
