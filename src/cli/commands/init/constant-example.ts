import { isIdentifier } from '../../../common/identifiers.js';
import { resolveImportExtension } from '../../../config/import-extension.js';
import type { Settings } from '../../../config/options.js';
import { endpointsOf, type NamedApi, type NamedOperation } from '../../../model/named.js';
import { placeOf } from '../../../model/operations.js';
import { proposeRelativeTo, type CallStyle } from '../../../setup/call-style.js';
import { placeText } from '../../reporters/places.js';

/** The expression that gives an operation's URL, such as `buildUrl(apiEndpoints.loans.loans_by_id_get, { id })`. */
function urlExpressionOf({ groups, name, parameters }: NamedOperation): string {
  const constant = ['apiEndpoints', ...groups, name].join('.');
  const values = parameters
    .filter((parameter) => parameter.in === 'path')
    .map((parameter) => (isIdentifier(parameter.name) ? parameter.name : `${JSON.stringify(parameter.name)}: value`));
  return values.length > 0 ? `buildUrl(${constant}, { ${values.join(', ')} })` : constant;
}

function callInStyle({ callee, baseExpression, baseText, isOnlyArgument }: CallStyle, url: string): string {
  const base = (baseExpression ? `\${${baseExpression}}` : '') + baseText.replace(/[`\\$]/g, '\\$&');
  const whole = base ? `\`${base}\${${url}}\`` : url;
  return callee ? `${callee}(${whole}${isOnlyArgument ? '' : ', ...'});` : `url: ${whole}`;
}

/** One of the app's own calls, written with a constant. An app with none is shown a call of `fetch` to `sample`. */
export async function constantExample(
  styles: readonly CallStyle[],
  sample: NamedOperation | undefined,
  api: NamedApi,
  settings: Settings,
): Promise<string[]> {
  // Under the user's own value of the option, an example could show a wrong URL.
  if (!settings.generateApiEndpoints || settings.endpointsRelativeTo !== proposeRelativeTo(styles, api)) return [];
  const isPlain = ({ isOnlyArgument, call }: CallStyle): boolean =>
    isOnlyArgument && call.operations[0]!.method === 'GET' && !call.url.text.includes('?');
  const style = styles.find(isPlain) ?? styles.find(({ call }) => !call.url.text.includes('?')) ?? styles[0];
  // The call was matched before the names were chosen.
  const operation = style
    ? endpointsOf(api).find((each) => placeOf(each) === placeOf(style.call.operations[0]!))
    : sample;
  if (!operation) return [];
  const url = urlExpressionOf(operation);
  const extension = await resolveImportExtension(settings);
  const module = extension ? `${settings.output}/index${extension}` : settings.output;
  const init = operation.method === 'GET' ? '' : `, { method: ${JSON.stringify(operation.method)} }`;
  return [
    '',
    style
      ? `With a constant, the call at ${placeText(style.call.site)} keeps its URL:`
      : 'A constant holds the whole path:',
    '',
    `  import { apiEndpoints${url.startsWith('buildUrl') ? ', buildUrl' : ''} } from '${module}'; // from the project's root`,
    `  ${style ? callInStyle(style, url) : `fetch(${url}${init});`}`,
  ];
}
