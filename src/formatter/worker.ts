import { parentPort } from 'node:worker_threads';
import { formatPiece, type Piece } from './piece.js';

const port = parentPort!;
port.on('message', (batch: Piece[]) => void Promise.all(batch.map(formatPiece)).then((done) => port.postMessage(done)));
port.postMessage([]);
