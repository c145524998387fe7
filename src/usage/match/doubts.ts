// These are the reasons why a call is unresolved, or its match only likely.
import { OPEN } from '../../routes/patterns.js';
import type { CallSite, SiteUrl } from '../calls/site.js';
import { because, type Reason } from '../reasons.js';
import { shownUrl } from './urls.js';

const named = (expressions: readonly string[]): string =>
  [...new Set(expressions)].map((each) => `\`${each}\``).join(' and ');

export function hiddenPath({ unseen, text }: SiteUrl): Reason {
  const inPath = text.startsWith(OPEN) && unseen.length > 1 ? unseen.slice(1) : unseen;
  const what = inPath.length > 0 ? named(inPath) : `a part of ${shownUrl(text) || 'the URL'}`;
  return because(
    'hidden-path',
    `${what} cannot be worked out. Write the path in the call, or make that a constant or a union of literals`,
  );
}

export function unprovenBase(url: SiteUrl, { isSenderHidden }: CallSite): Reason {
  if (isSenderHidden && !url.text.startsWith(OPEN))
    return because(
      'guess',
      'the function that sends it cannot be seen into, and too few of its calls fit the document',
    );
  const base = url.text.startsWith(OPEN) && url.unseen[0] ? `the base ${named(url.unseen.slice(0, 1))}` : 'its base';
  return because(
    'unproven-base',
    `${base} cannot be worked out, and fewer than three URLs under it fit the document. If it adds a path, name that in clientPrefixes`,
  );
}

export const unfilledPlaceholder = ({ text }: SiteUrl): Reason =>
  because(
    'unfilled-placeholder',
    `nothing in sight fills the placeholder of ${shownUrl(text)}. Fill it by buildUrl or a template literal`,
  );

export const unusedWrapper = ({ unseen }: SiteUrl): Reason =>
  because(
    'never-called',
    `its path comes from ${unseen.length > 0 ? named(unseen.slice(-1)) : 'a parameter'}, and no call of the function around it was found. If there is one, name that function in callers`,
  );

export const wordLikePath = (word: string): Reason =>
  because('word-for-id', `its "${word}" stands where an id does, and may be a path that the document lacks`);

export const unlikeAnyPath = ({ text }: SiteUrl): Reason =>
  because(
    'unlike-any-path',
    `${shownUrl(text)} begins as no path of the document does, and its base may serve other things too`,
  );

export const OTHER_METHOD = because(
  'other-method',
  'its path lacks that method, but the URL may stand for another path',
);
export const UNSEEN_METHOD = because('hidden-method', 'its method cannot be worked out');
export const OTHER_URL = because('other-url', 'it may also have a URL that is not known to be of this API');
export const OPEN_TAIL = because('open-tail', 'the end of its URL cannot be worked out, and may be a longer path');
export const NOT_SENT_YET = because(
  'never-called',
  'it only makes functions that send, and no call of those was found',
);
