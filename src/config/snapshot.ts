import fs from 'node:fs';
import path from 'node:path';
import { fail } from '../common/errors.js';

export const DEFAULT_SNAPSHOT = 'openapi.snapshot.json';

export function requireSnapshot(snapshot: string, cwd: string): void {
  if (fs.existsSync(path.resolve(cwd, snapshot))) return;
  fail(
    'input',
    `The snapshot ${snapshot} does not exist. Run swagger-type-parser where the input can be read, and commit that file.`,
  );
}
