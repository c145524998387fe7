import { fail, messageOf } from '../common/errors.js';
import { describePlace } from '../common/excerpt.js';
import { findJsonError } from '../common/json-syntax.js';
import { LIMITS } from '../common/limits.js';
import { refuseWebPage } from './identify.js';
import { measureJson, measureValue, measureYaml } from './measure.js';

/** Whether some `&name` has a `*name`. Prose has both signs, but seldom before the same word. */
function mayHaveAlias(text: string): boolean {
  const stemsAfter = (sign: RegExp): string[] => Array.from(text.matchAll(sign), (match) => match[1]!);
  const anchors = new Set(stemsAfter(/&(?<![^\s[{,:]&)(?=\S)(\w*)/g));
  return anchors.size > 0 && stemsAfter(/\*(?<![^\s[{,:]\*)(?=\S)(\w*)/g).some((stem) => anchors.has(stem));
}

async function parseYaml(text: string, label: string): Promise<unknown> {
  measureYaml(text, label);
  const { loadAll, CORE_SCHEMA, mergeTag, YAMLException } = await import('js-yaml');
  let values: unknown[];
  try {
    values = loadAll(text, {
      schema: CORE_SCHEMA.withTags(mergeTag),
      maxDepth: LIMITS.nesting,
      maxTotalMergeKeys: LIMITS.aliasedValues,
    }).filter((value) => value !== null && value !== undefined);
  } catch (error) {
    if (!(error instanceof YAMLException) || !error.mark) fail('input', `${label}: invalid YAML: ${messageOf(error)}`);
    const problem = error.reason.replace(/maxDepth|maxTotalMergeKeys/, 'the limit');
    fail('input', describePlace(label, text, error.mark.position, `invalid YAML: ${problem}`));
  }
  if (values.length > 1) fail('input', `${label} holds ${values.length} YAML documents. Keep one to a file.`);
  // Without an alias nothing is shared, and the parser has checked the nesting.
  if (mayHaveAlias(text)) measureValue(values[0], label);
  return values[0];
}

/** The value of a JSON or YAML text, told apart by content. */
export async function parseText(text: string, label: string, url: string): Promise<unknown> {
  const start = text.slice(0, 4096).trimStart();
  if (/^<(?!<)/.test(start)) refuseWebPage(text, label, url);
  if (!/^[{[]/.test(start)) return parseYaml(text, label);
  const looksLikeJson = /^[{[\s]*("|\/[/*]|$)/.test(start);
  measureJson(text, label);
  try {
    return JSON.parse(text);
  } catch (error) {
    // YAML would accept much broken JSON, and read a mistyped `tru` as text.
    if (!looksLikeJson || /\.ya?ml$/i.test(label)) return parseYaml(text, label);
    return fail('input', (await findJsonError(text, label, false)) ?? `${label}: invalid JSON: ${messageOf(error)}`);
  }
}
