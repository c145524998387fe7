import { describePlace } from '../../common/excerpt.js';

/** What people save by mistake, by the first sign of it. They are looked for only once a text has been refused. */
const SIGNS: [sign: RegExp, cause: string][] = [
  [/^<{7} /m, 'this is a merge conflict. Resolve it first.'],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer. Run "git lfs pull".'],
  [/^HTTP\/[\d.]+ \d{3}/, 'these are the headers of an HTTP response. Save the body alone, without "curl -i".'],
  [/^(```|~~~)/m, 'this is a Markdown fence. Keep only the text between the fences.'],
  [
    /^\s{0,99}(window\.\w+ ?=|(var|let|const) \w+ ?=|module\.exports ?=|export (default|const) )/,
    "this is a script, such as Swagger UI's. Give the JSON or YAML document itself.",
  ],
  [/^\s{0,99}\/[/*]/, 'JSON has no comments. Remove this one.'],
  [
    /(?<=^ {0,99}|^ {0,99}(?:- )?[\w"'$/{}-]{1,99}:)[\u00a0\u2000-\u200b\u202f\u3000]/m,
    'this is a no-break or other special space, as text copied from a page has. Replace it with a plain one.',
  ],
  [
    /(?<=(?:^|[{[,:]) {0,99})[\u201c\u201d](?=[\w$/]{1,99}[\u201c\u201d]:)/m,
    'this is a curly quote, as word processors write. Replace it with ".',
  ],
  [/(?<=[{,] {0,9}\$ref: {1,9})#/, 'an unquoted # begins a comment in YAML. Put the reference in quotes.'],
  [
    /^(?=[^{\n]{1,200}\n(?:[^{\n]{0,200}\n){0,20}\{\s{0,9}"(?:openapi|swagger|info)")/,
    'this text stands before the JSON, as the log of a command does. Remove it.',
  ],
];

/** The place and the cause of a usual slip in a text that is no document. */
export function findNearMiss(text: string, label: string): string | undefined {
  for (const [sign, cause] of SIGNS) {
    const found = sign.exec(text);
    if (found) return describePlace(label, text, found.index, cause);
  }
  return undefined;
}
