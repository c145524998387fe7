import { reachable } from '../../common/collections.js';
import { fail, messageOf } from '../../common/errors.js';
import type { OutputFile } from '../../common/marker.js';
import type { LoadedWriter } from '../../config/writers.js';
import type { Declaration, Docs, TypeNode } from '../../model/types.js';
import { jsdoc } from '../../printer/jsdoc.js';
import { SourceFile } from '../../printer/source-file.js';
import { quote } from '../../printer/text.js';
import type { Job } from '../job.js';
import { FileGuard } from './guard.js';
import type { FileBuilder, WriterContext } from './writer.js';

/** `node` leads into the document, which may be an object that the caller still uses. */
function freeze(model: object): void {
  const membersOf = (value: object): object[] =>
    Object.entries(value).flatMap(([key, member]: [string, unknown]) =>
      key !== 'node' && typeof member === 'object' && member !== null ? [member] : [],
    );
  for (const value of reachable([model], membersOf)) Object.freeze(value);
}

function contextFor({ api, style }: Job): WriterContext {
  const createFile = (path: string, ownNames: readonly string[] = []): FileBuilder => {
    const file = new SourceFile(path.replace(/^(\.\/)+/, ''), style, ownNames);
    return {
      type: (type) => ('kind' in type ? file.type(type as TypeNode) : file.name(type as Declaration)),
      string: quote,
      jsdoc: (docs, indent = '') => jsdoc(docs as Docs, indent),
      specifier: (target) => quote(file.imports.specifierOf(target)),
      finish: (code) => file.finish([code.endsWith('\n') ? code : `${code}\n`]),
    };
  };
  const context = { schemas: api.schemas, operations: api.operations, servers: api.servers, createFile };
  freeze(context);
  return context;
}

/** The innermost file and line of the stack. */
function placeOf(error: unknown): string {
  const [, file, line] =
    /^ +at .*?([^/\\]+\.[cm]?[jt]s)(?:\?[\d.]+)?:(\d+)/m.exec((error instanceof Error && error.stack) || '') ?? [];
  return file ? ` (${file}:${line})` : '';
}

export async function runUserWriters(
  writers: readonly LoadedWriter[],
  job: Job,
  ours: readonly OutputFile[],
): Promise<OutputFile[]> {
  if (writers.length === 0) return [];
  const context = contextFor(job);
  const guard = new FileGuard(ours);
  const files: OutputFile[] = [];
  for (const { label, write } of writers) {
    let result: unknown;
    try {
      result = await write(context);
    } catch (error) {
      fail('writer', `The writer ${label} failed: ${messageOf(error)}${placeOf(error)}`);
    }
    if (!Array.isArray(result)) fail('writer', `The writer ${label} must return a list of { path, content }.`);
    for (const file of result) files.push(guard.admit(file, label));
  }
  return files;
}
