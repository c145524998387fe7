import fs from 'node:fs';
import path from 'node:path';
import { filesUnder, ROOT } from './project.js';

const FOLDER = path.join(ROOT, 'fixtures/cases');

/**
 * Each case is a check.ts that must compile against the output for a document, its own or that of its group. It may have
 * options, and a urls.js that says what `buildUrl` must give.
 */
export const CASES = filesUnder(FOLDER)
  .filter((file) => file.endsWith('/check.ts'))
  .map((file) => {
    const name = path.posix.dirname(file);
    const find = (...files) => files.map((each) => path.join(FOLDER, name, each)).find(fs.existsSync);
    const options = find('options.json') ? JSON.parse(fs.readFileSync(find('options.json'), 'utf8')) : {};
    return {
      name,
      input: find('openapi.yaml', 'discovery.json', '../openapi.yaml'),
      check: fs.readFileSync(find('check.ts'), 'utf8'),
      urls: find('urls.js'),
      options: { ...options, overlays: options.overlays?.map((each) => find(each)) },
    };
  });
