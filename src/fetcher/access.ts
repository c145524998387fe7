import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail } from '../common/errors.js';
import { isHttpUrl, isWithin, nearestHolding, realPath, shownPath } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { shownUrl, type Document } from '../document/documents.js';

/** Decides where a `$ref` may lead, so that a document cannot read private files or reach into a network. */
export class Access {
  private readonly allowedOrigins: string[];
  private readonly allowedFolders: string[];
  private readonly usualFolders: string[] = [];

  constructor(root: Document, { allowRefs, cwd }: Uses<'allowRefs' | 'cwd'>) {
    const urls = allowRefs.filter((entry) => isHttpUrl(entry) && URL.canParse(entry));
    this.allowedOrigins = urls.map((url) => new URL(url).origin);
    this.allowedFolders = allowRefs
      .filter((entry) => !isHttpUrl(entry))
      .map((entry) => realPath(path.resolve(cwd, entry)));
    if (isHttpUrl(root.url)) return;
    const folder = realPath(fileURLToPath(new URL('.', root.url)));
    this.usualFolders = [realPath(cwd), folder, nearestHolding(folder, '.git') ?? folder];
  }

  checkUrl(url: URL, from: Document): void {
    if (!isHttpUrl(from.url) || new URL(from.url).origin === url.origin) return;
    if (!this.allowedOrigins.includes(url.origin)) this.refuse(from, `${shownUrl(url)}, on another origin`, url.origin);
  }

  checkFile(file: string, from: Document): void {
    const real = realPath(file);
    const isDownloaded = isHttpUrl(from.url);
    const folders = isDownloaded ? this.allowedFolders : [...this.usualFolders, ...this.allowedFolders];
    if (folders.some((folder) => isWithin(folder, real))) return;
    const reason = isDownloaded ? 'a local file' : 'outside the project';
    this.refuse(from, `${shownPath(real)}, ${reason}`, shownPath(path.dirname(real)));
  }

  private refuse(from: Document, target: string, entry: string): never {
    const cure = `If you trust it, add ${JSON.stringify(entry)} to allowRefs (--allow-refs).`;
    return fail('input', `${from.label} refers to ${target}. ${cure}`);
  }
}
