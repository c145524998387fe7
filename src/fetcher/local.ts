import fs from 'node:fs';
import type { Readable } from 'node:stream';
import { fail, messageOf, SwaggerTypeParserError, systemCode } from '../common/errors.js';
import { MAX_BYTES } from '../common/limits.js';
import { refuseSize } from './parse/measure.js';

/** The bytes of a file or a download. */
export interface Payload {
  bytes: Buffer;
  /** The address after redirects. */
  url: string;
  charset?: string;
}

export async function readStream(stream: Readable, label: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BYTES) refuseSize(label);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The bytes of a file, or nothing if there is none. Only the input may be a pipe: a `$ref` to one would hang. */
export async function readFile(file: string, label: string, isInput: boolean): Promise<Buffer | undefined> {
  try {
    const stats = fs.statSync(file);
    if (stats.isFile()) return stats.size > MAX_BYTES ? refuseSize(label) : fs.readFileSync(file);
    if (!isInput) return undefined;
    if (stats.isDirectory()) fail('input', `${label} is a folder. Give the JSON or YAML document in it.`);
    return await readStream(fs.createReadStream(file), label);
  } catch (error) {
    if (error instanceof SwaggerTypeParserError) throw error;
    if (/^(ENOENT|ENOTDIR|ENAMETOOLONG|ERR_INVALID_ARG_VALUE)$/.test(systemCode(error))) return undefined;
    return fail('input', `Cannot read ${label}: ${messageOf(error)}`);
  }
}
