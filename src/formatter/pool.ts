import { once } from 'node:events';
import os from 'node:os';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { fail } from '../common/errors.js';
import { shownPath } from '../common/paths.js';
import { formatPiece, hasPlugins, type Outcome, type Piece } from './piece.js';
import { loadPrettier } from './prettier.js';

/** A thread takes as long to start and warm up as Prettier takes for about this many characters. */
const CHARACTERS_PER_THREAD = 1_000_000;
const MOST_THREADS = 8;
const BATCH = 20;

/** The formatted text of each piece. On a large output other threads take a share. */
export async function formatPieces(prettierFile: string, pieces: readonly Piece[]): Promise<string[]> {
  const outcomes: Outcome[] = [];
  let next = 0;
  const drain = async (formatBatch: (batch: Piece[]) => Promise<Outcome[]>): Promise<void> => {
    while (next < pieces.length) {
      const start = next;
      const done = await formatBatch(pieces.slice(start, (next += BATCH)));
      done.forEach((outcome, index) => (outcomes[start + index] = outcome));
    }
  };
  const inWorker = async (): Promise<void> => {
    const worker = new Worker(new URL('./format-worker.js', import.meta.url), {
      execArgv: [],
      workerData: prettierFile,
    });
    const nextMessage = async (): Promise<Outcome[]> => (await once(worker, 'message'))[0] as Outcome[];
    try {
      await nextMessage();
      await drain((batch) => (worker.postMessage(batch), nextMessage()));
    } finally {
      await worker.terminate();
    }
  };
  const here = async (batch: Piece[]): Promise<Outcome[]> => {
    // Lets the results of the other threads in.
    await yieldTurn();
    return Promise.all(batch.map((piece) => formatPiece(loadPrettier(prettierFile), piece)));
  };

  const characters = pieces.reduce((sum, { text }) => sum + text.length, 0);
  const threads = pieces.some(hasPlugins)
    ? 1
    : Math.min(os.availableParallelism(), MOST_THREADS, Math.ceil(characters / CHARACTERS_PER_THREAD));
  await Promise.all([...Array.from({ length: Math.max(threads - 1, 0) }, inWorker), drain(here)]);
  return outcomes.map((outcome, index) => {
    if (typeof outcome === 'string') return outcome;
    const cure = 'Check your Prettier settings and any writer of your own, or turn pretty off.';
    return fail('output', `Prettier cannot format ${shownPath(pieces[index]!.filepath)}: ${outcome.problem}. ${cure}`);
  });
}
