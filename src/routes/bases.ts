import { ORIGIN } from './patterns.js';
import { mostSpecificFirst, segmentsOf, withoutNames } from './template.js';

const withoutEndSlash = (text: string): string => text.replace(/\/+$/, '');

/** The forms in which a server is written in calls. One that lacks a scheme has either, and a relative one is a path. */
function formsOf(server: string): string[] {
  if (/^([^/]+:\/\/|\/(?!\/)|\{[^{}]*\}(\/|$))/.test(server)) return [server];
  const address = server.replace(/^\/\//, '');
  const beginsWithHost = address !== server || /^([^/.]+[.:][^/]+|localhost)(\/|$)/.test(server);
  if (beginsWithHost) return [server, ...['https://', 'http://', '//'].map((scheme) => scheme + address)];
  return [server, `/${server.replace(/^(\.\.?(\/|$))+/, '')}`];
}

/** Such as `/api/v1`, in which no word names a resource. */
export const isApiPrefix = (path: string): boolean =>
  segmentsOf(path).every((word) => /^(api|rest|v\d[\w.]*)$/i.test(word));

const pathOfUrl = (url: string): string => url.replace(ORIGIN, '');

/** `/rest` for `https://example.com/rest/` and for `example.com/rest`, and `''` for a server with no path. */
export function pathOfServer(server = ''): string {
  // A variable at the start, as in `{endpoint}/rest`, holds the origin.
  const path = pathOfUrl(formsOf(server).at(-1)!).replace(/^\{[^{}]*\}/, '');
  return withoutEndSlash(path);
}

/**
 * What may stand before a path, with `SLOT` for any text. A server is also reached by its path alone, from a page on
 * its origin or through a proxy, and by that path under an origin of `baseUrls`.
 */
export function basesOf(servers: readonly string[], baseUrls: readonly string[]): string[] {
  const forms = servers.flatMap(formsOf).filter((form) => !form.startsWith('.'));
  const ownPaths = forms.map(pathOfUrl).filter((path) => /^\/[^{]*$/.test(path));
  const origins = baseUrls.map(withoutEndSlash).filter((base) => pathOfUrl(base) === '');
  const joined = origins.flatMap((origin) => ownPaths.map((path) => origin + path));
  const bases = [...servers, ...forms, ...ownPaths, ...baseUrls, ...joined].map((base) =>
    withoutEndSlash(withoutNames(base)),
  );
  return [...new Set(bases)].filter((base) => /[^.]/.test(base)).sort(mostSpecificFirst);
}

/** Each of `clientPrefixes` as the start of paths. One that holds a base, as a client's `baseURL` may, also counts without it. */
export function prefixesOf(clientPrefixes: readonly string[], bases: readonly string[]): string[] {
  const prefixes = clientPrefixes.flatMap((given) => {
    const prefix = withoutEndSlash(pathOfUrl(given).replace(/^\/?/, '/'));
    const held = bases
      .map(pathOfUrl)
      .map((base) => base.replace(/^\{\}/, ''))
      .filter((base) => `${prefix}/`.startsWith(`${base}/`));
    return [prefix, ...held.map((base) => prefix.slice(base.length))];
  });
  return [...new Set(prefixes)].filter(Boolean);
}
