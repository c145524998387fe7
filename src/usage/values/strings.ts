import { OPEN } from '../../routes/patterns.js';
import { isWhollySeen, UNSEEN } from './markers.js';
import { asTexts, changeTexts, combine, soleText, withoutEndSlashes, withPlaceholdersFilled } from './text.js';
import { ANYTHING, argumentList, NOTHING, textValue, type CallView, type Value, type Values } from './value.js';

import ts = require('typescript');

/** These methods give a URL back as it is. */
const SAME_TEXT = /^(toString|trim|valueOf)$/;

// These three match the source text of a regular expression in the user's code.
/** Matches one that finds a run of slashes, such as `/\/{2,}/g`. */
const REPEATED_SLASHES = /^\/(\\\/){1,2}(\+|\{2,\})\/g$/;
/** Matches one that finds placeholders, such as `/:(\w+)/g` or `/\{(\w+)\}/g`. */
const FINDS_PLACEHOLDERS = /^\/(:|(\\?\{)+)\(/;
/** Matches one that has only slashes, anchors and operators, such as `/^\/+|\/+$/g`. */
const ONLY_SLASHES = /^\/[\\/^$+*?|()]+\/g?$/;

/** What a loop over parameters looks for: `` `{${name}}` `` or `':' + name`. */
const ANY_PLACEHOLDER = new RegExp(`^(:|\\{+)[${UNSEEN}]`);

export function joined(parts: readonly Values[], join?: (head: string, tail: string) => string): Values {
  return parts.length === 0 ? textValue('') : parts.reduce((head, tail) => combine(head, tail, join));
}

/** A user's regular expression is never run. Those that trim slashes or find placeholders are known by their text. */
function replaced(receiver: Values, { node, argument }: CallView): Values {
  const sought = soleText(argument(0));
  if (sought && ANY_PLACEHOLDER.test(sought)) return changeTexts(receiver, withPlaceholdersFilled);
  if (sought) return combine(receiver, argument(1), (text, replacement) => text.replace(sought, () => replacement));
  const pattern = node.arguments?.[0];
  const source = pattern && ts.isRegularExpressionLiteral(pattern) ? pattern.text : '';
  if (FINDS_PLACEHOLDERS.test(source)) return changeTexts(receiver, withPlaceholdersFilled);
  if (REPEATED_SLASHES.test(source) && soleText(argument(1)) === '/')
    return changeTexts(receiver, (text) => text.replace(/\/+/g, '/'));
  if (!ONLY_SLASHES.test(source) || soleText(argument(1)) !== '') return ANYTHING;
  return changeTexts(receiver, (text) => {
    const rest = source.includes('^') ? text.replace(/^\/+/, '') : text;
    return source.includes('$') ? withoutEndSlashes(rest) : rest;
  });
}

/** `url.split('?')`, with which a helper takes a URL apart to add to its query. */
function splitAt(receiver: Values, mark: string): Values {
  const item = (position: number): Values =>
    position === 0 ? changeTexts(receiver, (text) => text.split(mark, 1)[0]!) : [...textValue(OPEN), ...NOTHING];
  return [{ kind: 'list', item }];
}

/** `path.slice(1)` and `base.slice(0, -1)`, which drop a slash. */
function sliced(receiver: Values, { node }: CallView): Values {
  const range = node.arguments?.map((each) => each.getText()).join();
  const [isStart, isEnd] = [range === '1', range === '0,-1'];
  return asTexts(receiver).flatMap((value): Values => {
    const dropped = isStart ? value.text[0] : isEnd ? value.text.at(-1) : undefined;
    if (dropped === undefined) return ANYTHING;
    return [
      isWhollySeen(dropped) ? { ...value, text: isStart ? value.text.slice(1) : value.text.slice(0, -1) } : value,
    ];
  });
}

/** The result of a method of a string, a list or a URL, if it is one that URLs are made with. */
export function callMethod(receiver: Value, name: string, call: CallView): Values | undefined {
  const { argument, count } = call;
  if (receiver.kind === 'template') return [receiver];
  if (receiver.kind === 'list' && name === 'join' && receiver.length !== undefined) {
    const separator = count > 0 ? soleText(argument(0)) : ',';
    const items = Array.from({ length: receiver.length }, (_, position) => receiver.item(position));
    return separator === undefined ? ANYTHING : joined(items, (head, tail) => head + separator + tail);
  }
  if (receiver.kind !== 'text' && receiver.kind !== 'parameter' && receiver.kind !== 'record') return undefined;
  if (SAME_TEXT.test(name)) return asTexts([receiver], call.node);
  if (name === 'toUpperCase') return changeTexts([receiver], (text) => text.toUpperCase());
  if (name === 'toLowerCase') return changeTexts([receiver], (text) => text.toLowerCase());
  if (name === 'concat') return joined([[receiver], ...argumentList(call)]);
  if (name === 'slice' || name === 'substring') return sliced([receiver], call);
  if (name === 'split')
    return /^[?#]$/.test(soleText(argument(0)) ?? '') ? splitAt([receiver], soleText(argument(0))!) : ANYTHING;
  // In url-template's `parseTemplate(path).expand(values)`, the placeholders were filled at the first call already.
  if (name === 'expand' && receiver.kind === 'text') return [receiver];
  return /^replace(All)?$/.test(name) ? replaced([receiver], call) : undefined;
}
