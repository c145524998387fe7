import type { JsonObject } from '../../../common/json.js';
import { LIMITS } from '../../../common/limits.js';
import { Cursor, giveUp, HASH, NEWLINE, SPACE, UnusualYaml } from './cursor.js';
import type { PlainScalars } from './scalars.js';
import { folded, ONE_LINE_QUOTED, QUOTED, readBlockString, readQuoted } from './strings.js';

const [DASH, COLON] = [0x2d, 0x3a];
const [ANGLE, QUESTION, OPEN_BRACKET, OPEN_BRACE, BAR] = [0x3e, 0x3f, 0x5b, 0x7b, 0x7c];

/** One line of an unquoted scalar. It ends before a comment, a colon that ends a key, or one of `stops`. */
function plainLine(start: string, stops = ''): RegExp {
  const end = `[ \\t\\n${stops}]`;
  const word = `[^ \\t\\n:${stops}]*`;
  return new RegExp(`(?!${start}|:${end}|${end})${word}(?:(?::(?!${end})| +(?!#|:?${end}))${word})*`, 'y');
}

const INDICATOR = '[,[\\]{}#&*!|>\'"%@`]|[-?][\\s,[\\]{}]|(?<![^\\n])(?:---|\\.{3})';
const PLAIN = plainLine(INDICATOR);
const PLAIN_GOES_ON = plainLine('#');
const PLAIN_IN_FLOW = plainLine(INDICATOR, ',[\\]{}');
const DOCUMENT_START = /---(?= *\n)/y;
const LONG_KEY_MARK = /\? +/y;
const SPECIAL_KEYS = new Set(['<<', '__proto__', '~', 'Null', 'NULL']);
const RARE_CHARACTERS = /[^\t\n -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]+/g;
const ASTRAL = /^[\u{10000}-\u{10ffff}]+$/u;
const FLOW = { list: /\]/y, map: /\}/y, comma: /,/y, colon: /:(?=[ \n])/y };

class Reader {
  private depth = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly scalars: PlainScalars,
  ) {}

  document(): JsonObject {
    const { cursor } = this;
    cursor.skipGap();
    if (cursor.column === 0 && cursor.skip(DOCUMENT_START)) cursor.endLine();
    const document = this.map(cursor.column, this.key() ?? giveUp());
    return cursor.column === -1 ? document : giveUp();
  }

  /** What begins a line or follows a dash. Like all that read a block, it ends at the start of the next one. */
  private block(parent: number): unknown {
    // Near the limit, js-yaml decides.
    if (++this.depth > LIMITS.nesting / 2) giveUp();
    const { column } = this.cursor;
    const key = this.key();
    const value = key !== undefined ? this.map(column, key) : this.isAtDash() ? this.list(column) : this.value(parent);
    this.depth--;
    return value;
  }

  private isBlankAfter(): boolean {
    const next = this.cursor.text.charCodeAt(this.cursor.at + 1);
    return next === SPACE || next === NEWLINE;
  }

  private isAtDash(): boolean {
    return this.cursor.code === DASH && this.isBlankAfter();
  }

  /** Moves past a key and its colon, if one stands here. Programs write a long one as `? key`, with the colon below. */
  private key(): string | undefined {
    const { cursor } = this;
    const { at, column } = cursor;
    const isLong = cursor.code === QUESTION && cursor.skip(LONG_KEY_MARK);
    const key = cursor.take(PLAIN) ?? readQuoted(cursor, ONE_LINE_QUOTED);
    if (isLong) cursor.endLine();
    else cursor.skipSpaces();
    const isKey = key !== undefined && cursor.code === COLON && this.isBlankAfter();
    if (isLong && (!isKey || cursor.column !== column)) giveUp();
    cursor.at = isKey ? cursor.at + 1 : at;
    return isKey ? key : undefined;
  }

  private put(map: JsonObject, key: string, value: unknown): void {
    if (Object.hasOwn(map, key) || SPECIAL_KEYS.has(key)) giveUp();
    map[key] = value;
  }

  private map(column: number, firstKey: string): JsonObject {
    const { cursor } = this;
    const map: JsonObject = {};
    for (let key = firstKey; ; key = this.key() ?? giveUp()) {
      const isAfterLongKey = cursor.column === column + 1;
      if (!cursor.skipGap() && !isAfterLongKey) this.put(map, key, this.value(column));
      else if (cursor.column > column) this.put(map, key, this.block(column));
      else this.put(map, key, cursor.column === column && this.isAtDash() ? this.list(column) : null);
      if (cursor.column !== column) return cursor.column < column ? map : giveUp();
    }
  }

  private list(column: number): unknown[] {
    const { cursor } = this;
    const list: unknown[] = [];
    while (cursor.column === column && this.isAtDash()) {
      cursor.at++;
      cursor.skipGap();
      list.push(cursor.column > column ? this.block(column) : null);
    }
    return cursor.column <= column ? list : giveUp();
  }

  /** What is neither a block map nor a block list. */
  private value(parent: number): unknown {
    const { cursor } = this;
    const plain = cursor.take(PLAIN);
    if (plain !== undefined) return this.plainFrom(plain, parent);
    if (cursor.code === BAR || cursor.code === ANGLE) {
      const text = readBlockString(cursor, parent);
      cursor.skipGap();
      return text;
    }
    const value = this.flow();
    cursor.endLine();
    return value;
  }

  private plainFrom(firstLine: string, parent: number): unknown {
    const { cursor } = this;
    let text = firstLine;
    let lines = cursor.skipBlanks();
    for (; lines > 0 && cursor.column > parent && cursor.code !== HASH; lines = cursor.skipBlanks())
      text += folded(lines) + (cursor.take(PLAIN_GOES_ON) ?? giveUp());
    if (lines === 0) cursor.endLine();
    else if (cursor.code === HASH) cursor.skipGap();
    return this.scalars.read(text);
  }

  private flow(): unknown {
    const { cursor } = this;
    if (cursor.code === OPEN_BRACKET) {
      const list: unknown[] = [];
      this.entries(FLOW.list, () => list.push(this.flow()));
      return list;
    }
    if (cursor.code === OPEN_BRACE) {
      const map: JsonObject = {};
      this.entries(FLOW.map, () => {
        const key = cursor.take(PLAIN_IN_FLOW) ?? readQuoted(cursor, ONE_LINE_QUOTED) ?? giveUp();
        if (!cursor.skip(FLOW.colon)) giveUp();
        this.skipInFlow();
        this.put(map, key, this.flow());
      });
      return map;
    }
    return readQuoted(cursor, QUOTED) ?? this.scalars.read(cursor.take(PLAIN_IN_FLOW) ?? giveUp());
  }

  private entries(close: RegExp, readEntry: () => void): void {
    const { cursor } = this;
    if (++this.depth > LIMITS.nesting / 2) giveUp();
    cursor.at++;
    for (this.skipInFlow(); !cursor.skip(close); this.skipInFlow()) {
      readEntry();
      this.skipInFlow();
      if (cursor.skip(close)) break;
      if (!cursor.skip(FLOW.comma)) giveUp();
    }
    this.depth--;
  }

  private skipInFlow(): void {
    if (this.cursor.skipGap() && this.cursor.column <= 0) giveUp();
  }
}

/**
 * Reads the YAML that most documents keep to, several times as fast as js-yaml and to the same value. It gives
 * `undefined` for the rest, such as anchors, tags and any mistake.
 */
export function readUsualYaml(written: string, scalars: PlainScalars): JsonObject | undefined {
  const text = written.includes('\r') ? written.replaceAll('\r\n', '\n') : written;
  for (const [rare] of text.matchAll(RARE_CHARACTERS)) if (!ASTRAL.test(rare)) return undefined;
  try {
    return new Reader(new Cursor(text.endsWith('\n') ? text : `${text}\n`), scalars).document();
  } catch (error) {
    // A scalar of many megabytes is too much for a regular expression.
    if (error instanceof UnusualYaml || error instanceof RangeError) return undefined;
    throw error;
  }
}
