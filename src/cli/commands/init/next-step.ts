import { counted, formatCount } from '../../../common/limits.js';
import { resolveImportExtension } from '../../../config/import-extension.js';
import type { Settings } from '../../../config/options.js';
import { isJsonMedia } from '../../../model/media.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../../../model/named.js';
import { constantOf } from '../../../model/operations.js';
import { schemasUsedBy } from '../../../model/type-tree.js';
import { OUR_STYLE } from '../../../printer/style.js';
import { Tokens } from '../../../printer/tokens.js';
import { basesOf } from '../../../routes/bases.js';
import { hasPlaceholder, withPatternsSpelt } from '../../../routes/template.js';
import type { CallStyle } from '../../../setup/call-style.js';
import { exampleForNamingById } from '../../../setup/names.js';
import { CLIENTS } from '../../../usage/libraries/index.js';
import { isOn } from '../../../usage/match/advice.js';
import { isDrift } from '../../../usage/match/verdict.js';
import type { ScanResult } from '../../../usage/result.js';
import { typesText } from '../../reporters/text.js';
import { constantExample } from './constant-example.js';
import { typeCheckCommand } from './type-check.js';

/** A plain `GET` with a JSON response shows the most with the least. */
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

async function callOf(operation: NamedOperation, { servers }: NamedApi, settings: Settings): Promise<string[]> {
  const { method, path } = operation;
  const base =
    [...settings.baseUrls, ...basesOf(servers.slice(0, 1), [])].find((each) => /^\/[^/{]+(\/[^/{]+)*$/.test(each)) ??
    '';
  // Where the app's client adds a base, the example must leave that out.
  const written = settings.endpointsRelativeTo === undefined ? base + path : constantOf(operation);
  const url = new Tokens(OUR_STYLE).string(withPatternsSpelt(written).replace(/\{[^{}]*\}/g, '1'));
  const typing = CLIENTS.map((client) => client.typing).find(
    (each) => each && isOn(each, settings) && each.example(url, method),
  );
  if (!typing) return [];
  const module = `${settings.output}/clients/${typing.entry}${await resolveImportExtension(settings)}`;
  const imports =
    typing.option === 'clientTypes'
      ? [`import type { ${typing.castType} } from '${module}'; // from the project's root`]
      : [];
  return [...imports, typing.example(url, method)!];
}

/** The figures of the first scan, and what to do next. It shows a typed call from the user's own API. */
export async function nextStep(
  api: NamedApi,
  settings: Settings,
  result: ScanResult,
  styles: readonly CallStyle[],
): Promise<string[]> {
  const { calls, findings } = result;
  const example = exampleOf(api);
  const shown = example ? await callOf(example, api, settings) : [];
  const matched = calls.filter(({ status }) => status === 'matched').length;
  const drift = calls.filter(({ status }) => isDrift(status)).length;
  const commands = [
    ...(findings.length > 0 || matched === 0 ? [['scan', 'shows the findings']] : []),
    ['scan --fix --verify', 'moves calls onto the generated types, where the build stays green'],
    ['scan --update-baseline', "accepts today's findings, so that CI fails only on new ones"],
  ];
  const byId = settings.endpointNaming === 'path' && !settings.schemasOnly ? exampleForNamingById(api) : undefined;
  const typeCheck = typeCheckCommand(settings.cwd);
  return [
    ...(byId
      ? [
          `The operation ids may read better than these names. With "endpointNaming": "operationId", ${byId.name} is named after ${byId.operationId}.`,
        ]
      : []),
    ...(await constantExample(styles, example, api, settings)),
    ...(shown.length > 0
      ? [
          '',
          `Once your tsconfig includes ${settings.output}, or a file imports it, data is typed here:`,
          '',
          ...shown.map((line) => `  ${line}`),
        ]
      : []),
    '',
    ...(calls.length > 0
      ? [
          `Found ${counted(calls.length, 'call')} in your code: ${formatCount(matched)} matched, ${formatCount(drift)} not in the document.`,
          ...typesText(result),
          'Next:',
          ...commands.map(([command, meaning]) => `  npx swagger-type-parser ${command!.padEnd(23)} # ${meaning}`),
        ]
      : ['Found no call in your code. Commit the folder, and run "npx swagger-type-parser" when the API changes.']),
    ...(typeCheck ? [`To check this project's types, here and in CI, run: npx ${typeCheck}`] : []),
  ];
}
