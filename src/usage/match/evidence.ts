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

/** One or two paths can fit the document by chance, as `/health` fits most APIs. */
const ENOUGH_PATHS = 3;

/**
 * If `${host}/books`, `${host}/authors` and `${host}/loans` all fit the document, `host` leads to this API, whatever
 * its value. This gathers such evidence for each base. URLs that do not fit are not counted against it, since more
 * drift could then make a scan pass.
 */
export class Evidence {
  private readonly tallies = new Map<string, Tally>();

  record(url: SiteUrl, { kind, paths }: Match): void {
    // A path such as `/{id}` fits any word, so it is no evidence.
    if (kind !== 'found' || paths.every((path) => segmentsOf(path).every(hasPlaceholder))) return;
    const tally = this.tallyOf(url);
    tally.fitting.add(paths.join());
    tally.starts.add(segmentsOf(withoutQuery(url.text).replace(ORIGIN, '').replace(OPEN, '/'))[0] ?? '');
  }

  leadsToApi(url: SiteUrl): boolean {
    return this.tallyOf(url).fitting.size >= ENOUGH_PATHS;
  }

  /**
   * If every URL that fits begins with `${host}/api`, then `host` is only an origin, and may serve other things too.
   */
  servesApiAlone(url: SiteUrl): boolean {
    return this.leadsToApi(url) && this.tallyOf(url).starts.size > 1;
  }

  private tallyOf({ base }: SiteUrl): Tally {
    return remember(this.tallies, base, () => ({ fitting: new Set(), starts: new Set() }));
  }
}
