const words = (list: string): Set<string> => new Set(list.split(/\s+/));

const RESERVED = words(`await break case catch class const continue debugger default delete do else enum export extends
  false finally for function if implements import in instanceof interface let new null package private protected
  public return static super switch this throw true try typeof var void while with yield`);
const RESERVED_FOR_TYPES = words(`any as bigint boolean infer intrinsic keyof never number object readonly string
  symbol undefined unique unknown`);
// The last four are taken when the output is compiled to CommonJS.
const RESERVED_FOR_VALUES = words('arguments eval globalThis undefined Object exports require __esModule');

const PLAIN = /^[A-Za-z_$][\w$]*$/;
// Invisible characters are legal in a name, but nobody could type it.
const ILLEGAL_RUN = /(?:[^$\p{ID_Continue}]|\p{Default_Ignorable_Code_Point})+/u;

export function isIdentifier(text: string): boolean {
  return PLAIN.test(text) || (text !== '' && !ILLEGAL_RUN.test(text) && withLegalStart(text) === text);
}

export function canNameType(name: string): boolean {
  return isIdentifier(name) && !RESERVED.has(name) && !RESERVED_FOR_TYPES.has(name);
}

export function canNameValue(name: string): boolean {
  return isIdentifier(name) && !RESERVED.has(name) && !RESERVED_FOR_VALUES.has(name);
}

/** A run of characters that an identifier cannot hold is dropped at either end, and becomes `_` elsewhere. */
export function withLegalCharacters(text: string): string {
  return /^[\w$]*$/.test(text) ? text : text.split(ILLEGAL_RUN).filter(Boolean).join('_');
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
