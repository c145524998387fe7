import { remember } from '../../common/collections.js';
import { editDistance } from '../../common/suggest.js';
import type { NamedOperation } from '../../model/named.js';
import { fitsParts, isOpen, OPEN, ORIGIN, withoutQuery } from '../../routes/patterns.js';
import { hasPlaceholder, placeholdersOf, segmentsOf, SLOT } from '../../routes/template.js';
import { shapeOf } from '../../routes/tree.js';
import type { CallSite, SiteUrl } from '../calls/site.js';
import { STATIC_FILE, TAKES_THE_REST, wordForId } from '../guesses/paths.js';
import type { Reason } from '../reasons.js';
import { isAbsoluteUrl } from '../values/text.js';
import type { ApiIndex, Reached, UrlReading } from './api-index.js';
import { misuseOfConstant } from './constants.js';
import * as doubts from './doubts.js';
import { Evidence } from './evidence.js';
import { nearestOperation } from './nearest.js';
import { differsInOpenPrefix, hasOpenTail, hasWordThatCannotFill, isOpenAlone, LOCAL_ORIGIN, tidy } from './urls.js';
import { isDrift, type Verdict } from './verdict.js';

const NO_PATH: Reached = { kind: 'none', paths: [] };
/** `/boks` is taken for a typo of `/books` if it is at most this many edits away. */
const MOST_TYPO_EDITS = 2;
/** `/app` is no typo of `/api`: a word that is shorter than this is a few edits away from too many others. */
const SHORTEST_WORD_WITH_TYPO = 4;

type Ruling = Pick<Verdict, 'status' | 'doubt' | 'misuse'> & Partial<Pick<Verdict, 'operations'>>;

const unresolved = (doubt: Reason): Ruling => ({ status: 'unresolved', doubt });

/** A URL that rests on a guess may be matched, but nothing else may rest on it. */
function heldBackByGuess(ruling: Ruling, { guess }: CallSite): Ruling {
  if (!guess) return ruling;
  return isDrift(ruling.status)
    ? unresolved(guess)
    : { ...ruling, doubt: ruling.doubt ?? (ruling.status === 'matched' ? guess : undefined) };
}

const mayLackPrefix = (url: string, { client }: CallSite): boolean => !client?.takesNoBase || url.startsWith(OPEN);

/** Judges the calls of a project by one document. */
export class Judge {
  private readonly evidence = new Evidence();
  private readonly firstSegments: ReadonlySet<string>;
  private readonly nearest = new Map<string, { operation?: NamedOperation }>();

  constructor(
    readonly index: ApiIndex,
    sites: readonly CallSite[],
  ) {
    this.firstSegments = new Set(
      index.paths.map((path) => segmentsOf(path)[0]?.toLowerCase() ?? '').filter((word) => !hasPlaceholder(word)),
    );
    for (const site of sites) {
      for (const url of site.urls) this.evidence.record(url, this.reach(this.urlToMatch(url, true), site));
    }
  }

  verdictOn(site: CallSite): Verdict {
    // `let url = ''` is there to be set.
    const set = site.urls.filter(({ text }) => withoutQuery(text) !== '');
    const all = (set.length > 0 ? set : site.urls).map((url) => this.verdictOnUrl(url, site));
    const matched = all.filter(({ status }) => status === 'matched');
    const drift = all.filter(({ status }) => isDrift(status));
    const surelySent = drift.find(({ url }) => !url.mayNotOccur || this.repeatsPrefix(url, matched));
    // `send(id ? 'PUT' : 'POST', id ? one : all)` never sends PUT to `all`, but the scan does not know which method goes
    // with which URL. So where the method varies and some URL matches, a miss of another URL is not reported.
    if (surelySent && (matched.length === 0 || site.methods.length === 1)) return surelySent;
    if (matched[0]) {
      const operations = [...new Set(matched.flatMap((each) => each.operations))];
      const isOther = ({ status, url }: Verdict): boolean =>
        status !== 'matched' &&
        !(url.mayNotOccur && matched.some((each) => differsInOpenPrefix(url.text, each.url.text)));
      const doubt = all.some(isOther) ? doubts.OTHER_URL : matched.find((each) => each.doubt)?.doubt;
      return { ...matched[0], operations, doubt };
    }
    const foreign = all.find(({ status, url }) => status === 'elsewhere' && isAbsoluteUrl(url.text));
    return all.find(({ status }) => status === 'unresolved') ?? foreign ?? drift[0] ?? all[0]!;
  }

  nearestTo({ url, status, reached, misuse }: Verdict, site: CallSite): NamedOperation | undefined {
    if (misuse) return undefined;
    if (status === 'unknown-method') return this.index.byPath.get(reached!.paths[0]!)![0];
    const paths = this.readingsOf(this.urlToMatch(url, this.evidence.leadsToApi(url)), site).map(({ path }) => path);
    const find = (): { operation?: NamedOperation } => ({
      operation: nearestOperation(this.index, paths, site.methods),
    });
    return remember(this.nearest, [...site.methods, ...paths].join(' '), find).operation;
  }

  /**
   * With the base `settings.root ?? '/api'`, the path `/api/books` goes to `/api/api/books`. It would fit only if the
   * variable stood for less than its own fallback does.
   */
  private repeatsPrefix({ text }: SiteUrl, matched: readonly Verdict[]): boolean {
    const isTwice = (prefix: string): boolean => text.startsWith(`${prefix}${prefix}/`);
    return this.index.prefixes.some(isTwice) && matched.every(({ url }) => url.text.startsWith(OPEN));
  }

  /**
   * `http://localhost:3000/books` becomes `{}/books`: an origin that the document does not name is turned into open text
   * if it may serve this API. That holds for a local origin, and with `trustsOrigin` for any.
   */
  private urlToMatch({ text }: SiteUrl, trustsOrigin: boolean): string {
    const url = tidy(text);
    return this.isForeign(url) ? tidy(url.replace(trustsOrigin ? ORIGIN : LOCAL_ORIGIN, OPEN)) : url;
  }

  private isForeign(text: string): boolean {
    return isAbsoluteUrl(text) && this.index.lenient().afterBases(text).length === 0;
  }

  private reach(text: string, site: CallSite): Reached {
    if (this.isForeign(text)) return NO_PATH;
    if (isOpenAlone(text)) return { kind: 'unseen', paths: [] };
    const reached = this.index.reach(text, mayLackPrefix(text, site));
    if (reached.kind !== 'found') return reached;
    const paths = reached.paths.filter(
      (path) => !this.index.byPath.get(path)!.every((each) => hasWordThatCannotFill(text, each)),
    );
    return paths.length > 0 ? { ...reached, paths } : NO_PATH;
  }

  private readingsOf(text: string, site: CallSite): UrlReading[] {
    return this.index.readings(text, mayLackPrefix(text, site));
  }

  private verdictOnUrl(url: SiteUrl, site: CallSite): Verdict {
    const text = this.urlToMatch(url, this.evidence.leadsToApi(url));
    const reached = this.reach(text, site);
    const origin = text.startsWith(OPEN) && !url.text.startsWith(OPEN) ? ORIGIN.exec(url.text)?.[0] : undefined;
    return { url, reached, origin, operations: [], ...heldBackByGuess(this.ruling(url, text, reached, site), site) };
  }

  private ruling(url: SiteUrl, text: string, reached: Reached, site: CallSite): Ruling {
    const intended = url.constant === undefined ? undefined : this.index.operationOf(url.constant);
    const misuse = intended && misuseOfConstant(url, site, intended);
    if (misuse) return { status: 'unknown-path', misuse };
    if (placeholdersOf(withoutQuery(text)).length > 0) return unresolved(doubts.unfilledPlaceholder(url));
    if (reached.kind === 'unseen' || text === '') return unresolved(doubts.hiddenPath(url));
    const baseDoubt = this.hasKnownBase(url, text, reached, site) ? undefined : doubts.unprovenBase(url, site);
    if (reached.kind === 'none') return baseDoubt ? unresolved(baseDoubt) : this.rulingOnMiss(url, text, site);
    // `/{id}` fits any word, which shows nothing where the base is in doubt.
    if (baseDoubt && reached.paths.every((path) => segmentsOf(path).every(hasPlaceholder)))
      return unresolved(baseDoubt);

    const there = reached.paths.flatMap((path) => this.index.byPath.get(path)!);
    const having = (method: string): NamedOperation[] => there.filter((each) => each.method.toUpperCase() === method);
    const byMethod = site.methods.map((method) =>
      method === 'HEAD' && having(method).length === 0 ? having('GET') : having(method),
    );
    const operations = byMethod.flat();
    if (operations.length > 0 || site.anyMethod) {
      const methodDoubt =
        site.anyMethod || byMethod.some(({ length }) => length === 0) ? doubts.UNSEEN_METHOD : undefined;
      const doubt = baseDoubt ?? methodDoubt ?? this.tailDoubt(text, reached, site) ?? this.wordDoubt(text, reached);
      return { status: 'matched', operations: operations.length > 0 ? operations : there, doubt };
    }
    if (baseDoubt) return unresolved(baseDoubt);
    const filled = url.hasOnlyNumbers ? text.replaceAll(`/${OPEN}`, '/0') : text;
    const mayFitAnother = (method: string): boolean =>
      method === 'OPTIONS' || this.index.lenient(method).match((reached.prefix ?? '') + filled).kind !== 'none';
    return site.methods.some(mayFitAnother) ? unresolved(doubts.OTHER_METHOD) : { status: 'unknown-method' };
  }

  /** Whether the source shows all that stands before the path, or other calls show that it leads to this API. */
  private hasKnownBase(url: SiteUrl, text: string, { prefix }: Reached, site: CallSite): boolean {
    if (this.evidence.leadsToApi(url)) return true;
    if (site.isSenderHidden || prefix !== undefined || text.startsWith(OPEN)) return false;
    // Where no code is seen to set a base, a URL that begins with `/api/` is taken to be whole.
    const isTakenAsWhole = site.unseenBase === 'possible' && text.startsWith('/api/');
    return !site.unseenBase || isTakenAsWhole || isAbsoluteUrl(text);
  }

  /** Beside `/shelves/{id}/books`, `/shelves/books` is more likely a path of its own than the shelf of that id. */
  private wordDoubt(text: string, { paths }: Reached): Reason | undefined {
    const word = wordForId(text, paths[0]!);
    const isOfPaths = word !== undefined && this.index.paths.some((path) => segmentsOf(path).includes(word));
    return isOfPaths ? doubts.wordLikePath(word) : undefined;
  }

  private tailDoubt(text: string, { paths }: Reached, { methods }: CallSite): Reason | undefined {
    const goesOn = (longer: string): boolean =>
      paths.some((path) => longer.startsWith(`${path}/`)) &&
      this.index.byPath.get(longer)!.some(({ method }) => methods.includes(method));
    return hasOpenTail(text) && this.index.paths.some(goesOn) ? doubts.OPEN_TAIL : undefined;
  }

  /** A URL that fits no path is drift if it is evidently aimed at this API. */
  private rulingOnMiss(url: SiteUrl, text: string, site: CallSite): Ruling {
    const readings = this.readingsOf(text, site);
    if (readings.length === 0 || STATIC_FILE.holdsFor(withoutQuery(text))) return { status: 'elsewhere' };
    if (readings.some(({ path }) => this.mayStillFit(path))) return unresolved(doubts.hiddenPath(url));
    // `/books/x` is aimed at this API if it follows a base of the API, or is sent as written and starts like one of its paths.
    const isAimedAtThisApi = ({ path, by }: UrlReading): boolean => {
      const isAsSent = by === 'itself' || (by === 'prefix' && !site.client?.takesNoBase);
      return by === 'base' || (isAsSent && this.startsLikeDocumentedPath(path, site));
    };
    if (readings.some(isAimedAtThisApi) || (mayLackPrefix(text, site) && this.evidence.servesApiAlone(url)))
      return { status: 'unknown-path' };
    return text.startsWith(OPEN) ? unresolved(doubts.unlikeAnyPath(url)) : { status: 'elsewhere' };
  }

  /** `/books/x` and `/boks` both start like `/books`: the first segment is in the document, or is a typo whose fix makes the path fit. */
  private startsLikeDocumentedPath(path: string, { methods }: CallSite): boolean {
    const first = segmentsOf(path)[0]?.toLowerCase() ?? '';
    const fitsWith = (word: string): boolean =>
      methods.some((method) => this.index.lenient(method).match(path.replace(/[^/]+/, () => word)).kind === 'found');
    const isTypoOf = (word: string): boolean =>
      Math.abs(first.length - word.length) <= MOST_TYPO_EDITS &&
      editDistance(first, word) <= MOST_TYPO_EDITS &&
      fitsWith(word);
    return (
      this.firstSegments.has(first) ||
      (first.length >= SHORTEST_WORD_WITH_TYPO && [...this.firstSegments].some(isTypoOf))
    );
  }

  /** Open text, or the value of some parameters, may span several segments. */
  private mayStillFit(path: string): boolean {
    const written = path.toLowerCase();
    // A path such as `/{file}` serves what no other path begins like.
    const isUnderOtherPaths = this.firstSegments.has(segmentsOf(written)[0] ?? '');
    return this.index.paths.some((declared) => {
      if (isUnderOtherPaths && segmentsOf(declared).every(hasPlaceholder)) return false;
      const shape = shapeOf(declared).toLowerCase();
      return isOpen(written)
        ? fitsParts(written.split(OPEN), shape)
        : TAKES_THE_REST.holdsFor(declared) && fitsParts(shape.split(SLOT), written);
    });
  }
}
