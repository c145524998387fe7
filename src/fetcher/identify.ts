import { fail } from '../common/errors.js';
import { asName, isObject, quoted, type JsonObject } from '../common/json.js';
import { isHttpUrl } from '../common/paths.js';
import { PATHS_KEYS, WEBHOOKS_KEYS } from '../document/dialects/index.js';
import { shownUrl } from '../document/documents.js';
import { addressesIn, baseOf, holdsDocument } from './page-text.js';

const SUPPORTED = 'Swagger 2.0 and OpenAPI 3.x are supported';

function cureForPage(html: string, url: string): string {
  // The addresses in such a page are those of the API's servers.
  if (holdsDocument(html)) return 'The document is written in the page: save it as JSON or YAML, and give that file.';
  const usual =
    'Use the address of the JSON or YAML that it shows, often /openapi.json, /v3/api-docs or /swagger/v1/swagger.json.';
  const link = addressesIn(html)[0]?.address;
  if (!link) return usual;
  const base = baseOf(html, url);
  if (!isHttpUrl(url) || !URL.canParse(link, base))
    return `The page loads its document from ${link}: use that as the input.`;
  const target = new URL(link, base);
  const shown = shownUrl(target).replace('?…', link.includes('?') ? target.search : '');
  // An address on the page's own origin has been tried.
  return target.origin === new URL(url).origin
    ? `The page names ${shown}, but no document was found there. ${usual}`
    : `The page loads its document from ${shown}: use that as the input.`;
}

export function refuseWebPage(text: string, label: string, url: string): never {
  if (/^\s*<\?xml/.test(text) && !/<html/i.test(text))
    fail('input', `${label} is XML. Give the JSON or YAML document.`);
  const kind = /swagger-ui/i.test(text) ? 'a web page (Swagger UI)' : 'a web page';
  return fail('input', `${label} is ${kind}, not an OpenAPI document. ${cureForPage(text, url)}`);
}

function describeOther(value: JsonObject): string {
  const info = isObject(value.info) ? value.info : {};
  if ('_postman_id' in info || Array.isArray(value.item) || isObject(value.collection)) {
    return 'is a Postman collection, not an OpenAPI document. Convert it to OpenAPI first.';
  }
  if ('swaggerVersion' in value)
    return `is Swagger ${asName(value.swaggerVersion) ?? '1'}. ${SUPPORTED}: convert it first.`;
  if ('overlay' in value) return 'is an overlay. Give the document as the input, and this file under "overlays".';
  if (value.kind === 'discovery#directoryList')
    return 'is a directory of Google APIs. Give the discoveryRestUrl of one of them.';
  if ('asyncapi' in value) return `is an AsyncAPI document. Only ${SUPPORTED}.`;
  const complaint = value.message ?? value.detail ?? value.error ?? value.errors ?? (value.status && value.title);
  if (complaint && !('paths' in value)) {
    return `is an error response, not an OpenAPI document: ${quoted(complaint)}. Check the address and any --header.`;
  }
  const kind = '$schema' in value ? 'is a JSON Schema, not' : 'is not';
  return `${kind} an OpenAPI document: it has no "openapi" or "swagger" field. Check the input, or add the field.`;
}

/** Passes an OpenAPI document through, and calls anything else what it is. */
export function requireOpenApi(value: unknown, label: string): JsonObject {
  if (value === undefined || value === null) fail('input', `${label} is empty. Check the step that produces it.`);
  if (typeof value === 'string' && /^\s*(\{|(openapi|swagger):)/.test(value)) {
    fail(
      'input',
      `${label} is a document inside a string: it was encoded twice. Save the text itself, without the outer quotes.`,
    );
  }
  if (!isObject(value)) {
    const kind = Array.isArray(value) ? 'a list' : 'plain text';
    fail('input', `${label} is ${kind}, not an OpenAPI document. Give the API's JSON or YAML description.`);
  }
  const version = asName(value.openapi ?? value.swagger);
  if (version === undefined) fail('input', `${label} ${describeOther(value)}`);
  if (/^[23](\.|$)/.test(version)) return value;
  const format = 'openapi' in value ? 'OpenAPI' : 'Swagger';
  return fail('input', `${label} is ${format} ${quoted(version).slice(1, -1)}. ${SUPPORTED}: convert it first.`);
}

export const isDiscovery = (value: unknown): boolean => isObject(value) && value.kind === 'discovery#restDescription';

/** YAML that is cut short still parses, and would replace every type by nothing. */
export function requireContent(root: JsonObject, label: string): JsonObject {
  const parts = ['paths', 'components', 'definitions', 'webhooks', ...PATHS_KEYS, ...WEBHOOKS_KEYS].map(
    (key) => root[key],
  );
  if (parts.some((part) => part !== undefined && part !== null)) return root;
  const stray = Object.keys(root).find((key) => /^\s|^(paths?|components?)$/i.test(key) && root[key] !== null);
  const cause =
    stray === undefined
      ? 'Is the file cut short? Fetch it again, or'
      : /^\s/.test(stray)
        ? 'It is indented with no-break spaces. Replace them, or'
        : `Correct the key ${quoted(stray)}, or`;
  return fail('input', `${label} has no paths and no components. ${cause} add "paths": {} if the API is empty.`);
}
