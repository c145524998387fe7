import fs from 'node:fs';
import type { JsonObject } from '../../../common/json.js';
import { endpointsOf, type NamedApi } from '../../../model/named.js';
import { hasPlaceholder, segmentsOf } from '../../../routes/template.js';
import type { ScanOutcome } from '../../../scan.js';
import { HTTP_FILE } from '../../../writers/http.js';

const GLOBAL_CLIENTS = { axios: 'axios', swr: 'swr', '@angular/common': 'angular' };
const CAST_CLIENTS = { ky: 'ky', ofetch: 'ofetch' };

/** The leading segments that all paths share, leaving each path a name of its own. */
function sharedPrefix(paths: readonly string[]): string | undefined {
  const all = paths.map(segmentsOf);
  const [first = []] = all;
  const isShared = (segment: string, index: number): boolean =>
    all.every((other) => other[index] === segment && other.slice(index + 1).some((later) => !hasPlaceholder(later)));
  const end = first.findIndex((segment, index) => hasPlaceholder(segment) || !isShared(segment, index));
  return end > 0 ? `/${first.slice(0, end).join('/')}` : undefined;
}

/** `src/api` is the usual place, and also where many projects keep their own calls. */
export function proposeOutput(): string {
  const isFree = (folder: string): boolean => !fs.existsSync(folder) || fs.existsSync(`${folder}/${HTTP_FILE}`);
  return ['./src/api', './src/generated'].find(isFree) ?? './src/api-types';
}

/** The options that fit a document, the packages of the project, and what its calls need. */
export function proposeOptions(api: NamedApi, manifest: JsonObject, scanned?: ScanOutcome): JsonObject {
  const packages = Object.assign(
    {},
    manifest.dependencies,
    manifest.devDependencies,
    manifest.peerDependencies,
  ) as JsonObject;
  const inUse = (clients: Record<string, string>): string[] =>
    Object.entries(clients).flatMap(([name, client]) => (name in packages ? client : []));
  const globalClientTypes = inUse(GLOBAL_CLIENTS).filter((client) => client !== 'axios' || !scanned?.reshapesAxios);
  const clientTypes = inUse(CAST_CLIENTS);
  const pathPrefix = sharedPrefix(endpointsOf(api).map((endpoint) => endpoint.path));
  const mayAddPrefix = ['axios', 'ky', 'ofetch'].some((name) => name in packages);
  // The types of a client whose package is absent would not compile.
  const needed = (scanned?.result.suggestions ?? []).filter(({ option }) => !/^(globalC|c)lientTypes$/.test(option));
  return {
    pathPrefix,
    pretty: 'prettier' in packages || undefined,
    globalFetchTypes: globalClientTypes.length + clientTypes.length === 0 || undefined,
    globalClientTypes: globalClientTypes.length > 0 ? globalClientTypes : undefined,
    clientTypes: clientTypes.length > 0 ? clientTypes : undefined,
    clientPrefixes: pathPrefix && mayAddPrefix ? [pathPrefix] : undefined,
    ...Object.fromEntries(needed.map(({ option, value }) => [option, value])),
  };
}
