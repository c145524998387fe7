import { editDistance } from '../../common/suggest.js';
import type { NamedOperation } from '../../model/named.js';
import { fitsParts, isOpen, OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { hasPlaceholder, placeholdersOf, segmentsOf, SLOT } from '../../routes/template.js';
import { shapeOf } from '../../routes/tree.js';
import type { CallSite } from '../calls/finder.js';
import type { CallStatus } from '../result.js';
import { isAbsoluteUrl, OTHER_PARAMETER, URL_PARAMETER } from '../values/text.js';
import type { TextValue } from '../values/value.js';
import type { ApiIndex, Reached, UrlReading } from './api-index.js';
import { Evidence } from './evidence.js';
import { nearestOperation } from './nearest.js';

export const isDrift = (status: CallStatus): boolean => status.startsWith('unknown-');

export interface Verdict {
  status: CallStatus;
  /** The one of the call's URLs that decides. */
  url: TextValue;
  operations: readonly NamedOperation[];
  reached?: Reached;
  /** Its origin, if that was taken for a base though the document does not name it. */
  origin?: string;
}

const LOCAL_ORIGIN = new RegExp(
  `^(?:https?:|${OPEN}:?)?//(?:localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|\\[::1\\]|${OPEN})(?::[\\d${OPEN}]+)?(?![^/${OPEN}])`,
);
const STATIC_FILE =
  /\.(html?|css|m?js|json|txt|md|svg|png|jpe?g|gif|webp|avif|csv|ttf|otf|webm|wav|zip|ico|wasm|woff2?|webmanifest|xml|ya?ml|pdf|mp[34])$/i;
/** A parameter that may hold slashes. */
const TAKES_THE_REST = /\{[^{}]*([+*][^{}]*|path|file|filename|ref|name|resource|parent)\}$/i;

/** A URL as a server meets it. A development server's origin says as little as a variable does. */
function tidy(url: string): string {
  const text = url.replace(new RegExp(`[${OPEN}${URL_PARAMETER}${OTHER_PARAMETER}]+`, 'g'), OPEN);
  return text.replace(/^(\.\.?\/)+/, '/').replace(new RegExp(`(?<=[^:/${OPEN}?])//+`, 'g'), '/');
}

/** Judges the calls of a project by one document. */
export class Judge {
  private readonly evidence = new Evidence();
  private readonly firstSegments: ReadonlySet<string>;

  constructor(
    readonly index: ApiIndex,
    sites: readonly CallSite[],
  ) {
    this.firstSegments = new Set(
      index.paths.map((path) => segmentsOf(path)[0]?.toLowerCase() ?? '').filter((word) => !hasPlaceholder(word)),
    );
    for (const site of sites) {
      for (const url of site.urls) this.evidence.record(url, site, this.reach(this.spelling(url, true), site));
    }
  }

  verdictOn(site: CallSite): Verdict {
    const all = site.urls.map((url) => this.verdictOnUrl(url, site));
    const withStatus = (test: (status: CallStatus) => boolean): Verdict[] => all.filter(({ status }) => test(status));
    const matched = withStatus((status) => status === 'matched');
    const drift = withStatus(isDrift);
    const [unresolved] = withStatus((status) => status === 'unresolved');
    const certain = drift.find(({ url }) => !url.doubtful);
    // A URL and a method that both vary go in pairs, which the source does not show.
    if (certain && (matched.length === 0 || site.methods.length === 1)) return certain;
    if (matched[0]) return { ...matched[0], operations: [...new Set(matched.flatMap(({ operations }) => operations))] };
    const foreign = all.find(({ status, url }) => status === 'elsewhere' && isAbsoluteUrl(url.text));
    return unresolved ?? foreign ?? drift[0] ?? all[0]!;
  }

  nearestTo({ url, status, reached }: Verdict, site: CallSite): NamedOperation | undefined {
    if (status === 'unknown-method') return this.index.byPath.get(reached!.paths[0]!)![0];
    const readings = this.readingsOf(this.spelling(url, this.evidence.leadsToApi(url, site)), site);
    return nearestOperation(
      this.index,
      readings.map(({ path }) => path),
      site.methods,
    );
  }

  /** The URL with an origin that the document does not name as open text, if that origin may serve this API. */
  private spelling({ text }: TextValue, trustsOrigin: boolean): string {
    const url = tidy(text);
    return this.isForeign(url) ? tidy(url.replace(trustsOrigin ? ORIGIN : LOCAL_ORIGIN, OPEN)) : url;
  }

  private isForeign(text: string): boolean {
    return isAbsoluteUrl(text) && this.index.lenient().afterBases(text).length === 0;
  }

  private reach(text: string, site: CallSite): Reached {
    return this.isForeign(text) ? { kind: 'none', paths: [] } : this.index.reach(text, mayLackPrefix(text, site));
  }

  private readingsOf(text: string, site: CallSite): UrlReading[] {
    return this.index.readings(text, mayLackPrefix(text, site));
  }

  private verdictOnUrl(url: TextValue, site: CallSite): Verdict {
    const isOurBase = this.evidence.leadsToApi(url, site);
    const text = this.spelling(url, isOurBase);
    const reached = this.reach(text, site);
    const verdict = (status: CallStatus, operations: readonly NamedOperation[] = []): Verdict => ({
      status,
      url,
      operations,
      reached,
      origin: text.startsWith(OPEN) && !url.text.startsWith(OPEN) ? ORIGIN.exec(url.text)?.[0] : undefined,
    });
    if (reached.kind === 'unseen' || text === '' || placeholdersOf(withoutQuery(text)).length > 0)
      return verdict('unresolved');
    const isSure =
      isOurBase || (!site.isGuess && !text.startsWith(OPEN) && (!site.hasUnseenBase || /^\/api\//.test(text)));
    if (reached.kind === 'none') return verdict(isSure ? this.statusOfMiss(url, text, site) : 'unresolved');
    const there = reached.paths.flatMap((path) => this.index.byPath.get(path)!);
    // `/{id}` fits any word, which shows nothing where all else is in doubt.
    if (!isSure && reached.paths.every((path) => segmentsOf(path).every(hasPlaceholder))) return verdict('unresolved');
    const has = (method: string): NamedOperation[] => there.filter((each) => each.method.toUpperCase() === method);
    const operations = site.methods.flatMap((method) =>
      method === 'HEAD' && has(method).length === 0 ? has('GET') : has(method),
    );
    if (operations.length > 0 || site.anyMethod) return verdict('matched', operations.length > 0 ? operations : there);
    const mayFitAnother = site.methods.some(
      (method) =>
        method === 'OPTIONS' || this.index.lenient(method).match((reached.prefix ?? '') + text).kind !== 'none',
    );
    const isGuessed = reached.prefix !== undefined && !isOurBase;
    return verdict(isSure && !isGuessed && !mayFitAnother ? 'unknown-method' : 'unresolved');
  }

  /** A URL that fits no path is drift if it is evidently aimed at this API. */
  private statusOfMiss(url: TextValue, text: string, site: CallSite): CallStatus {
    const readings = this.readingsOf(text, site);
    if (readings.length === 0 || STATIC_FILE.test(withoutQuery(text))) return 'elsewhere';
    if (readings.some(({ path }) => this.mayStillFit(path))) return 'unresolved';
    const showsAim = ({ path, by }: UrlReading): boolean =>
      by === 'base' ||
      ((by === 'itself' || (by === 'prefix' && site.family !== 'fetch')) && this.beginsAsOurs(path, site));
    if (readings.some(showsAim) || (mayLackPrefix(text, site) && this.evidence.servesApiAlone(url, site)))
      return 'unknown-path';
    return text.startsWith(OPEN) ? 'unresolved' : 'elsewhere';
  }

  /** Its first segment is one of the document's, or a slip for one that would make it fit. */
  private beginsAsOurs(path: string, { methods }: CallSite): boolean {
    const first = segmentsOf(path)[0]?.toLowerCase() ?? '';
    const fitsWith = (word: string): boolean =>
      methods.some((method) => this.index.lenient(method).match(path.replace(/[^/]+/, () => word)).kind === 'found');
    return (
      this.firstSegments.has(first) ||
      (first.length > 3 && [...this.firstSegments].some((word) => editDistance(first, word) <= 2 && fitsWith(word)))
    );
  }

  /** Open text, or the value of some parameters, may span several segments. */
  private mayStillFit(path: string): boolean {
    const written = path.toLowerCase();
    return this.index.paths.some((declared) => {
      const shape = shapeOf(declared).toLowerCase();
      return (
        (isOpen(written) && fitsParts(written.split(OPEN), shape)) ||
        (TAKES_THE_REST.test(declared) && !isOpen(written) && fitsParts(shape.split(SLOT), written))
      );
    });
  }
}

/** Only `fetch` cannot be set up to add a prefix. */
const mayLackPrefix = (url: string, { family }: CallSite): boolean => family !== 'fetch' || url.startsWith(OPEN);
