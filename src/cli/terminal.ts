import { escapeUnprintable } from '../common/unprintable.js';

const COLOURS = { red: 31, green: 32, yellow: 33 };
const CLEAR_LINE = '\r\x1b[K';

export type Colour = keyof typeof COLOURS;

function isFancy(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

/** Where a run reports: a `Terminal`, or the logger of Vite. */
export type Log = Pick<Terminal, 'say' | 'note' | 'progress' | 'clearProgress'>;

/** All that the CLI prints goes through here, so no text from a document can reach the terminal as a control code. */
export class Terminal {
  private showsProgress = false;

  /** A result, on stdout. */
  say(text: string, label?: string, colour?: Colour): void {
    this.print(process.stdout, text, label, colour);
  }

  /** Lines of a user's source, on stdout, with their tabs and line ends. */
  showSource(text: string): void {
    this.clearProgress();
    process.stdout.write(text.replace(/[^\t\r\n\uFEFF]+|\r(?!\n)/g, escapeUnprintable));
  }

  /** A warning, an error or a log line, on stderr. */
  note(text: string, label?: string, colour?: Colour): void {
    this.print(process.stderr, text, label, colour);
  }

  /** A line that the next one replaces. Only a terminal shows it. */
  progress(text: string): void {
    if (!isFancy(process.stderr)) return;
    process.stderr.write(CLEAR_LINE + text);
    this.showsProgress = true;
  }

  clearProgress(): void {
    if (this.showsProgress) process.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }

  private print(stream: NodeJS.WriteStream, text: string, label?: string, colour?: Colour): void {
    this.clearProgress();
    const head = label && colour && isFancy(stream) ? `\x1b[${COLOURS[colour]}m${label}\x1b[0m` : label;
    stream.write(`${head ? `${head} ` : ''}${text.split('\n').map(escapeUnprintable).join('\n')}\n`);
  }
}
