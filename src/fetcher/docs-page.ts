import { fail } from '../common/errors.js';
import type { JsonObject } from '../common/json.js';
import { escapeUnprintable } from '../common/unprintable.js';
import { shownUrl } from '../document/documents.js';
import type { Payload } from './local.js';
import { jsonAt } from './parse/measure.js';

/** A download on the origin of a page, or nothing if it fails. */
export type FetchNearby = (url: URL) => Promise<Payload | undefined>;

const MOST_SCRIPTS = 6;
const MOST_ADDRESSES = 30;

/** Swagger UI, Redoc, RapiDoc, Scalar and Elements all name a document, or a config that does, in one of these ways. */
const ADDRESS =
  /(?:\b(spec-?url|data-url|apiDescriptionUrl|configUrl|url)\\?["']?\s{0,9}[:=]\s{0,9}(?:\w{1,20}\(\s{0,9})?|Redoc\.init\(\s{0,9})\\?["'`]((?:[^"'`\s\\]|\\[/u]){1,500})\\?["'`]/gi;
const SCRIPT = /<script\b[^>]{0,500}?\bsrc=["']?([^"'\s>]{1,500})/gi;
const VIEWER_BUNDLE = /bundle|standalone|preset|redoc|scalar|rapidoc|\.min\.js|swagger-ui\.js/i;
/** NestJS, swagger-ui-express, Scalar and a static Redoc page hold the document itself. */
const EMBEDDED = /\b(?:swaggerDoc|spec|data|content)["']?\s{0,9}[:=]\s{0,9}(?=\{\s{0,99}"|"\{)/g;

export const isWebPage = (text: string): boolean => /^\s*<(?!<|\?xml)/.test(text.slice(0, 4096));

const isDocument = (text: string): boolean =>
  !isWebPage(text) &&
  /^\s*["']?(openapi|swagger)["']?\s*:\s*["']?\d|[{,]\s*"(openapi|swagger)"\s*:\s*"?\d|discovery#restDescription/m.test(
    text,
  );

function embeddedIn(text: string): string | undefined {
  for (const match of [...text.matchAll(EMBEDDED)].slice(0, MOST_ADDRESSES)) {
    const written = jsonAt(text, match.index + match[0].length);
    try {
      const json = written.startsWith('"') ? (JSON.parse(written) as string) : written;
      const value = JSON.parse(json) as JsonObject;
      if (value.openapi ?? value.swagger) return json;
    } catch {
      // It is JavaScript, which we do not run.
    }
  }
  return undefined;
}

export function addressesIn(text: string): { address: string; isConfig: boolean }[] {
  const plain = text
    .replace(/&quot;|&#0*34;/g, '"')
    .replace(/&#(0*39|x27);/g, "'")
    .replaceAll('&amp;', '&');
  return Array.from(plain.matchAll(ADDRESS), ([, key, written]) => ({
    address: written!
      .replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
      .replaceAll('\\/', '/'),
    isConfig: key === 'configUrl',
  }));
}

/** Finds the document behind a docs page. It stays on the page's origin, and runs no script. */
export class DocsPage {
  private readonly url: URL;
  private readonly tried = new Set<string>();

  constructor(
    private readonly page: Payload,
    private readonly fetchNearby: FetchNearby,
  ) {
    this.url = new URL(page.url);
  }

  async findDocument(): Promise<Payload | undefined> {
    const html = this.page.bytes.toString();
    const texts = [html];
    const scripts = Array.from(html.matchAll(SCRIPT), ([, source]) => source!).filter(
      (source) => !VIEWER_BUNDLE.test(source.replace(/.*\//, '')),
    );
    for (const source of scripts.slice(0, MOST_SCRIPTS))
      texts.push((await this.fetchFirst(source, () => true))?.bytes.toString() ?? '');
    const embedded = texts.map(embeddedIn).find(Boolean);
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
        (await this.fetchFirst(address, (text) => (isConfig ? !isWebPage(text) : isDocument(text))));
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

  /** A relative address is tried as a browser reads it, and from the page as a folder, as Fastify's script reads it. */
  private async fetchFirst(address: string, isWanted: (text: string) => boolean): Promise<Payload | undefined> {
    for (const base of [
      this.url.href,
      `${this.url.origin}${this.url.pathname.replace(/\/(static\/index\.html)?$/, '')}/`,
    ]) {
      const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
      if (url?.origin !== this.url.origin || this.tried.has(url.href)) continue;
      this.tried.add(url.href);
      const payload = await this.fetchNearby(url);
      if (payload && isWanted(payload.bytes.toString())) return payload;
    }
    return undefined;
  }
}
