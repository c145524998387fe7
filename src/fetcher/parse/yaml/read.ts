import { FAILSAFE_SCHEMA, loadAll, Type, YAMLException, type EventType, type State } from 'js-yaml';
import { fail, messageOf } from '../../../common/errors.js';
import { describePlace } from '../../../common/excerpt.js';
import { LIMITS } from '../../../common/limits.js';
import { measureValue } from '../measure.js';
import { findNearMiss } from '../near-misses.js';
import { FilledText } from './empty-items.js';
import { NOT_TEXT, scalarOf, PlainScalars } from './scalars.js';

/** Whether some `&name` has a `*name`. Prose has both signs, but seldom before the same word. */
function mayHaveAlias(text: string): boolean {
  const stemsAfter = (sign: RegExp): string[] => Array.from(text.matchAll(sign), (match) => match[1]!);
  const anchors = new Set(stemsAfter(/&(?<![^\s[{,:]&)(?=\S)(\w*)/g));
  return anchors.size > 0 && stemsAfter(/\*(?<![^\s[{,:]\*)(?=\S)(\w*)/g).some((stem) => anchors.has(stem));
}

/** The value of a YAML text. It says what is wrong with a text that is none. */
export function readYaml(text: string, label: string): unknown {
  const scalars = new PlainScalars();
  const plain = (written: string): unknown => scalars.read(written);
  const implicit = [
    new Type('!plain', { kind: 'scalar', resolve: (written: string) => NOT_TEXT.test(written), construct: plain }),
    new Type('tag:yaml.org,2002:merge', { kind: 'scalar', resolve: (written) => written === '<<' }),
  ];
  // No type needs what a tag such as `!!binary` or `!Sub` would add, so its content stands for it.
  const untagged = (content: unknown, tag = ''): unknown =>
    /:(int|float|bool|null)$/.test(tag) && typeof content === 'string' && NOT_TEXT.test(content)
      ? scalarOf(content)
      : content;
  const explicit = (['scalar', 'sequence', 'mapping'] as const).map(
    (kind) => new Type('', { kind, multi: true, construct: untagged }),
  );
  const filled = new FilledText(text);
  const unfill = (event: EventType, state: State): void => {
    if (event === 'close') state.result = filled.originalValue(state.result);
  };
  const options = {
    listener: filled.text.length > text.length ? unfill : undefined,
    schema: FAILSAFE_SCHEMA.extend({ implicit, explicit }),
    maxDepth: LIMITS.nesting,
    maxTotalMergeKeys: LIMITS.aliasedValues,
  };
  let values: unknown[];
  try {
    values = loadAll(filled.text, null, options).filter((value) => value !== null && value !== undefined);
  } catch (error) {
    if (!(error instanceof YAMLException) || !error.mark) fail('input', `${label}: invalid YAML: ${messageOf(error)}`);
    const problem = error.reason.replace(/maxDepth|maxTotalMergeKeys/, 'the limit');
    const position = filled.originalPosition(error.mark.position);
    fail('input', findNearMiss(text, label) ?? describePlace(label, text, position, `invalid YAML: ${problem}`));
  }
  if (values.length > 1) fail('input', `${label} holds ${values.length} YAML documents. Keep one to a file.`);
  // Without an alias nothing is shared, and the parser has checked the nesting.
  if (mayHaveAlias(text)) measureValue(values[0], label);
  return scalars.settled(values[0]);
}
