import { remember } from '../../common/collections.js';
import type { Match } from '../../routes/matcher.js';
import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { segmentsOf } from '../../routes/template.js';
import type { CallSite } from '../calls/finder.js';
import { scriptOf } from '../source/script.js';
import { isAbsoluteUrl } from '../values/text.js';
import type { TextValue } from '../values/value.js';

interface Tally {
  /** The paths of the document that were reached, and the URLs that fit none. */
  fitting: Set<string>;
  missing: Set<string>;
  /** The first segments of the URLs that fit, as they are written. */
  starts: Set<string>;
}

/** Equal for the URLs that have one base: an origin, a variable, or what a client adds. */
function baseOf({ text, base }: TextValue, { call, family }: CallSite): string {
  if (isAbsoluteUrl(text)) return ORIGIN.exec(text)?.[0] ?? text;
  const variable = text.startsWith(OPEN) && base !== call.expression ? base : undefined;
  if (!variable) return `${family} ${call.expression.getText().replace(/\.\w+$/, '')}`;
  const name = variable.getText();
  return `${family} ${/^(this\b|[a-z]\w*$)/.test(name) ? scriptOf(variable).file : ''} ${name}`;
}

/** What the calls under a base show of it, where the source does not say what it is. */
export class Evidence {
  private readonly tallies = new Map<string, Tally>();

  record(url: TextValue, site: CallSite, { kind, paths }: Match): void {
    const tally = this.tallyOf(url, site);
    const path = withoutQuery(url.text);
    if (kind === 'none') tally.missing.add(path);
    if (kind !== 'found') return;
    tally.fitting.add(paths.join());
    tally.starts.add(segmentsOf(path.replace(ORIGIN, '').replace(OPEN, '/'))[0] ?? '');
  }

  /** Several calls fit the document, and few do not. */
  leadsToApi(url: TextValue, site: CallSite): boolean {
    const { fitting, missing } = this.tallyOf(url, site);
    return fitting.size >= 3 && missing.size <= (fitting.size >= 10 ? fitting.size : fitting.size / 3);
  }

  /** A base after which all calls go on alike, as with `/api`, is a mere origin, which serves other things too. */
  servesApiAlone(url: TextValue, site: CallSite): boolean {
    return this.leadsToApi(url, site) && this.tallyOf(url, site).starts.size > 1;
  }

  private tallyOf(url: TextValue, site: CallSite): Tally {
    return remember(this.tallies, baseOf(url, site), () => ({
      fitting: new Set(),
      missing: new Set(),
      starts: new Set(),
    }));
  }
}
