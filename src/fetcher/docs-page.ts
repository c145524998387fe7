import { fail } from '../common/errors.js';
import { foldersOf } from '../common/paths.js';
import { escapeUnprintable } from '../common/unprintable.js';
import { shownUrl } from '../document/documents.js';
import type { Payload } from './local.js';
import { addressesIn, baseOf, documentIn, isDocument, isWebPage, scriptsIn } from './page-text.js';

/** A download on the origin of a page, or nothing if it fails. */
export type FetchNearby = (url: URL) => Promise<Payload | undefined>;

const MOST_SCRIPTS = 6;
const MOST_ADDRESSES = 30;
const MOST_FOLDERS = 6;

/** `/app/docs/v1` lies in `/app/docs/`, `/app/` and `/`. */
function foldersAbove({ origin, pathname }: URL): string[] {
  return foldersOf(pathname)
    .slice(0, MOST_FOLDERS)
    .map((folder) => `${origin}${folder}/`)
    .reverse();
}

/** Finds the document behind a docs page. It stays on the page's origin, and runs no script. */
export class DocsPage {
  private readonly url: URL;
  /** By address, whether it gave what was wanted. */
  private readonly tried = new Map<string, boolean>();

  constructor(
    private readonly page: Payload,
    private readonly fetchNearby: FetchNearby,
  ) {
    this.url = new URL(page.url);
  }

  async findDocument(): Promise<Payload | undefined> {
    const html = this.page.bytes.toString();
    // Fastify's script reads an address from the page as a folder.
    const asFolder = `${this.url.origin}${this.url.pathname.replace(/\/(static\/index\.html)?$/, '')}/`;
    const nearBases = [baseOf(html, this.url.href), this.url.href, asFolder];
    // Scalar.AspNetCore reads one from the application's root, which may be any folder above the page.
    const bases = [...nearBases, ...foldersAbove(this.url)];
    const texts = [html];
    for (const source of scriptsIn(html).slice(0, MOST_SCRIPTS))
      texts.push((await this.fetchFirst(source, nearBases, () => true))?.bytes.toString() ?? '');
    const embedded = texts.map(documentIn).find(Boolean);
    if (embedded) return { bytes: Buffer.from(embedded), url: this.page.url };

    const inQuery = ['url', 'configUrl'].flatMap((key) =>
      this.url.searchParams.getAll(key).map((address) => ({ address, isConfig: key !== 'url' })),
    );
    const addresses = inQuery.length > 0 ? inQuery : texts.flatMap(addressesIn);
    const found = new Map<string, Payload>();
    // The list grows as configs are read.
    for (const [index, { address, isConfig }] of addresses.entries()) {
      const payload =
        index < MOST_ADDRESSES &&
        (await this.fetchFirst(address, bases, (text) => (isConfig ? !isWebPage(text) : isDocument(text))));
      if (payload && isConfig) addresses.push(...addressesIn(payload.bytes.toString()));
      else if (payload) found.set(payload.url, payload);
    }
    if (found.size < 2) return [...found.values()][0];
    const list = Array.from(found.keys(), (url) => `\n  ${escapeUnprintable(url)}`).join('');
    return fail(
      'input',
      `${shownUrl(this.url)} shows ${found.size} documents. Give one of them as the input, or each under "specs":${list}`,
    );
  }

  /** What the address gives from the first base at which that is wanted. */
  private async fetchFirst(
    address: string,
    bases: readonly string[],
    isWanted: (text: string) => boolean,
  ): Promise<Payload | undefined> {
    for (const base of bases) {
      const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
      if (url?.origin !== this.url.origin) continue;
      // An address that a page repeats must not go on to a farther base.
      if (this.tried.get(url.href)) return undefined;
      if (this.tried.has(url.href)) continue;
      const payload = await this.fetchNearby(url);
      const isFound = !!payload && isWanted(payload.bytes.toString());
      this.tried.set(url.href, isFound);
      if (isFound) return payload;
    }
    return undefined;
  }
}
