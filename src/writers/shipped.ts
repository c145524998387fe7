import path from 'node:path';
import type { OutputFile } from '../common/marker.js';
import type { SourceFile } from '../printer/source-file.js';
import { isRelative } from '../printer/vocabulary.js';
import type { Statement } from '../printer/syntax.js';
import type { Job } from './job.js';

const IMPORT = /^import (type )?\{([^}]*)\} from '(.*?)(?:(?:\.stub)?\.js)?';\n+/gm;

/**
 * The code of a module under `static/`, for the file that has its path in the output. Its imports become that
 * file's own, and one from `x.stub.js` is of what we generate into `x.ts`.
 */
export function shipped(file: SourceFile, source: string): Statement {
  const code = source
    .replaceAll('\r\n', '\n')
    .replace(IMPORT, (_, typesOnly: string | undefined, list: string, from: string) => {
      const target = path.posix.join(file.path, '..', `${from}.ts`);
      const values: string[] = [];
      for (const [, isType = typesOnly, name] of list.matchAll(/(type )?([\w$]+)/g)) {
        if (!isRelative(from)) file.imports.external(name!, from);
        else if (isType) file.imports.generated(name!, target);
        else values.push(name!);
      }
      if (values.length > 0) file.imports.addValues(values, target);
      return '';
    });
  return { form: 'verbatim', code };
}

/** A file that is a module under `static/` and nothing more. */
export function shippedFile({ newFile }: Job, path: string, source: string): OutputFile {
  const file = newFile(path);
  return file.finish([shipped(file, source)]);
}
