import { randomUUID } from 'node:crypto';

/** A dash that ends its line, what stands before it, and the indentation of a dash that comes next. The bounds spare the stack. */
const EMPTY_ITEM =
  /(?<![^\r\n])( *(?:[-?:] +){0,9999})-(?=[ \t\r\n])(?=(?:[ \t]*(?:#[^\r\n]*)?[\r\n]){1,9999}( *)-(?![^ \t\r\n]))/g;

/**
 * After an empty item, which is how Ruby writes null, js-yaml takes the next item of an outer list for one of the inner.
 * So each such item gets a filler. It is unique, since the dash may prove to be part of a string, which must lose it again.
 */
export class FilledText {
  readonly text: string;
  private readonly filler = randomUUID();

  constructor(original: string) {
    this.text = original.replace(EMPTY_ITEM, (item, inner: string, outer: string) =>
      outer.length < inner.length ? `${item} ${this.filler}` : item,
    );
  }

  originalValue(value: unknown): unknown {
    if (value === this.filler) return null;
    return typeof value === 'string' ? this.unfilled(value) : value;
  }

  originalPosition(position: number): number {
    return this.unfilled(this.text.slice(0, position)).length;
  }

  private unfilled(part: string): string {
    return part.replaceAll(` ${this.filler}`, '');
  }
}
