import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, ROOT } from './project.js';

const FOLDER = path.join(ROOT, 'fixtures/cases');

/** Each case is a document, a check.ts that must compile against its output, and perhaps options. */
export const CASES = filesUnder(FOLDER)
  .filter((file) => file.endsWith('/check.ts'))
  .map((file) => {
    const name = path.posix.dirname(file);
    const [input, check, options] = ['openapi.yaml', 'check.ts', 'options.json'].map((each) =>
      path.join(FOLDER, name, each),
    );
    return {
      name,
      input,
      check: fs.readFileSync(check, 'utf8'),
      options: fs.existsSync(options) ? JSON.parse(fs.readFileSync(options, 'utf8')) : {},
    };
  });
