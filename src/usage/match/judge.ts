import { remember } from '../../common/collections.js';
import { editDistance } from '../../common/suggest.js';
import type { NamedOperation } from '../../model/named.js';
import { fitsParts, isOpen, OPEN, withoutQuery } from '../../routes/patterns.js';
import { hasPlaceholder, placeholdersOf, segmentsOf, SLOT } from '../../routes/template.js';
import { shapeOf } from '../../routes/tree.js';
import type { CallSite } from '../calls/finder.js';
import type { CallStatus } from '../result.js';
import { scriptOf } from '../source/script.js';
import { isAbsoluteUrl, OTHER_PARAMETER, URL_PARAMETER } from '../values/text.js';
import type { TextValue } from '../values/value.js';
import type { ApiIndex, Reached } from './api-index.js';
import { nearestOperation } from './nearest.js';

export const isDrift = (status: CallStatus): boolean => status.startsWith('unknown-');

export interface Verdict {
  status: CallStatus;
  /** The one of the call's URLs that decides. */
  url: TextValue;
  operations: readonly NamedOperation[];
  reached?: Reached;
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
  /** By base, whether each distinct URL under it fits the document. */
  private readonly evidence = new Map<string, Map<string, boolean>>();
  private readonly firstSegments: ReadonlySet<string>;

  constructor(
    readonly index: ApiIndex,
    sites: readonly CallSite[],
  ) {
    this.firstSegments = new Set(
      index.paths.map((path) => segmentsOf(path)[0]?.toLowerCase() ?? '').filter((word) => !hasPlaceholder(word)),
    );
    for (const site of sites) {
      for (const url of site.urls) {
        const { kind } = this.reach(url, site, true);
        if (kind !== 'unseen')
          remember(this.evidence, baseOf(url, site), () => new Map()).set(withoutQuery(url.text), kind === 'found');
      }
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
    return nearestOperation(
      this.index,
      this.readingsOf(url, site).map(({ path }) => path),
      site.methods,
    );
  }

  /** Several calls under a base fit the document, and few do not. */
  private isOurBase(url: TextValue, site: CallSite): boolean {
    const fits = [...(this.evidence.get(baseOf(url, site))?.values() ?? [])];
    const count = fits.filter(Boolean).length;
    return count >= 3 && count >= (count >= 10 ? 0.5 : 0.75) * fits.length;
  }

  /** The URL with an origin that the document does not name as open text, if that origin may serve this API. */
  private spelling(text: string, trustsOrigin: boolean): string {
    const url = tidy(text);
    if (!isAbsoluteUrl(url) || this.index.lenient().afterBases(url).length > 0) return url;
    return tidy(url.replace(trustsOrigin ? /^[^/]*\/\/[^/]*/ : LOCAL_ORIGIN, OPEN));
  }

  private reach(url: TextValue, site: CallSite, trustsOrigin = this.isOurBase(url, site)): Reached {
    const text = this.spelling(url.text, trustsOrigin);
    if (isAbsoluteUrl(text) && this.index.lenient().afterBases(text).length === 0) return { kind: 'none', paths: [] };
    return this.index.reach(text, mayLackPrefix(text, site));
  }

  private readingsOf(url: TextValue, site: CallSite): ReturnType<ApiIndex['readings']> {
    const text = this.spelling(url.text, this.isOurBase(url, site));
    return this.index.readings(text, mayLackPrefix(text, site));
  }

  private verdictOnUrl(url: TextValue, site: CallSite): Verdict {
    const reached = this.reach(url, site);
    const verdict = (status: CallStatus, operations: readonly NamedOperation[] = []): Verdict => ({
      status,
      url,
      operations,
      reached,
    });
    const text = this.spelling(url.text, this.isOurBase(url, site));
    if (reached.kind === 'unseen' || text === '' || placeholdersOf(withoutQuery(text)).length > 0)
      return verdict('unresolved');
    const isSure =
      this.isOurBase(url, site) ||
      (!site.isGuess && !text.startsWith(OPEN) && (!site.hasUnseenBase || /^\/api\//.test(text)));
    if (reached.kind === 'none') return verdict(isSure ? this.statusOfMiss(url, site) : 'unresolved');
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
    const isGuessed = reached.prefix !== undefined && !this.isOurBase(url, site);
    return verdict(isSure && !isGuessed && !mayFitAnother ? 'unknown-method' : 'unresolved');
  }

  private statusOfMiss(url: TextValue, site: CallSite): CallStatus {
    const readings = this.readingsOf(url, site);
    if (readings.length === 0 || STATIC_FILE.test(withoutQuery(url.text))) return 'elsewhere';
    if (readings.some(({ path }) => this.mayStillFit(path))) return 'unresolved';
    const isAmongOurs = ({ path }: { path: string }): boolean => {
      const first = segmentsOf(path)[0]?.toLowerCase() ?? '';
      const fitsWith = (word: string): boolean =>
        site.methods.some(
          (method) => this.index.lenient(method).match(path.replace(/[^/]+/, () => word)).kind === 'found',
        );
      return (
        this.firstSegments.has(first) ||
        (first.length > 3 && [...this.firstSegments].some((word) => editDistance(first, word) <= 2 && fitsWith(word)))
      );
    };
    const plain = readings.filter(
      ({ path, isUnderBase }) => isUnderBase || withoutQuery(tidy(url.text)).endsWith(path.slice(1)),
    );
    const isUnderPrefix = site.family !== 'fetch' && this.index.exact.table.prefixes.length > 0;
    if (readings.some(({ isUnderBase }) => isUnderBase) || plain.some(isAmongOurs)) return 'unknown-path';
    // A base that is only an origin serves other things beside the API.
    if (this.isOurBase(url, site) && this.reachesByPrefix(url, site)) return 'unknown-path';
    return isUnderPrefix && readings.some(isAmongOurs)
      ? 'unknown-path'
      : url.text.startsWith(OPEN)
        ? 'unresolved'
        : 'elsewhere';
  }

  /** Whether the calls under this base that fit the document do so with no path of the base's own in sight. */
  private reachesByPrefix(url: TextValue, site: CallSite): boolean {
    const fitting = [...this.evidence.get(baseOf(url, site))!].filter(([, fits]) => fits).map(([text]) => text);
    const starts = new Set(
      fitting.map((text) => segmentsOf(text.replace(/^[^/]*\/\/[^/]*/, '').replace(OPEN, '/'))[0]),
    );
    return (
      starts.size > 1 &&
      (url.text.startsWith(OPEN) || site.family !== 'fetch') &&
      !fitting.every((text) => /\/api\//.test(text))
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

/** Equal for the URLs that have one base: an origin, a variable, or what a client adds. */
function baseOf({ text, base }: TextValue, { call, family }: CallSite): string {
  if (isAbsoluteUrl(text)) return /^[^/]*(\/\/[^/]*)?/.exec(text)![0];
  const source = text.startsWith(OPEN) && base ? base : call.expression;
  const name = source.getText().replace(source === call.expression || base?.parent === call ? /\.\w+$/ : /^$/, '');
  const isLocal = /^(this\b|[a-z]\w*$)/.test(name) && source !== call.expression;
  return `${family} ${isLocal ? scriptOf(source).file : ''} ${name}`;
}
