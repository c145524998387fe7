import type { Warning } from '../common/errors.js';
import { toPointer } from '../common/json.js';
import type { Document } from './documents.js';

interface Report {
  code: string;
  message: string;
  keys: string[];
}

/** Collects warnings by the object that they concern, so that no stage has to carry a pointer along. */
export class Reporter {
  /** How often `warn` has been called. */
  count = 0;
  private readonly byNode = new Map<object, Map<string, Report>>();
  private readonly originals = new Map<object, object>();
  private readonly placed: Warning[];

  constructor(
    private readonly documents: readonly Document[],
    earlier: readonly Warning[] = [],
  ) {
    this.placed = [...earlier];
  }

  /** Warnings about `copy`, which stands in no document, are placed at `original`. */
  alias(copy: object, original: object): void {
    this.originals.set(copy, original);
  }

  /** `keys` lead from `node` to the exact place. */
  warn(code: string, message: string, about: object, ...keys: string[]): void {
    this.count++;
    const node = this.originals.get(about) ?? about;
    const reports = this.byNode.get(node) ?? new Map<string, Report>();
    this.byNode.set(node, reports.set(`${message}${keys.join()}`, { code, message, keys }));
  }

  warnOfOption(code: string, message: string, ...keys: string[]): void {
    this.placed.push({ code, message, file: 'options', pointer: toPointer(keys) });
  }

  /** The warnings in document order, each with its pointer. */
  warnings(): Warning[] {
    const warnings = [...this.placed];
    const waiting = new Map(this.byNode);
    const path: string[] = [];
    const search = (node: object, file: string): void => {
      for (const { code, message, keys } of waiting.get(node)?.values() ?? []) {
        warnings.push({ code, message, file, pointer: toPointer([...path, ...keys]) });
      }
      waiting.delete(node);
      for (const key in node) {
        const member: unknown = node[key as keyof typeof node];
        if (waiting.size === 0) return;
        if (typeof member !== 'object' || member === null) continue;
        path.push(key);
        search(member, file);
        path.pop();
      }
    };
    for (const { value, label } of this.documents) if (typeof value === 'object' && value) search(value, label);
    return warnings;
  }
}
