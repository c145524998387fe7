import { OPEN } from '../../routes/patterns.js';
import { TEMPLATE, UNSEEN } from './markers.js';
import { asTexts, combine } from './text.js';
import { ANYTHING, distinct, type Evaluation, type Value, type Values } from './value.js';

/**
 * Matches the marker of a template and all unknown text after it, which together stand for its strings and
 * substitutions.
 */
const WHOLE_TEMPLATE = new RegExp(`${TEMPLATE}[${UNSEEN}]*`);

/**
 * The tag in `` api`/books/${id}` `` may join its strings and substitutions in any way, and then return `'/api' +
 * joined`. The joining is not followed, and is taken to give the template's own `text`. Only what the tag puts around
 * that counts.
 */
export function applyTag(tag: Value, text: Values, evaluation: Evaluation): Values {
  if (tag.kind === 'external') return tag.keys.join('.') === 'String.raw' ? text : ANYTHING;
  const results = asTexts(evaluation.invoke(tag, (position) => (position === 0 ? [{ kind: 'template' }] : ANYTHING)));
  const around = results.filter((result) => result.text.includes(TEMPLATE));
  if (around.length === 0) return ANYTHING;
  const fill = (outer: string, inner: string): string =>
    outer.replace(WHOLE_TEMPLATE, () => inner).replaceAll(TEMPLATE, OPEN);
  // A loop in the tag marks its results as only possible, but the tag does give them.
  return distinct(around.flatMap((result) => combine([{ ...result, mayNotOccur: false }], text, fill)));
}
