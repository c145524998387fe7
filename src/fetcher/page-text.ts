import { asName, isObject } from '../common/json.js';
import { jsonAt } from './parse/measure.js';

// What the text of a docs page, or of one of its scripts, says of its document.

const MOST_CANDIDATES = 30;

/** Swagger UI, Redoc, RapiDoc, Scalar and Elements all name a document, or a config that does, in one of these ways. */
const ADDRESS =
  /(?:\b(spec-?url|data-url|apiDescriptionUrl|configUrl|url)\\?["']?\s{0,9}[:=]\s{0,9}(?:\w{1,20}\(\s{0,9})?|Redoc\.init\(\s{0,9})\\?["'`]((?:[^"'`\s\\]|\\[/u]){1,500})\\?["'`]/gi;
/** A minifier drops the quotes: `<redoc spec-url=/a.json>`. */
const UNQUOTED_ADDRESS = /\s(spec-url|data-url|apiDescriptionUrl)=([^"'`\s>]{1,500})/gi;
const SCRIPT = /<script\b[^>]{0,500}?\bsrc=["']?([^"'\s>]{1,500})/gi;
const BASE = /<base\b[^>]{0,500}?\bhref=["']?([^"'\s>]{1,500})/i;
const VIEWER_BUNDLE = /bundle|standalone|preset|redoc|scalar|rapidoc|\.min\.js|swagger-ui\.js/i;

/** What stands before a document that a page holds as JSON, or as a string of JSON. */
const BEFORE_DOCUMENT = [
  // NestJS, swagger-ui-express, Scalar, Elements and a static Redoc page: `"swaggerDoc": {`.
  /\b(?:swaggerDoc|spec|data|content|apiDescriptionDocument)["']?\s{0,9}[:=]\s{0,9}/,
  // Litestar: `Redoc.init({`.
  /\b(?:Redoc\.init|loadSpec|JSON\.parse)\(\s{0,99}/,
  // Scalar: `<script id="api-reference" type="application/json">{`.
  /<script\b[^>]{0,500}>\s{0,999}/,
];
const EMBEDDED = new RegExp(
  `(?:${BEFORE_DOCUMENT.map(({ source }) => source).join('|')})(?=\\{\\s{0,99}"|"\\{)|(?=\\{\\s{0,99}"(?:openapi|swagger)")`,
  'g',
);
const YAML_SCRIPT = /<script\b[^>]{0,500}?\btype=["']?(?:application|text)\/(?:x-)?yaml\b[^>]{0,500}>/i;

export const isWebPage = (text: string): boolean => /^\s*<(?!<|\?xml)/.test(text.slice(0, 4096));

export const isDocument = (text: string): boolean =>
  !isWebPage(text) &&
  /^\s*["']?(openapi|swagger)["']?\s*:\s*["']?\d|[{,]\s*"(openapi|swagger)"\s*:\s*"?\d|discovery#restDescription/m.test(
    text,
  );

/** Whether a page has a document written in it, even in a form that only a browser could read. */
export const holdsDocument = (html: string): boolean =>
  /\b(openapi|swagger)\\?["']?\s{0,9}:\s{0,9}\\?["']?[23]\.\d/.test(withoutEntities(html));

function withoutEntities(html: string): string {
  return html
    .replace(/&quot;|&#0*34;|&#x22;/g, '"')
    .replace(/&#(0*39|x27);|&apos;/g, "'")
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');
}

function jsonDocumentIn(text: string): string | undefined {
  for (const match of [...text.matchAll(EMBEDDED)].slice(0, MOST_CANDIDATES)) {
    const written = jsonAt(text, match.index + match[0].length);
    try {
      const json = written.startsWith('"') ? (JSON.parse(written) as string) : written;
      const value: unknown = JSON.parse(json);
      if (isObject(value) && /^\d/.test(asName(value.openapi ?? value.swagger) ?? '')) return json;
    } catch {
      // It is JavaScript, which we do not run.
    }
  }
  return undefined;
}

function yamlDocumentIn(html: string): string | undefined {
  const body = html.split(YAML_SCRIPT, 2)[1]?.split(/<\/script/i, 1)[0];
  return body !== undefined && isDocument(body) ? body : undefined;
}

/** The text of a document that stands in a script, or in an attribute. */
export function documentIn(text: string): string | undefined {
  return jsonDocumentIn(text) ?? yamlDocumentIn(text) ?? jsonDocumentIn(withoutEntities(text));
}

export function addressesIn(text: string): { address: string; isConfig: boolean }[] {
  const plain = withoutEntities(text);
  return [...plain.matchAll(ADDRESS), ...plain.matchAll(UNQUOTED_ADDRESS)].map(([, key, written]) => ({
    address: written!
      .replace(/\\u([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
      .replaceAll('\\/', '/'),
    isConfig: key === 'configUrl',
  }));
}

/** The addresses of the scripts that may configure the viewer. */
export function scriptsIn(html: string): string[] {
  return Array.from(html.matchAll(SCRIPT), ([, source]) => source!).filter(
    (source) => !VIEWER_BUNDLE.test(source.replace(/.*\//, '')),
  );
}

/** What a browser resolves the page's relative addresses against. */
export function baseOf(html: string, url: string): string {
  const written = BASE.exec(html)?.[1];
  return written !== undefined && URL.canParse(written, url) ? new URL(written, url).href : url;
}
