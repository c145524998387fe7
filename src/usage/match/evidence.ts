import { remember } from '../../common/collections.js';
import type { Match } from '../../routes/matcher.js';
import { OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { hasPlaceholder, segmentsOf } from '../../routes/template.js';
import type { SiteUrl } from '../calls/site.js';

interface Tally {
  /** The paths of the document that were reached. */
  fitting: Set<string>;
  /** The first segments of the URLs that fit, as they are written. */
  starts: Set<string>;
}

const ENOUGH_PATHS = 3;

/**
 * What the calls under a base show of it, where the source does not say what it is. Only those that fit count, so
 * that more drift never makes a scan pass.
 */
export class Evidence {
  private readonly tallies = new Map<string, Tally>();

  record(url: SiteUrl, { kind, paths }: Match): void {
    // `/{id}` fits any word.
    if (kind !== 'found' || paths.every((path) => segmentsOf(path).every(hasPlaceholder))) return;
    const tally = this.tallyOf(url);
    tally.fitting.add(paths.join());
    tally.starts.add(segmentsOf(withoutQuery(url.text).replace(ORIGIN, '').replace(OPEN, '/'))[0] ?? '');
  }

  leadsToApi(url: SiteUrl): boolean {
    return this.tallyOf(url).fitting.size >= ENOUGH_PATHS;
  }

  /** A base after which all calls go on alike, as with `/api`, is a mere origin, which serves other things too. */
  servesApiAlone(url: SiteUrl): boolean {
    return this.leadsToApi(url) && this.tallyOf(url).starts.size > 1;
  }

  private tallyOf({ base }: SiteUrl): Tally {
    return remember(this.tallies, base, () => ({ fitting: new Set(), starts: new Set() }));
  }
}
