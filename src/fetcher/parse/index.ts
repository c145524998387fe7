import { fail, messageOf } from '../../common/errors.js';
import { findJsonError } from '../../common/json-syntax.js';
import { isObject } from '../../common/json.js';
import { LIMITS } from '../../common/limits.js';
import type { Warn } from '../../document/documents.js';
import { refuseWebPage } from '../identify.js';
import { checkJson } from './json.js';
import { measureJson } from './measure.js';
import { findNearMiss } from './near-misses.js';

async function asYaml(text: string, label: string, warn: Warn): Promise<unknown> {
  const value = (await import('./yaml/index.js')).parseYaml(text, label, warn);
  // Much that is no document is YAML all the same.
  const isOdd =
    typeof value === 'string' ||
    (isObject(value) && Object.keys(value).some((key) => /^(\s|[`/]{2}|HTTP\/)/.test(key)));
  const nearMiss = isOdd && findNearMiss(text, label);
  return nearMiss ? fail('input', nearMiss) : value;
}

/** The value of a JSON or YAML text, told apart by content. */
export async function parseText(text: string, label: string, url: string, warn: Warn): Promise<unknown> {
  const start = text.slice(0, 4096).trimStart();
  if (/^<(?!<)/.test(start)) refuseWebPage(text, label, url);
  if (!/^[{[]/.test(start)) return asYaml(text, label, warn);
  // A shorter text has no room for too many objects and lists.
  if (text.length > 2 * LIMITS.containers) measureJson(text, label);
  let value: object;
  try {
    value = JSON.parse(text) as object;
  } catch (error) {
    measureJson(text, label);
    // YAML would accept much broken JSON, and read a mistyped `tru` as text.
    if (!/^[{[\s]*(["\u201c]|\/[/*]|$)/.test(start) || /\.ya?ml$/i.test(label)) return asYaml(text, label, warn);
    return fail(
      'input',
      findNearMiss(text, label) ??
        (await findJsonError(text, label, false)) ??
        `${label}: invalid JSON: ${messageOf(error)}`,
    );
  }
  await checkJson(value, text, label, warn);
  return value;
}
