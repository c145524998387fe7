import type { OutputFile } from '../common/marker.js';
import { SourceFile } from '../printer/source-file.js';
import { unionOf } from '../printer/spell.js';
import { quote } from '../printer/text.js';
import { FILES, type Job } from './job.js';
import REQUEST_CONFIG from './templates/Http.ts.txt';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY'];

export function writeHttp({ api, style }: Job): OutputFile {
  const file = new SourceFile(FILES.http, style);
  const used = [...new Set(api.operations.map(({ method }) => method))].sort();
  return file.finish([file.alias('HttpMethod', unionOf([...METHODS, ...used].map(quote))), REQUEST_CONFIG]);
}
