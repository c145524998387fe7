import type { UrlStyle } from './parameters.js';
import { type UrlParameters, urlStyles } from './parameters.stub.js';

/** A string that remembers its template, so that typed fetch knows the operation. */
export type BuiltUrl<Template extends string> = string & { readonly '~template'?: Template };

type Value<Declared> = Declared extends unknown[] ? Readonly<Declared> : Declared;

/** An optional value may also be given as `null` or `undefined`. */
type Values<Declared> = {
  [Name in keyof Declared]:
    Value<Declared[Name]> | (undefined extends Declared[Name] ? null | undefined : never);
};

type Nothing = { [name: string]: never };

type Placeholders<Template> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Placeholders<Rest>
  : never;

type Query<Known> = Known extends { query: infer Declared } ? Values<Declared> : Nothing;

type PathValues<Known> = Known extends { path: infer Declared } ? Values<Declared> : Nothing;

type KnownArguments<Known> = Known extends { needsQuery: true }
  ? [pathParams: PathValues<Known>, query: Query<Known>]
  : Known extends { path: unknown }
    ? [pathParams: PathValues<Known>, query?: Query<Known>]
    : [pathParams?: Nothing, query?: Query<Known>];

/** Any text. Naming the known templates has an editor offer them. */
type AnyTemplate = keyof UrlParameters | (string & NonNullable<unknown>);

type Arguments<Template> = Template extends keyof UrlParameters
  ? KnownArguments<UrlParameters[Template]>
  : [Placeholders<Template>] extends [never]
    ? [pathParams?: object, query?: object]
    : [pathParams: { [Name in Placeholders<Template>]: NonNullable<unknown> }, query?: object];

const DELIMITERS: { [style: string]: string } = {
  spaceDelimited: '%20',
  pipeDelimited: '%7C',
  tabDelimited: '%09',
};

/** `{id}`, or one whose pattern has braces of its own: `{id:[0-9]{3}}`. */
const PLACEHOLDER = /\{([^{}]*|[^{}:=/]+[:=](?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}/g;

const isComposite = (value: unknown): value is object =>
  typeof value === 'object' && !(value instanceof Date);

/** Such as `URLSearchParams` or a `Map`. */
const isPairs = (value: object): value is Iterable<[string, unknown]> =>
  typeof (value as { get?: unknown }).get === 'function';

const entriesOf = (value: object): [string, unknown][] =>
  (isPairs(value) ? Array.from(value) : Object.entries(value)).filter(
    ([, member]) => member !== undefined && member !== null,
  );

/** Projects whose `lib` is `es2017` have no `flat` method. */
function flat<Item>(lists: Item[][]): Item[] {
  return ([] as Item[]).concat(...lists);
}

function encode(value: unknown, { allowReserved, isDay }: Partial<UrlStyle> = {}): string {
  const text = isComposite(value)
    ? JSON.stringify(value)
    : String(value instanceof Date ? value.toISOString().slice(0, isDay ? 10 : undefined) : value);
  const encoded = encodeURIComponent(text).replace(
    /[!'()*]/g,
    (character) => '%' + character.charCodeAt(0).toString(16).toUpperCase(),
  );
  // Even where reserved characters are allowed, `#&+=[]` would change the meaning of a query.
  return allowReserved
    ? encoded.replace(/%(2[14789ACF]|3[ABF]|40|25(?=[\da-f]{2}))/gi, decodeURIComponent)
    : encoded;
}

/** No value ends the path, and none leaves its segment unless the document says that it may. */
const inPath = (text: string, { keepsSlashes, allowReserved }: UrlStyle): string =>
  text
    .replace(/\?/g, '%3F')
    // Under `allowReserved` the slashes are plain already, and a `%2F` is the caller's own.
    .replace(allowReserved ? /\//g : /%2F/g, keepsSlashes ? '/' : '%2F');

function serialize(name: string, value: unknown, how: UrlStyle, inQuery: boolean): string {
  const { style, explode } = how;
  const text = (part: unknown): string =>
    inQuery ? encode(part, how) : inPath(encode(part, how), how);
  const prefix = style === 'label' ? '.' : style === 'matrix' ? ';' : '';
  const head = inQuery || style === 'matrix' ? `${encode(name)}=` : '';
  if (style === 'json') return head + text(JSON.stringify(value));
  if (!isComposite(value)) return prefix + head + text(value);
  const entries = entriesOf(value);
  const isList = Array.isArray(value);
  if (style === 'deepObject') {
    const parts = entries.map(([key, member]) => serialize(`${name}[${key}]`, member, how, true));
    return parts.filter(Boolean).join('&');
  }
  if (entries.length === 0) return '';
  if (explode) {
    const parts = entries.map(([key, member]) => {
      const start = isList ? head : `${text(key)}=`;
      // A list inside an object repeats its key.
      const members: unknown[] = !isList && Array.isArray(member) ? member : [member];
      return members.map((each) => start + text(each));
    });
    return prefix + flat(parts).join(inQuery ? '&' : prefix || ',');
  }
  const parts = flat(entries.map((entry) => (isList ? [entry[1]] : entry)));
  return prefix + head + parts.map(text).join(DELIMITERS[style] ?? ',');
}

/**
 * Fills in a path template and adds the query, encoding each value as the document asks.
 *
 * @throws If a path value is missing or empty, or would make a segment `.` or `..`.
 */
export function buildUrl<const Template extends AnyTemplate>(
  template: Template,
  ...values: Arguments<Template>
): BuiltUrl<Template>;
export function buildUrl(template: string, pathParams?: unknown, query?: unknown): string {
  const styleOf = (key: string): UrlStyle | undefined =>
    urlStyles[template]?.[key] ?? urlStyles['*']?.[key];
  const refuse = (name: string, problem: string): never => {
    throw new Error(`The path parameter "${name}" of ${template} ${problem}`);
  };

  const segments = new RegExp(`(?:${PLACEHOLDER.source}|[^/?#])+`, 'g');
  const filledIn = template.replace(segments, (segment) => {
    let filled = '';
    const text = segment.replace(PLACEHOLDER, (placeholder, written: string) => {
      const how = styleOf(placeholder) ?? { style: 'simple' };
      const name = how.name ?? written;
      const value = (pathParams as { [name: string]: unknown } | undefined)?.[name] ?? '';
      const isGiven = value !== '' && typeof value !== 'function';
      filled = name;
      return (isGiven && serialize(name, value, how, false)) || refuse(name, 'is missing or empty');
    });
    return filled && /(^|\/)(\.|%2e){1,2}(\/|$)/i.test(text)
      ? refuse(filled, `cannot be "${text}"`)
      : text;
  });

  // A value with slashes could otherwise begin the URL with `//` or `https://`, and name another host.
  const url = /^\/?\{/.test(template) ? filledIn.replace(/^([^/]*:)?\/+/, '$1/') : filledIn;
  if (query === undefined || query === null) return url;
  const whole = styleOf('?');
  const search = whole
    ? serialize('', query, whole, false)
    : entriesOf(query as object)
        .map(([name, value]) =>
          serialize(name, value, styleOf(`?${name}=`) ?? { style: 'form', explode: true }, true),
        )
        .filter(Boolean)
        .join('&');
  return search ? url.replace(/^[^#]*/, (to) => to + (to.includes('?') ? '&' : '?') + search) : url;
}
