import { compareText } from '../common/collections.js';

/** `{id}`, or one whose pattern has braces of its own, up to two deep: `{id:[0-9]{3}}`, `{id:regex(\d{{3}})}`. */
const PLACEHOLDER = /\{([^{}]*|[^{}:=/]+[:=](?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}/g;

/** A placeholder without its name. */
export const SLOT = '{}';

export const hasPlaceholder = (text: string): boolean => text.includes('{');

export function placeholdersOf(template: string): string[] {
  return hasPlaceholder(template)
    ? [...new Set(splitAtPlaceholders(template).filter((_, index) => index % 2 === 1))]
    : [];
}

export const placeholderFor = (name: string): string => `{${name}}`;

/** The fixed parts at the even positions, and the names of the placeholders between them. */
export const splitAtPlaceholders = (template: string): string[] => template.split(PLACEHOLDER);

/** The template with each run of placeholders as one `SLOT`, so that two that match alike are equal. */
export const withoutNames = (template: string): string => template.replace(PLACEHOLDER, SLOT).replace(/(\{\})+/g, SLOT);

/** The segments that have text. */
export const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);

/** `/api` and `/api/v1` for `/api/v1/loans`. They end before the last segment, and before any parameter. */
export function leadingPathsOf(path: string): string[] {
  const segments = segmentsOf(path).slice(0, -1);
  return segments
    .map((_, index) => `/${segments.slice(0, index + 1).join('/')}`)
    .filter((start) => !hasPlaceholder(start));
}

const fixedLength = (pattern: string): number => pattern.replaceAll(SLOT, '').length;

export const mostSpecificFirst = (a: string, b: string): number => fixedLength(b) - fixedLength(a) || compareText(a, b);

/** Whether a path is a plain one. Some documents tell the operations of one path apart by a `?` or `#` after it. */
export const isPlainPath = (path: string): boolean => /^\/[^?#]*$/.test(path);

/** The `name` of `{+name}`, `{*name}`, `{name*}`, `{name?}`, `{name:int}` and `{name=shelves/*}`. */
export const parameterNameOf = (placeholder: string): string => placeholder.replace(/^[+*]+|[=:].*|[*+?]$/gs, '');

/** Whether the pattern of some placeholder has braces. */
export const hasBracesInPattern = (template: string): boolean =>
  /[:=]/.test(template) && placeholdersOf(template).some(hasPlaceholder);

/** Each placeholder with its parameter's name alone. */
export const withoutPatterns = (template: string): string =>
  template.replace(PLACEHOLDER, (_, placeholder: string) => placeholderFor(parameterNameOf(placeholder)));

/** Whether a placeholder says that its value has slashes. */
export const spansSegments = (placeholder: string): boolean =>
  /^[+*]|^[^:=]*[*+]$|=.*(\/|\*\*)|:(path|\.[*+])$/.test(placeholder);

/** The path with the segments that its parameters are made of: `/v1/{name}` may be `/v1/{name=shelves/*}`. */
export function withSegmentsOf(path: string, parameters: readonly { name: string; segments?: string }[]): string {
  return parameters.reduce(
    (template, { name, segments }) =>
      segments ? template.split(placeholderFor(name)).join(placeholderFor(`${name}=${segments}`)) : template,
    path,
  );
}

/** Each placeholder with a pattern as the segments that it stands for: `{parent=shelves/*}` is `shelves/{}`. */
export function withPatternsSpelt(template: string): string {
  return template.replace(/\{[^{}=:]*=([^{}]*\*[^{}]*)\}/g, (_, pattern: string) =>
    pattern.replace(/\*+/g, (stars) => (stars === '*' ? SLOT : '{**}')),
  );
}
