import { groupBy } from '../common/collections.js';
import type { Piece } from './piece.js';
import { formatPieces } from './pool.js';

/** Text from a document never begins a line, so it cannot pass for this. */
const DIVIDER = '\n// The next statement\n\n';
const LONGEST_BATCH = 100_000;

/** Prettier takes as long to read its options as to format a statement, so statements go to it together. */
export async function formatInBatches(prettierFile: string, pieces: readonly Piece[]): Promise<string[]> {
  let length = 0;
  const keyOf = (piece: Piece): Piece | string =>
    piece.isStatement
      ? `${Math.floor((length += piece.text.length) / LONGEST_BATCH)} ${JSON.stringify(piece.options)}`
      : piece;
  const batches = [...groupBy(pieces, keyOf).values()];
  const texts = await formatPieces(
    prettierFile,
    batches.map((batch) => ({ ...batch[0]!, text: batch.map(({ text }) => text).join(DIVIDER) })),
  );
  const results = new Map(
    batches.flatMap((batch, index) =>
      (batch.length > 1 ? texts[index]!.split(DIVIDER) : [texts[index]!]).map(
        (text, position) => [batch[position], text] as const,
      ),
    ),
  );
  return pieces.map((piece) => results.get(piece)!);
}
