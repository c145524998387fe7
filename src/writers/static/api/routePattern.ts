/** Each character of a text, as a union. */
type CharacterOf<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharacterOf<Rest, Found | First>
  : Found;

type Digit = CharacterOf<'0123456789'>;
type Letter = CharacterOf<'abcdefghijklmnopqrstuvwxyz'>;
type WordCharacter = Letter | Uppercase<Letter> | Digit | '_';

/** The characters that have a meaning in a router's pattern. */
type Special = CharacterOf<':()[]+*!'>;

type Escaped<Text, Done extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? Escaped<Rest, `${Done}${First extends Special ? `\\${First}` : First}`>
  : Done;

type AsWord<Text, Done extends string = ''> = Text extends `${infer First}${infer Rest}`
  ? AsWord<Rest, `${Done}${First extends WordCharacter ? First : '_'}`>
  : Done extends `${Digit}${string}`
    ? `_${Done}`
    : Done;

type Before<Text, Mark extends string> = Text extends `${infer Start}${Mark}${string}`
  ? Start
  : Text;

/** The `id` of `id:int`, `id=books/*`, `id*`, `id?`, `+id` and `*id`. */
type NameIn<Placeholder> = Placeholder extends `${'+' | '*'}${infer Rest}`
  ? NameIn<Rest>
  : Before<Before<Before<Before<Before<Placeholder, ':'>, '='>, '*'>, '+'>, '?'>;

/** What follows the brace that closes a placeholder, whose pattern may have braces of its own. */
type AfterPlaceholder<Text> = Text extends `${infer Inside}}${infer Rest}`
  ? Inside extends `${string}{${infer Deeper}`
    ? AfterPlaceholder<AfterPlaceholder<`${Deeper}}${Rest}`>>
    : Rest
  : '';

type Converted<Template> = Template extends `${infer Fixed}{${infer Rest}`
  ? Fixed extends `${string}${'?' | '#'}${string}`
    ? Converted<Fixed>
    : `${Escaped<Fixed>}:${AsWord<NameIn<Before<Rest, '}'>>>}${Converted<AfterPlaceholder<Rest>>}`
  : Escaped<Before<Before<Template, '?'>, '#'>>;

/** Matches the next placeholder, the query, or a character that has a meaning in a router's pattern. */
const TOKEN = /\{[+*]*([^{}:=*+?]*)(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}|[?#].*|[:()[\]+*!]/g;

/**
 * A path template as MSW, Express and Hono write it.
 *
 * @example routePattern('/shelves/{shelf-id}/books'); // '/shelves/:shelf_id/books'
 */
export function routePattern<const Template extends string>(
  template: Template,
): string extends Template ? string : Converted<Template>;
export function routePattern(template: string): string {
  return template.replace(TOKEN, (token, name?: string) => {
    // In those routers a name ends at the first character that is no letter, digit or underscore.
    if (name !== undefined) return ':' + name.replace(/\W/g, '_').replace(/^\d/, '_$&');
    return /^[?#]/.test(token) ? '' : '\\' + token;
  });
}
