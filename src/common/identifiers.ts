const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const RESERVED = words(`await break case catch class const continue debugger default delete do else enum export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`);
const RESERVED_FOR_TYPES = words(`any as bigint boolean infer intrinsic keyof never number object readonly string
  symbol undefined unique unknown`);
// The last four are taken when the output is compiled to CommonJS.
const RESERVED_FOR_VALUES = words('arguments eval globalThis undefined Object exports require __esModule');

const ASCII = /^[ -~]*$/;
const PLAIN = /^[A-Za-z_$][\w$]*$/;
// The letters of Unicode 16 and 17, which some versions of Node know and TypeScript does not.
const TOO_NEW = `88f 897 c5c cdc 1acf-1aeb 1c89-1c8a a7cb-a7cf a7d2 a7d4 a7da-a7dc a7f1 105c0-105f3 10940-10959
  10d40-10d85 10ec2-10ec7 10efa-10efc 11380-113e2 116d0-116e3 11b60-11bf9 11db0-11de9 11f5a 13460-143fa 16100-16139
  16d40-16d79 16ea0-16ed3 16ff2-16ff6 187f8-187ff 18cff 18d09-18df2 1ccf0-1ccf9 1e5d0-1e5fa 1e6c0-1e6ff 2b73a-2b73f
  2cea2-2cead 323b0-33479`.replace(/(\w+)\s*/g, '\\u{$1}');
// Invisible characters are legal in a name, but nobody could type it.
const ILLEGAL_RUN = new RegExp(`(?:[^$\\p{ID_Continue}]|[\\p{Default_Ignorable_Code_Point}${TOO_NEW}])+`, 'u');

export function isIdentifier(text: string): boolean {
  return PLAIN.test(text) || (!ASCII.test(text) && !ILLEGAL_RUN.test(text) && withLegalStart(text) === text);
}

export function canNameType(name: string): boolean {
  return isIdentifier(name) && !RESERVED.has(name) && !RESERVED_FOR_TYPES.has(name);
}

export function canNameValue(name: string): boolean {
  return isIdentifier(name) && !RESERVED.has(name) && !RESERVED_FOR_VALUES.has(name);
}

/** A run of characters that an identifier cannot hold is dropped at either end, and becomes `_` elsewhere. */
export function withLegalCharacters(text: string): string {
  if (/^[\w$]*$/.test(text)) return text;
  // The pattern for all of Unicode is slow to compile, and most documents never need it.
  return text
    .split(ASCII.test(text) ? /[^\w$]+/ : ILLEGAL_RUN)
    .filter(Boolean)
    .join('_');
}

export function withLegalStart(name: string): string {
  return PLAIN.test(name) || /^[$_\p{ID_Start}]/u.test(name) ? name : `_${name}`;
}

/** `user_profile` is `UserProfile`. Capitals stay, and so does a `_` that keeps two numbers apart. */
export function pascalCase(name: string): string {
  const joined = name
    .replace(/(?<=\d)_+(?=\d)/g, ' ')
    .split('_')
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('');
  return withLegalCharacters(joined) || name;
}

const letters = (text: string): string => text.toLowerCase().replace(/[\s_.-]/g, '');

/** Whether two names differ only in case and separators, as `User Id` and `user_id` do. */
export const isSameWording = (a: string, b: string): boolean => letters(a) === letters(b);
