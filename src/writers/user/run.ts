import { fail, messageOf } from '../../common/errors.js';
import type { OutputFile } from '../../common/marker.js';
import type { LoadedWriter } from '../../config/writers.js';
import { FileGuard } from './guard.js';
import type { WriterContext } from './writer.js';

/** The innermost file and line of the stack. */
function thrownAt(error: unknown): string {
  const [, file, line] =
    /^ +at .*?([^/\\]+\.[cm]?[jt]s)(?:\?[\d.]+)?:(\d+)/m.exec((error instanceof Error && error.stack) || '') ?? [];
  return file ? ` (${file}:${line})` : '';
}

export async function runUserWriters(
  writers: readonly LoadedWriter[],
  context: WriterContext,
  ours: readonly OutputFile[],
): Promise<OutputFile[]> {
  const guard = new FileGuard(ours);
  const files: OutputFile[] = [];
  for (const { label, write } of writers) {
    let result: unknown;
    try {
      result = await write(context);
    } catch (error) {
      fail('writer', `The writer ${label} failed: ${messageOf(error)}${thrownAt(error)}`);
    }
    if (!Array.isArray(result)) fail('writer', `The writer ${label} must return a list of { path, content }.`);
    for (const file of result) files.push(guard.admit(file, label));
  }
  return files;
}
