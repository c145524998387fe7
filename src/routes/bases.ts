import { mostSpecificFirst, withoutNames } from './template.js';

/** What may stand before a path. A server is also reached by its path alone, from a page on its origin or through a proxy. */
export function basesOf(servers: readonly string[], baseUrls: readonly string[]): string[] {
  const ownPaths = servers
    .map((server) => server.replace(/^[^/]*\/\/[^/]*/, ''))
    .filter((path) => /^\/[^{]*$/.test(path));
  const bases = [...servers, ...ownPaths, ...baseUrls].map((base) => withoutNames(base).replace(/\/+$/, ''));
  return [...new Set(bases)].filter(Boolean).sort(mostSpecificFirst);
}
