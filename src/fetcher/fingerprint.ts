import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { systemCode } from '../common/errors.js';
import type { DocumentSet } from '../document/documents.js';

/** Differs after any save, or for a folder when its entries do. It goes by the path, so it follows an editor that renames a new file into place. */
export function fingerprintOfFile(file: string): string {
  try {
    const stats = fs.statSync(file);
    if (stats.isDirectory())
      return fs
        .readdirSync(file)
        .filter((name) => !name.startsWith('.'))
        .join('/');
    const { ino, size, mtimeMs, ctimeMs } = stats;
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
