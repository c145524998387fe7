import { OPEN } from '../../routes/patterns.js';
import { TEMPLATE, UNSEEN } from './markers.js';
import { asTexts, combine } from './text.js';
import { ANYTHING, distinct, type Evaluation, type Value, type Values } from './value.js';

/** From the first piece of the template to the last, with the open text of its holes between and after them. */
const WHOLE_TEMPLATE = new RegExp(`${TEMPLATE}[${UNSEEN}]*`);

/**
 * What a tag makes of a template whose `text` is known. However a tag joins its strings and holes, by a loop or by
 * `reduce`, that is taken for the text, and only what it puts around counts: `` `/api${joined}` `` gives `/api` + text.
 */
export function applyTag(tag: Value, text: Values, evaluation: Evaluation): Values {
  if (tag.kind === 'external') return tag.keys.join('.') === 'String.raw' ? text : ANYTHING;
  const results = asTexts(evaluation.invoke(tag, (position) => (position === 0 ? [{ kind: 'template' }] : ANYTHING)));
  const around = results.filter((result) => result.text.includes(TEMPLATE));
  if (around.length === 0) return ANYTHING;
  const fill = (outer: string, inner: string): string =>
    outer.replace(WHOLE_TEMPLATE, () => inner).replaceAll(TEMPLATE, OPEN);
  // The rounds of a loop made these look like alternatives.
  return distinct(around.flatMap((result) => combine([{ ...result, mayNotOccur: false }], text, fill)));
}
