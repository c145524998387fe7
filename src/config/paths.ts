import os from 'node:os';
import path from 'node:path';
import { fail } from '../common/errors.js';
import { quoted } from '../common/json.js';
import { Secrets } from './secrets.js';

/** No shell reads a config file, and a config written on Windows is used elsewhere too. */
export function asShellWould(file: string): string {
  const portable = path.sep === '/' ? file.replaceAll('\\', '/') : file;
  return portable.replace(/^~(?=$|[\\/])/, () => os.homedir());
}

export function expandOutput(output: string): string {
  if (/\p{Cc}/u.test(output))
    fail(
      'options',
      `The output ${quoted(output)} holds a control character. In JSON a backslash begins an escape: write / in paths.`,
    );
  if (/%\w+%|(^|[\\/])\$[A-Z_]+(?![^\\/])/.test(output))
    fail('options', `The output ${quoted(output)} names a variable that nothing has filled in. Write it as \${NAME}.`);
  return asShellWould(new Secrets().expand(output, 'the output'));
}
