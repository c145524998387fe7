import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isObject, type JsonObject } from '../common/json.js';
import { nearestHolding } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { hasPlugins, type Piece } from './piece.js';

const digest = (text: string): string => createHash('sha256').update(text).digest('base64url').slice(0, 22);

/** What Prettier made of each piece in the last run. It is disposable, so no trouble with it is an error. */
export class FormatCache {
  private readonly file?: string;
  private readonly known: JsonObject = {};
  /** The entries of this run, with `true` for a piece that Prettier left as it was. */
  private readonly used: Record<string, string | true> = {};
  private readonly keys = new Map<Piece, string>();
  private hasNews = false;

  constructor(
    { output, cwd }: Uses<'output' | 'cwd'>,
    private readonly version: string,
  ) {
    const project = nearestHolding(cwd, 'node_modules', 'package.json');
    if (!project) return;
    this.file = path.join(project, 'node_modules/.cache/swagger-type-parser', `${digest(path.resolve(output))}.json`);
    try {
      const stored: unknown = JSON.parse(fs.readFileSync(this.file, 'utf8'));
      if (isObject(stored)) this.known = stored;
    } catch {
      // There is none yet, or it is damaged.
    }
  }

  /** Gives the piece its formatted text, if that is known. The work of a plugin is never kept. */
  restore(piece: Piece): boolean {
    if (!this.file || hasPlugins(piece)) return false;
    const key = digest(
      `${this.version} ${path.extname(piece.filepath)} ${JSON.stringify(piece.options)} ${piece.text}`,
    );
    this.keys.set(piece, key);
    const entry = this.known[key];
    if (entry !== true && typeof entry !== 'string') return false;
    this.used[key] = entry;
    if (entry !== true) piece.text = entry;
    return true;
  }

  store(piece: Piece, formatted: string): void {
    const key = this.keys.get(piece);
    if (key) this.used[key] = formatted === piece.text || formatted;
    this.hasNews ||= key !== undefined;
    piece.text = formatted;
  }

  save(): void {
    if (!this.file || !this.hasNews) return;
    try {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      fs.writeFileSync(this.file, JSON.stringify(this.used));
    } catch {
      // The next run is merely slower.
    }
  }
}
