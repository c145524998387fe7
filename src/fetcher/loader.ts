import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { decodeText } from '../common/decode.js';
import { fail } from '../common/errors.js';
import { asText, own } from '../common/json.js';
import { formatCount, LIMITS, MAX_BYTES } from '../common/limits.js';
import { isHttpUrl, realPath, shownPath } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { shownUrl, type Document, type Warn } from '../document/documents.js';
import { openSnapshot, type StoredFiles } from '../document/snapshot.js';
import { Access } from './access.js';
import { DocsPage } from './docs-page.js';
import type { DownloadOptions } from './download.js';
import { readFile, readStream, type Payload } from './local.js';
import { isWebPage } from './page-text.js';
import { parseText } from './parse/index.js';
import { measureValue, refuseSize } from './parse/measure.js';

export type LoadOptions = DownloadOptions & Uses<'allowRefs' | 'cwd' | 'offline'>;

/** Gives the bytes of a document's file, from the disk or from a git revision. */
export type ReadLocal = typeof readFile;

/** Told of each file or URL just before it is read, whether or not that succeeds. */
export type OnRead = (fileOrUrl: string) => void;

/** A document lies no deeper than this many folders below those that it refers to. */
const DEEPEST_ROOT = 32;

function relativeId(url: URL, root: URL): string {
  if (url.protocol !== root.protocol || url.host !== root.host) return url.origin + url.pathname + url.search;
  return path.posix.relative(new URL('.', root).pathname, url.pathname) + url.search;
}

function cureForAbsent(input: string): string {
  const looksLikeAddress = /^[^/]*(localhost|:\d+|\.(com|org|net|io|dev)\b)|^['"]http/.test(input);
  return looksLikeAddress
    ? 'Begin an address with http:// or https://, without quotes.'
    : 'Give a path from the working directory, or an http(s) URL.';
}

function toFile(url: URL): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

/** Turns the input, and each address that it refers to, into a parsed document, once. */
export class Loader {
  readonly documents: Document[] = [];
  /** By URL or real path, so that two ways to one file give one document. */
  private readonly loaded = new Map<string, Document | undefined>();
  readonly redirects = new Map<string, string>();
  /** Set if the input is a snapshot, which holds all that it refers to. */
  private stored?: StoredFiles;
  private access?: Access;
  private bytes = 0;
  private downloads = 0;

  constructor(
    private readonly options: LoadOptions,
    private readonly warn: Warn,
    private readonly onRead?: OnRead,
    private readonly readLocal: ReadLocal = readFile,
  ) {}

  async loadInput(): Promise<Document> {
    const document = await this.readInput();
    const snapshot = openSnapshot(document.value, document.label);
    if (!snapshot) return document;
    this.stored = snapshot.stored;
    // Any address will do for a snapshot of local files, as long as no `../` leads past its top.
    return Object.assign(document, {
      value: snapshot.root,
      url: snapshot.stored.url ?? `file:///${'folder/'.repeat(DEEPEST_ROOT)}root`,
    });
  }

  private async readInput(): Promise<Document> {
    const { input } = this.options;
    const workingDirectory = pathToFileURL(this.options.cwd + path.sep).href;
    if (typeof input !== 'string') {
      measureValue(input, 'The input');
      return this.keep(workingDirectory, { url: workingDirectory, label: 'The input', id: '', value: input });
    }
    if (input === '-') {
      return this.parse(input, { bytes: await readStream(process.stdin, 'stdin'), url: workingDirectory }, 'stdin');
    }
    if (isHttpUrl(input)) {
      const url = new URL(input);
      const payload = (await this.download(url))!;
      const behind = isWebPage(payload.bytes.toString('utf8', 0, 4096)) && (await this.findBehind(payload));
      if (!behind) return this.parse(url.href, payload, shownUrl(url));
      return Object.assign(await this.parse(behind.url, behind, shownUrl(behind.url)), { isFromPage: true });
    }
    const file =
      (input.startsWith('file:') && URL.canParse(input) && toFile(new URL(input))) ||
      path.resolve(this.options.cwd, input);
    this.onRead?.(file);
    const bytes = await this.readLocal(file, input, true);
    if (!bytes) fail('input', `The input ${input} does not exist. ${cureForAbsent(input)}`);
    return this.parse(realPath(file), { bytes, url: pathToFileURL(file).href }, shownPath(file));
  }

  /** An overlay is no part of the documents: nothing refers into it. */
  async loadOverlay(source: string): Promise<Pick<Document, 'label' | 'value'>> {
    const isRemote = isHttpUrl(source) && URL.canParse(source);
    const label = isRemote ? shownUrl(source) : source;
    if (!isRemote) this.onRead?.(path.resolve(this.options.cwd, source));
    const { bytes, charset } = isRemote
      ? (await this.download(new URL(source)))!
      : { bytes: await readFile(path.resolve(this.options.cwd, source), source, true), charset: undefined };
    if (!bytes)
      fail('input', `The overlay ${label} does not exist. Give a path from the working directory, or an http(s) URL.`);
    return { label, value: await parseText(decodeText(bytes, label, 'input', charset), label, source, this.warn) };
  }

  /** The document at `url`, or nothing if there is none. */
  async loadReferenced(url: URL, from: Document): Promise<Document | undefined> {
    const id = relativeId(url, new URL(this.documents[0]!.url));
    if (this.stored) return this.storedAt(id, this.stored);
    const document = await this.readReferenced(url, from);
    if (document && document.id !== id) this.redirects.set(id, document.id);
    return document;
  }

  private storedAt(wanted: string, { files, redirects }: StoredFiles): Document | undefined {
    const id = asText(own(redirects, wanted)) ?? wanted;
    const root = this.documents[0]!;
    if (id !== wanted) this.redirects.set(wanted, id);
    const known = id === '' ? root : this.loaded.get(id);
    const value = own(files, id);
    if (known || value === undefined || !URL.canParse(id, root.url)) return known;
    return this.keep(id, { url: new URL(id, root.url).href, label: `${root.label} (${id})`, id, value });
  }

  private async readReferenced(url: URL, from: Document): Promise<Document | undefined> {
    const access = (this.access ??= new Access(this.documents[0]!, this.options));
    const file = toFile(url);
    if (file === undefined && !isHttpUrl(url.href)) return undefined;
    if (file === undefined) access.checkUrl(url, from);
    else access.checkFile(file, from);
    const key = file === undefined ? url.href : realPath(file);
    if (this.loaded.has(key)) return this.loaded.get(key);
    if (this.loaded.size > LIMITS.documents) this.refuseCount(LIMITS.documents, 'documents');
    this.loaded.set(key, undefined);
    if (file === undefined) {
      const content = await this.download(url, (next) => access.checkUrl(next, from));
      return content && (this.loaded.get(content.url) ?? this.parse(key, content, shownUrl(url)));
    }
    this.onRead?.(file);
    const bytes = await this.readLocal(file, shownPath(file), false);
    return bytes && this.parse(key, { bytes, url: url.href }, shownPath(file));
  }

  /** A refusal, such as a 401, is worth telling only if nothing else leads to a document. */
  private async findBehind(page: Payload): Promise<Payload | undefined> {
    let refusal: unknown;
    const stayOnOrigin = (next: URL): void => {
      if (next.origin !== new URL(page.url).origin)
        fail(
          'input',
          `${shownUrl(page.url)} leads to ${shownUrl(next)}, on another origin. If you trust it, give that as the input.`,
        );
    };
    const found = await new DocsPage(page, (url) =>
      this.download(url, stayOnOrigin).catch((error: unknown) => void (refusal ??= error)),
    ).findDocument();
    if (!found && refusal) throw refusal;
    return found;
  }

  private async download(url: URL, checkRedirect?: (url: URL) => void): Promise<Payload | undefined> {
    if (this.options.offline)
      fail(
        'input',
        `--offline downloads nothing, and ${shownUrl(url)} is needed. Save it as a file, or drop --offline.`,
      );
    if (this.downloads++ > LIMITS.downloads) this.refuseCount(LIMITS.downloads, 'URLs');
    this.onRead?.(url.href);
    const { download } = await import('./download.js');
    return download({ url, options: this.options, checkRedirect });
  }

  private async parse(key: string, { bytes, url, charset }: Payload, label: string): Promise<Document> {
    if ((this.bytes += bytes.length) > MAX_BYTES) refuseSize(label);
    const value = await parseText(decodeText(bytes, label, 'input', charset), label, url, this.warn);
    const [root] = this.documents;
    return this.keep(key, { url, label, id: root ? relativeId(new URL(url), new URL(root.url)) : '', value });
  }

  private keep(key: string, document: Document): Document {
    this.loaded.set(key, document);
    if (isHttpUrl(document.url)) this.loaded.set(document.url, document);
    this.documents.push(document);
    return document;
  }

  private refuseCount(limit: number, what: string): never {
    const problem = `refers to more than ${formatCount(limit)} ${what}, which is the limit`;
    return fail('input', `${this.documents[0]!.label} ${problem}. Bundle it into one file first.`);
  }
}
