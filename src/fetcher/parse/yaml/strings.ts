import { giveUp, NEWLINE, type Cursor } from './cursor.js';

export const QUOTED = /'[^']*(?:''[^']*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy;
export const ONE_LINE_QUOTED = /'[^'\n]*(?:''[^'\n]*)*'|"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
// In both, the last alternative only steps over a run of spaces, which would else be tried from each of them.
const SINGLE_QUOTED_PART = /''|[ \t]*\n[ \t\n]*|[ \t]{2,}/g;
const DOUBLE_QUOTED_PART =
  /\\(?:\n[ \t\n]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|.)|[ \t]*\n[ \t\n]*|[ \t]{2,}/gs;
const ESCAPED: Record<string, string> = {
  ...{ n: '\n', r: '\r', t: '\t', N: '\x85', _: '\xa0', L: '\u2028', P: '\u2029' },
  ...{ '"': '"', '\\': '\\', '/': '/', ' ': ' ', '\n': '' },
};
const BLOCK_HEADER = /[|>](?:[1-9][+-]?|[+-][1-9]?)?(?= *\n| +#)/y;

/** What this many line ends between two words stand for. */
export const folded = (lines: number): string => (lines === 1 ? ' ' : '\n'.repeat(lines - 1));

function meaningOf(part: string): string {
  if (part === "''") return "'";
  if (part[0] !== '\\') return part.includes('\n') ? folded(part.split('\n').length - 1) : part;
  return ESCAPED[part[1]!] ?? (part.length > 2 ? String.fromCodePoint(parseInt(part.slice(2), 16)) : giveUp());
}

/** The string in quotes at the cursor, if there is one. */
export function readQuoted(cursor: Cursor, pattern: RegExp): string | undefined {
  const written = cursor.take(pattern);
  if (written === undefined) return undefined;
  const inner = written.slice(1, -1);
  if (!/[\n\\']/.test(inner)) return inner;
  if (/\n[^ \n]/.test(written)) giveUp();
  return inner.replace(written[0] === '"' ? DOUBLE_QUOTED_PART : SINGLE_QUOTED_PART, meaningOf);
}

/** The lines after `|` or `>`, for a key or a dash in the column `parent`. Stops at the start of what follows. */
export function readBlockString(cursor: Cursor, parent: number): string {
  const header = cursor.take(BLOCK_HEADER) ?? giveUp();
  const stated = /\d/.exec(header);
  let indent = stated ? parent + Number(stated[0]) : Infinity;
  let text = '';
  let lineEnds = 0;
  let widestBlank = 0;
  let isAfterProse = false;
  for (cursor.nextLine(); cursor.column !== -1; cursor.nextLine(), lineEnds++) {
    const { column, lineStart } = cursor;
    if (cursor.code === NEWLINE && column <= indent) {
      widestBlank = Math.max(widestBlank, column);
      continue;
    }
    if (indent === Infinity) indent = Math.max(column, widestBlank, parent + 1);
    if (column < indent) break;
    const line = cursor.text.slice(lineStart + indent, cursor.text.indexOf('\n', cursor.at));
    const isProse = header[0] === '>' && column === indent && line[0] !== '\t';
    text += (isProse && isAfterProse ? folded(lineEnds) : '\n'.repeat(lineEnds)) + line;
    isAfterProse = isProse;
    lineEnds = 0;
  }
  if (header.includes('+')) return text + '\n'.repeat(lineEnds);
  return header.includes('-') || text === '' ? text : `${text}\n`;
}
