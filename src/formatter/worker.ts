import { parentPort, workerData } from 'node:worker_threads';
import { formatPiece, type Piece } from './piece.js';
import { loadPrettier } from './prettier.js';

const port = parentPort!;
const prettier = loadPrettier(workerData as string);
port.on(
  'message',
  (batch: Piece[]) =>
    void Promise.all(batch.map((piece) => formatPiece(prettier, piece))).then((done) => port.postMessage(done)),
);
port.postMessage([]);
