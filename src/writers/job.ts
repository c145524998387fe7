import type { OutputFile } from '../common/marker.js';
import type { Uses } from '../config/options.js';
import type { NamedApi, NamedOperation } from '../model/named.js';
import type { SourceFile } from '../printer/source-file.js';
import type { Statement } from '../printer/syntax.js';
import type { RouteOptions } from '../routes/table.js';

export type WriterOptions = RouteOptions &
  Uses<
    | 'generateApiEndpoints'
    | 'endpointsRelativeTo'
    | 'generateFetchTypes'
    | 'globalFetchTypes'
    | 'clientTypes'
    | 'globalClientTypes'
    | 'strictRequests'
    | 'generatePaths'
    | 'formats'
  >;

/** What each of our writers gets. */
export interface Job {
  api: NamedApi;
  endpoints: readonly NamedOperation[];
  options: WriterOptions;
  /** Starts a file. No import takes one of `ownNames`. */
  newFile(path: string, ownNames?: Iterable<string>): SourceFile;
}

/** Names that the barrel passes on from one file. */
export interface Helpers {
  file: string;
  values?: readonly string[];
  types: readonly string[];
  /** Put before the name of each type, where several files have the same names. */
  prefix?: string;
}

/** One of our own writers. `index.ts` lists them. */
export interface BuiltInWriter {
  /** Without this it is always on. */
  isOn?(options: WriterOptions): boolean;
  files(job: Job): OutputFile[] | Promise<OutputFile[]>;
  /** Its helpers in the barrel, where a schema of the same name wins. Its other exports are their workings. */
  helpers?(options: WriterOptions): Helpers[];
  /** Its own section of the barrel. */
  exports?(job: Job, barrel: SourceFile): Statement[];
}
