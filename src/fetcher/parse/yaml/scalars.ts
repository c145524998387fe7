import type { JsonObject } from '../../../common/json.js';

/** A number or a boolean that is not written as JavaScript prints it, such as `1.10`. As a key or a string it is its text. */
class Spelt {
  readonly [Symbol.toStringTag] = 'Spelt';

  constructor(
    readonly text: string,
    readonly value: number | boolean,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** The scalars of YAML 1.2's core schema that are no strings. */
export const NOT_TEXT =
  /^(?:~|null|Null|NULL|true|True|TRUE|false|False|FALSE|0o[0-7]+|0x[\da-fA-F]+|[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const NAMING_KEYS = /^(name|operationId|tags|required|title|version|propertyName|x-enum-varnames|x-enumNames)$/;
const VALUE_KEYS = /^(enum|const|default|example|examples|x-extensible-enum)$/;

export function scalarOf(text: string): number | boolean | null {
  if (/^[~nN]/.test(text)) return null;
  if (/^[tTfF]/.test(text)) return /^t/i.test(text);
  return /inf$/i.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : Number(text);
}

/** Gives unquoted scalars their values. */
export class PlainScalars {
  private hasSpelt = false;

  read(written: string): unknown {
    if (!NOT_TEXT.test(written)) return written;
    const value = scalarOf(written);
    if (value === null || String(value) === written) return value;
    this.hasSpelt = true;
    return new Spelt(written, value);
  }

  /** The whole document, with the values that only their places tell. */
  settled(document: unknown): unknown {
    return this.hasSpelt ? settle(document, false) : document;
  }
}

/** Replaces each `Spelt` by its text where a name or a string is meant, and by its value elsewhere. */
function settle(node: unknown, isText: boolean): unknown {
  if (node instanceof Spelt) return isText ? node.text : node.value;
  if (typeof node !== 'object' || node === null) return node;
  const holder = node as JsonObject;
  for (const key in holder) {
    const member = holder[key];
    if (typeof member !== 'object' || member === null) continue;
    if (!(member instanceof Spelt) && !Array.isArray(member)) settle(member, false);
    else {
      const isString =
        VALUE_KEYS.test(key) &&
        [holder.type]
          .flat()
          .filter((type) => type !== 'null')
          .join() === 'string';
      const isName = NAMING_KEYS.test(key) && (key !== 'required' || Array.isArray(member));
      holder[key] = settle(member, Array.isArray(holder) ? isText : isString || isName);
    }
  }
  return node;
}
