export const [NEWLINE, SPACE, HASH] = [0x0a, 0x20, 0x23];
const SPACES = / */y;

/** Thrown at anything that the quick reader leaves to js-yaml. */
export class UnusualYaml extends Error {}

export function giveUp(): never {
  throw new UnusualYaml();
}

/** A place in a YAML text whose lines, the last too, end in a line feed. */
export class Cursor {
  at = 0;
  lineStart = 0;

  constructor(readonly text: string) {}

  get code(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : 0;
  }

  /** The end of the text is left of every column. */
  get column(): number {
    return this.at < this.text.length ? this.at - this.lineStart : -1;
  }

  /** Moves past what a sticky pattern matches here, if it does. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }

  skipSpaces(): void {
    if (this.code === SPACE) this.skip(SPACES);
  }

  /** Moves to the first character of the next line that is no space. */
  nextLine(): void {
    this.at = this.lineStart = (this.code === NEWLINE ? this.at : this.text.indexOf('\n', this.at)) + 1;
    this.skipSpaces();
  }

  /** Moves past spaces and line ends, and returns the number of the latter. */
  skipBlanks(): number {
    this.skipSpaces();
    let lines = 0;
    for (; this.code === NEWLINE; lines++) this.nextLine();
    return lines;
  }

  /** Moves past blanks and comments, and returns whether that ended a line. */
  skipGap(): boolean {
    const { lineStart } = this;
    this.skipBlanks();
    while (this.code === HASH && (this.at === this.lineStart || this.text.charCodeAt(this.at - 1) === SPACE)) {
      this.nextLine();
      this.skipBlanks();
    }
    return this.lineStart !== lineStart;
  }

  /** As `skipGap`, where nothing more may stand on the line. */
  endLine(): void {
    if (!this.skipGap()) giveUp();
  }
}
