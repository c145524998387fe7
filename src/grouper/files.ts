import { remember } from '../common/collections.js';
import { shortHash } from '../common/hash.js';
import { foldCase } from '../common/paths.js';

/** Windows reserves the device names; compilers, Prettier and git pass over `node_modules`. */
const UNUSABLE = /^(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$|node_modules)$/i;
/** 255 bytes, less room for a hash and an extension. */
const LONGEST_PART = 240;
/** macOS allows a whole path 1,024 bytes. */
const LONGEST_FOLDER = 500;

const fits = (text: string, bytes: number): boolean => text.length * 3 <= bytes || Buffer.byteLength(text) <= bytes;

/** An identifier made fit to name a file or a folder on any system. */
export function safeFileName(name: string): string {
  if (UNUSABLE.test(name)) return `${name}_`;
  if (fits(name, LONGEST_PART)) return name;
  const start = Buffer.from(name)
    .toString('utf8', 0, LONGEST_PART - 7)
    .replace(/\uFFFD$/, '');
  return `${start}_${shortHash(name)}`;
}

/** Places the files of operations. Paths that a case-insensitive disk takes for one become one. */
export class FileTree {
  private readonly spellings = new Map<string, string>();

  place(top: string, folders: readonly string[], name: string): string {
    let folder = top;
    for (const part of folders) {
      const deeper = `${folder}/${safeFileName(part)}`;
      if (!fits(deeper, LONGEST_FOLDER)) break;
      folder = this.spell(deeper);
    }
    return this.spell(`${folder}/${safeFileName(name)}.ts`);
  }

  private spell(path: string): string {
    return remember(this.spellings, foldCase(path), () => path);
  }
}
