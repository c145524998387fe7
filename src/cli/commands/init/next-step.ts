import { formatCount } from '../../../common/limits.js';
import { resolveImportExtension } from '../../../config/import-extension.js';
import type { Settings } from '../../../config/options.js';
import { isJsonMedia } from '../../../model/media.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../../../model/named.js';
import { schemasUsedBy } from '../../../model/type-tree.js';
import { OUR_STYLE } from '../../../printer/style.js';
import { Tokens } from '../../../printer/tokens.js';
import { basesOf } from '../../../routes/bases.js';
import { hasPlaceholder, withPatternsSpelt } from '../../../routes/template.js';
import type { ScanOutcome } from '../../../scan.js';
import { isDrift } from '../../../usage/match/judge.js';
import { counted } from '../../messages.js';

/** A plain `GET` with a JSON answer shows the most with the least. */
function exampleOf(api: NamedApi): NamedOperation | undefined {
  const worth = (operation: NamedOperation): number => {
    const { method, path, docs, responses, parameters } = operation;
    const body = responses.find(({ status }) => status[0] === '2')?.content[0];
    const isTelling = body !== undefined && isJsonMedia(body.mediaType) && schemasUsedBy(body.type).length > 0;
    return [
      method === 'GET',
      body !== undefined,
      isTelling,
      !docs.deprecated,
      !hasPlaceholder(path),
      !parameters.some(({ required }) => required),
    ].reduce((sum, holds) => sum * 2 + Number(holds), 0);
  };
  return endpointsOf(api).toSorted((a, b) => worth(b) - worth(a))[0];
}

async function callOf({ method, path }: NamedOperation, { servers }: NamedApi, settings: Settings): Promise<string[]> {
  const { globalClientTypes, clientTypes, output } = settings;
  const base = basesOf(servers.slice(0, 1), []).find((each) => /^\/[^/{]+(\/[^/{]+)*$/.test(each)) ?? '';
  const url = new Tokens(OUR_STYLE).string(base + withPatternsSpelt(path).replace(/\{[^{}]*\}/g, '1'));
  const verb = method.toLowerCase();
  if (globalClientTypes.includes('angular')) return [`this.http.${verb}(${url}).subscribe((data) => ...);`];
  if (globalClientTypes.includes('axios')) return [`const { data } = await axios.${verb}(${url});`];
  if (globalClientTypes.includes('swr') && method === 'GET') return [`const { data } = useSWR(${url});`];
  const options = method === 'GET' ? '' : `, { method: '${method}' }`;
  const [client] = clientTypes;
  if (!client) return [`const data = await (await fetch(${url}${options})).json();`];
  const type = client === 'ky' ? 'TypedKy' : 'TypedOfetch';
  return [
    `import type { ${type} } from '${output}/clients/${client}${await resolveImportExtension(settings)}'; // from the project's root`,
    `const data = await (${client} as ${type})(${url}${options})${client === 'ky' ? '.json()' : ''};`,
  ];
}

/** What to do next, with a call from the user's own API. */
export async function nextStep(api: NamedApi, settings: Settings, outcome: ScanOutcome | undefined): Promise<string> {
  const scanned = outcome?.result;
  const example = exampleOf(api);
  const matched = scanned?.calls.filter(({ status }) => status === 'matched').length ?? 0;
  const drift = scanned?.calls.filter(({ status }) => isDrift(status)).length ?? 0;
  return [
    ...(example
      ? [
          '',
          `Once your tsconfig includes ${settings.output}, or a file imports it, data is typed here:`,
          '',
          ...(await callOf(example, api, settings)).map((line) => `  ${line}`),
        ]
      : []),
    '',
    ...(matched + drift > 0
      ? [
          `In your code, ${counted(matched, 'call')} fit the API and ${formatCount(drift)} do not. "npx swagger-type-parser scan" shows them, and --fix converts those that types cannot reach.`,
        ]
      : []),
    ...(outcome?.reshapesAxios
      ? [
          'An interceptor changes what axios returns, which its types cannot see. Type your verbs as a wrapper: docs/clients.md in the package shows how.',
        ]
      : []),
    'Commit the folder, and run "npx swagger-type-parser" when the API changes.',
  ].join('\n');
}
