import { OUR_STYLE, type Style } from './style.js';

/** The width of the `| ` before a member of a union. */
const BAR = 2;

/** The start of a line. */
export class Indent {
  private next?: Indent;
  private aligned?: Indent;

  private constructor(
    private readonly style: Style,
    readonly text: string,
    readonly columns: number,
    /** Its columns in our own style, which decide the shape of a comment in every style. */
    readonly plainColumns: number,
  ) {}

  static of(style: Style, text = ''): Indent {
    return new Indent(style, text, text.length, text.length);
  }

  /** With tabs, Prettier turns an alignment into a tab once something is indented under it. */
  get deeper(): Indent {
    if (this.next) return this.next;
    const { style, plainColumns } = this;
    const text = style.useTabs
      ? `${this.text.replaceAll(' '.repeat(BAR), '\t')}\t`
      : this.text + ' '.repeat(style.tabWidth);
    const columns = style.useTabs ? text.length * style.tabWidth : text.length;
    return (this.next = new Indent(style, text, columns, plainColumns + OUR_STYLE.tabWidth));
  }

  withCommentsOf({ plainColumns }: Indent): Indent {
    return plainColumns === this.plainColumns ? this : new Indent(this.style, this.text, this.columns, plainColumns);
  }

  get afterBar(): Indent {
    return (this.aligned ??= new Indent(
      this.style,
      this.text + ' '.repeat(BAR),
      this.columns + BAR,
      this.plainColumns + BAR,
    ));
  }
}
