import type ts from 'typescript';
import { OPEN, ORIGIN } from '../../routes/patterns.js';
import { distinct, isSomething, type TextValue, type Values } from './value.js';

/** In the URL of a function that is being tried as a wrapper: a parameter that is named like a URL, and any other. */
export const URL_PARAMETER = '\uE000';
export const OTHER_PARAMETER = '\uE001';

const LONGEST_TEXT = 2000;

function textOfParameter(name: string): string {
  if (/^(base|api|server|root|host)_?(url|uri|path)$/i.test(name)) return OPEN;
  if (/(url|uri|path|endpoint|route|href|resource)$/i.test(name)) return URL_PARAMETER;
  return /(^id|_id|Id|ID)$/.test(name) ? OPEN : OTHER_PARAMETER;
}

/** The values as they read in a string. `source` is the expression that they come from. */
export function asTexts(values: Values, source?: ts.Node): TextValue[] {
  return values.flatMap((value): TextValue | TextValue[] => {
    if (value.kind === 'text') return value;
    if (value.kind === 'record' && value.fields.href) return asTexts(value.fields.href);
    if (value.kind === 'nothing' && values.some(isSomething)) return [];
    return value.kind === 'parameter'
      ? { kind: 'text', text: textOfParameter(value.name) }
      : { kind: 'text', text: OPEN, base: source };
  });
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
          doubtful: isProduct || head.doubtful || tail.doubtful,
          base: head.text === '' || !text.startsWith(head.text[0]!) ? tail.base : head.base,
        };
      }),
    ),
  );
}

export const isAbsoluteUrl = (url: string): boolean => /^([a-z][a-z\d+.-]*:)?\/\/|^(data|blob):/i.test(url);

export const joinWithSlash = (head: string, tail: string): string =>
  `${head.replace(/\/$/, '')}/${tail.replace(/^\//, '')}`;

/** As clients put their base before a URL. */
export const underBase = (base: string, url: string): string =>
  isAbsoluteUrl(url) || !base || (base === OPEN && url.startsWith(OPEN)) ? url : url ? joinWithSlash(base, url) : base;

/** As `new URL(url, base)` does. */
export function againstBase(base: string, url: string): string {
  if (isAbsoluteUrl(url)) return url;
  const origin = ORIGIN.exec(base)?.[0] ?? OPEN;
  if (url.startsWith('/')) return origin + url;
  return joinWithSlash(base === origin || base.endsWith(OPEN) ? base : base.replace(/[^/]*$/, ''), url);
}

export const changeTexts = (values: Values, change: (text: string) => string): Values =>
  asTexts(values).map((value) => ({ ...value, text: change(value.text) }));

/** The one text that the values are, if they are. */
export const soleText = (values: Values): string | undefined =>
  values.length === 1 && values[0]!.kind === 'text' ? values[0]!.text : undefined;
