// The printer lays declarations out as Prettier does with single quotes and 100 columns, and Prettier takes many
// times as long as all the rest of a run. So where Prettier leaves a sample of the simplest kinds of line
// unchanged, it is not asked about statements that are made of those kinds alone.
import { OUR_STYLE } from '../printer/style.js';

const WIDTH = OUR_STYLE.width;
const NAME = '[A-Za-z_$][\\w$]*';
const STRING = `(?:'[ !#-&(-[\\]-~]*'|"[ !#-[\\]-~]*")`;
const ATOM = `(?:${NAME}|${STRING}|-?\\d{1,15}|\\{ \\[key: string\\]: ${NAME} \\})(?:\\[\\])*`;
const UNION = `${ATOM}(?: \\| ${ATOM})*`;
const HEAD = `(?:export (?:type|const) ${NAME} =| +(?:${NAME}|${STRING}|\\d{3}|\\[key: string\\])\\??:)`;
const FITS = `(?=.{1,${WIDTH}}\\n)`;

const KINDS = [
  ' */?\\*.*',
  `(?:import|export) type (?:\\{ ${NAME} \\}|\\*) from ${STRING};`,
  `${FITS}${HEAD} (?:${UNION}[;,]|\\(?\\{)`,
  `${HEAD}\\n(?:${FITS} +${UNION}[;,]| +(?:${NAME}|${STRING})[;,]| +\\{)`,
  `${HEAD}(?: \\()?(?=\\n +\\| )`,
  ' *\\)\\[\\];',
  `${FITS}(?:import|export) type \\{ ${NAME}(?:, ${NAME})+ \\} from ${STRING};`,
  `${FITS} +\\| (?:${ATOM};?|\\{)`,
  ' *\\}(?: \\| null\\))?(?:\\[\\])?(?: \\| null| as const)?[;,]?',
];
const PLAIN_LINES = new RegExp(`(?:${KINDS.join('|')})\\n`, 'y');

const filler = (length: number): string => 'x'.repeat(length);

/** Each kind of line, with some that just fit and some that just do not. */
export const PLAIN_SAMPLE = `import type { B } from './${filler(WIDTH)}';
import type { A, D } from './A';

export type * from './C';

/**
 * A comment.
 */
export type Sample = {
  /** A comment. */
  fits?: '${filler(WIDTH - 16)}' | 1;
  moves:
    '${filler(WIDTH - 15)}' | 1;
  'breaks-up':
    | '${filler(WIDTH - 10)}'
    | 1;
  '200': { [key: string]: A[] } | null;
  list: {
    a: B;
  }[];
  nullable: {
    a: B;
  } | null;
  nullables: ({
    a: "it's"[];
  } | null)[];
  choice:
    | {
        a: B;
      }
    | A;
  choices: (
    | {
        [key: string]: B;
        a: B;
      }
    | A
  )[];
};
export type ${filler(WIDTH - 15)} =
  {
    a: B;
  };
export type Alias =
  ${filler(WIDTH - 20)};

export const constant = {
  group: {
    fits: 'a',
    moves:
      '${filler(WIDTH - 13)}',
  },
} as const;
`;

export function isPlain(statement: string): boolean {
  PLAIN_LINES.lastIndex = 0;
  while (PLAIN_LINES.lastIndex < statement.length) if (!PLAIN_LINES.test(statement)) return false;
  return true;
}

/** The printer leaves a blank line between statements and nowhere else. */
export function splitStatements(body: string): string[] {
  return body
    .trim()
    .split('\n\n')
    .map((statement) => `${statement}\n`);
}
