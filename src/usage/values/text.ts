import type ts from 'typescript';
import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { markerFor, TEMPLATE } from './markers.js';
import { distinct, isSomething, type TextValue, type Values } from './value.js';

/** A longer text is cut and ends in open text, so that repeated joining cannot make it grow without end. */
const LONGEST_TEXT = 2000;
/** In `${host}/${id}`, both expressions are unseen. A text remembers this many of them. */
const MOST_UNSEEN = 4;

/** The values as they read in a string. `source` is the expression that they come from. */
export function asTexts(values: Values, source?: ts.Node): TextValue[] {
  return values.flatMap((value): TextValue | TextValue[] => {
    if (value.kind === 'text') return value;
    if (value.kind === 'record' && value.fields.href) return asTexts(value.fields.href, source);
    if (value.kind === 'nothing' && values.some(isSomething)) return [];
    if (value.kind === 'parameter') return { kind: 'text', text: markerFor(value.name) };
    if (value.kind === 'template') return { kind: 'text', text: TEMPLATE };
    const base = (value.kind === 'unknown' && value.source) || source;
    return { kind: 'text', text: OPEN, base, unseen: base && [base] };
  });
}

function unseenIn({ text, unseen }: TextValue, tail: TextValue): TextValue['unseen'] {
  if (!tail.unseen || text.includes('?')) return unseen;
  return unseen ? [...unseen, ...tail.unseen].slice(0, MOST_UNSEEN) : tail.unseen;
}

export function combine(
  heads: Values,
  tails: Values,
  join: (head: string, tail: string) => string = (head, tail) => head + tail,
): Values {
  const [starts, all] = [asTexts(heads), asTexts(tails)];
  // `${id ?? ''}` is an id.
  const ends = all.some(({ text }) => text === OPEN) ? all.filter(({ text }) => text !== '') : all;
  const isProduct = starts.length > 1 && ends.length > 1;
  return distinct(
    starts.flatMap((head) =>
      ends.map((tail): TextValue => {
        const text = join(head.text, tail.text);
        return {
          kind: 'text',
          text: text.length > LONGEST_TEXT ? text.slice(0, LONGEST_TEXT) + OPEN : text,
          mayNotOccur: isProduct || head.mayNotOccur || tail.mayNotOccur,
          base: head.text === '' || !text.startsWith(head.text[0]!) ? tail.base : head.base,
          unseen: unseenIn(head, tail),
          constant: tail.constant ?? head.constant,
          queries: head.queries && tail.queries ? [...head.queries, ...tail.queries] : (head.queries ?? tail.queries),
        };
      }),
    ),
  );
}

/** `https://host`, `//host`, `data:...` and `blob:...` take no base. */
const ABSOLUTE_URL = /^([a-z][a-z\d+.-]*:)?\/\/|^(data|blob):/i;

export const isAbsoluteUrl = (url: string): boolean => ABSOLUTE_URL.test(url);

export const withoutEndSlashes = (text: string): string => text.replace(/(?<!\/)\/+$/, '');

export const joinWithSlash = (head: string, tail: string): string =>
  `${withoutEndSlashes(head)}/${tail.replace(/^\/+/, '')}`;

/** `/a/c` for `/a/b/../c` and for `/a/./c`. */
function withoutDotSegments(url: string): string {
  const [, path = '', query = ''] = /^([^?#]*)(.*)$/s.exec(url)!;
  const kept: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..' && kept.length > 1) kept.pop();
    else if (segment !== '.' && segment !== '..') kept.push(segment);
  }
  return kept.join('/') + query;
}

/** As `new URL(url, base)` does: `b` against `/a/` is `/a/b`, and against `/a` it is `/b`. */
export function againstBase(base: string, url: string): string {
  if (isAbsoluteUrl(url) || base === '') return url;
  if (/^([?#]|$)/.test(url)) return withoutQuery(base) + url;
  const origin = ORIGIN.exec(base)?.[0] ?? (base.startsWith('/') ? '' : OPEN);
  if (url.startsWith('/')) return origin + withoutDotSegments(url);
  const joined = joinWithSlash(base === origin || base.endsWith(OPEN) ? base : base.replace(/[^/]*$/, ''), url);
  const start = joined.startsWith(origin) ? origin : '';
  return start + withoutDotSegments(joined.slice(start.length));
}

export const changeTexts = (values: Values, change: (text: string) => string): Values =>
  asTexts(values).map((value) => ({ ...value, text: change(value.text) }));

/** The one text that the values are, if they are. */
export const soleText = (values: Values): string | undefined =>
  values.length === 1 && values[0]!.kind === 'text' ? values[0]!.text : undefined;

/** `/books/:id`, `/books/{id}` and `/books/{{id}}`, and the `{?page}` of a URI template. */
const PLACEHOLDER = /(?<=\/):[a-z_]\w*|\{\{? ?[\w.?&,*+]+ ?\}\}?/gi;

export const isPathTemplate = (text: string): boolean => text.includes('/') && text.search(PLACEHOLDER) !== -1;

export const withPlaceholdersFilled = (text: string): string =>
  text.replace(PLACEHOLDER, (placeholder) => (placeholder.startsWith('{?') ? `?${OPEN}` : OPEN));
