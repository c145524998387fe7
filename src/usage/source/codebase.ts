import fs from 'node:fs';
import path from 'node:path';
import { remember } from '../../common/collections.js';
import { messageOf, systemCode } from '../../common/errors.js';
import { LIMITS } from '../../common/limits.js';
import { hasMarker } from '../../common/marker.js';
import { withSlashes } from '../../common/paths.js';
import type { SourceWarning } from '../result.js';
import { SourceLister } from './files.js';
import { ModuleResolver } from './resolver.js';
import { lineAndColumn, parseScript, type Script } from './script.js';

export const relativeName = (file: string): string => withSlashes(path.relative('.', file));

/** The files of a project, each read and parsed once, when it is first asked for. */
export class Codebase {
  readonly warnings: SourceWarning[] = [];
  readonly lister: SourceLister;
  readonly resolver: ModuleResolver;
  private readonly scripts = new Map<string, Script | string>();

  constructor(
    outputs: readonly string[],
    private readonly onRead?: (path: string) => void,
  ) {
    this.lister = new SourceLister(outputs, (file, message) => this.warn(file, message), onRead);
    this.resolver = new ModuleResolver(outputs);
  }

  warn(file: string, message: string): void {
    this.warnings.push({ file: relativeName(file), message });
  }

  /** A file that another imports. Its faults are not reported. */
  imported(file: string): Script | undefined {
    const script = remember(this.scripts, file, () => this.read(file));
    return typeof script === 'string' ? undefined : script;
  }

  /** The files that are to be scanned, with a warning for each that has a fault. */
  load(files: readonly string[]): Script[] {
    return files.flatMap((file) => {
      const script = remember(this.scripts, file, () => this.read(file));
      if (typeof script === 'string') {
        if (script) this.warn(file, `${script}, so it is skipped`);
        return [];
      }
      if (script.syntaxError) {
        const { position, message } = script.syntaxError;
        this.warnings.push({
          file: relativeName(file),
          ...lineAndColumn(script, position),
          message: `this file does not parse: ${message}`,
        });
      }
      return script;
    });
  }

  /** The script, or why there is none. A generated file needs no reason. */
  private read(file: string): Script | string {
    this.onRead?.(file);
    try {
      if (fs.statSync(file).size > LIMITS.sourceMegabytes * 1024 * 1024)
        return `this file is over ${LIMITS.sourceMegabytes} MB`;
      const bytes = fs.readFileSync(file);
      const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '');
      return hasMarker(text) ? '' : parseScript(file, text);
    } catch (error) {
      if (error instanceof RangeError) return 'this file is nested too deeply';
      return `this file cannot be read (${systemCode(error) || messageOf(error)})`;
    }
  }
}
