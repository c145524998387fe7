import { Printer } from './printer.js';
import { OUR_STYLE, type Break, type Style } from './style.js';
import type { Statement } from './syntax.js';

/** Stands before and after a statement that Prettier has yet to format. No printed text holds it. */
export const FOR_PRETTIER = '\0';

/** Prettier measures other characters by their width on a screen. Comments are not measured. */
const hasWideCode = (text: string): boolean => /[^\t\n -~]/.test(text) && /^(?![\t ]*\/?\*).*[^\t\n -~]/m.test(text);

/** Prints in a project's style what Prettier would print alike, and defers the rest to Prettier, marked and in our own style. */
export class DeferringPrinter extends Printer {
  private readonly styled: Printer;

  constructor(
    style: Style,
    /** Those that the project's Prettier is known to make as we do. */
    private readonly trusted: ReadonlySet<Break>,
  ) {
    super(OUR_STYLE);
    this.styled = new Printer(style);
  }

  override statement(statement: Statement): string {
    const { breaks } = this.styled;
    const text = this.styled.statement(statement);
    let isExact = !hasWideCode(text);
    for (const each of breaks) isExact &&= this.trusted.has(each);
    return isExact ? text : FOR_PRETTIER + super.statement(statement) + FOR_PRETTIER;
  }
}
