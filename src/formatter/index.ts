import type { OutputFile } from '../common/marker.js';
import type { Uses } from '../config/options.js';
import { FormatCache } from './cache.js';
import { optionsFinder } from './options.js';
import type { Piece } from './piece.js';
import { isPlain, PLAIN_SAMPLE, splitStatements } from './plain.js';
import { formatPieces } from './pool.js';

/** Files that hold nothing but declarations from our printer, unless a user's writer put its own among them. */
const PRINTED = /^(schemas|endpoints|webhooks|callbacks)\/|^(index|api\/(index|urls|parameters)|fetch\/Endpoints)\.ts$/;

/** Formats the pieces in place, asking Prettier only about those that the cache does not know. */
async function format(pieces: readonly Piece[], cache: FormatCache): Promise<void> {
  const unknown = pieces.filter((piece) => !cache.restore(piece));
  const results = await formatPieces(unknown);
  unknown.forEach((piece, index) => cache.store(piece, results[index]!));
}

/** The marker stays out of Prettier's sight, so that no plugin or pragma can move it from the first line. */
function assemble(marker: string, startsBlank: boolean, pieces: readonly Piece[]): string {
  const body = pieces.map(({ text }) => text).join('\n');
  const lineEnd = body.endsWith('\r\n') ? '\r\n' : '\n';
  return marker + lineEnd + (startsBlank && body ? lineEnd : '') + body;
}

export async function formatFiles(
  files: readonly OutputFile[],
  options: Uses<'output' | 'writers' | 'write' | 'check'>,
): Promise<OutputFile[]> {
  const cache = new FormatCache(options.output);
  const optionsFor = optionsFinder(options.output);
  const keepsPlain = new Map<string, boolean>();
  const unsure: Piece[] = [];
  const drafts = [];
  for (const { path, content } of files) {
    const { filepath, style, hasPlugins } = await optionsFor(path);
    const pieceOf = (text: string): Piece => ({ text, filepath, options: style });
    const mayBePlain = PRINTED.test(path) && options.writers.length === 0 && !hasPlugins;
    if (mayBePlain && !keepsPlain.has(style)) {
      const sample = pieceOf(PLAIN_SAMPLE);
      await format([sample], cache);
      keepsPlain.set(style, sample.text === PLAIN_SAMPLE);
    }
    const bodyStart = content.indexOf('\n') + 1;
    const body = content.slice(bodyStart);
    const statements = mayBePlain && keepsPlain.get(style) && splitStatements(body);
    const pieces = (statements || [body]).map(pieceOf);
    for (const piece of pieces) if (!statements || !isPlain(piece.text)) unsure.push(piece);
    drafts.push({ path, marker: content.slice(0, bodyStart).trimEnd(), startsBlank: body[0] === '\n', pieces });
  }
  await format(unsure, cache);
  if (options.write && !options.check) cache.save();
  return drafts.map(({ path, marker, startsBlank, pieces }) => ({
    path,
    content: assemble(marker, startsBlank, pieces),
  }));
}
