// Small projects that call a library's API, scanned in this process so that each case can have a project of its own.
import fs from 'node:fs';
import path from 'node:path';
import * as assert from 'uvu/assert';
import { scan } from '../../dist/index.js';
import { BOOKS } from './books.js';
import { COMPILER_OPTIONS, CONFIG, Project, ROOT } from './project.js';

export const LIBRARY = path.join(ROOT, 'fixtures/library.yaml');

/** What `scan()` says in a project's folder. */
export function scanIn(project, options = {}) {
  const home = process.cwd();
  process.chdir(project.dir);
  const result = scan({ input: BOOKS, output: 'out', ...options });
  process.chdir(home);
  return result;
}

/** With the packages that this one is developed with. */
export function installed(project) {
  fs.symlinkSync(path.join(ROOT, 'node_modules'), project.path('node_modules'));
  return project;
}

/** A TypeScript app with a config for fixtures/library.yaml. */
export const libraryApp = (files, config) =>
  installed(
    new Project({
      'package.json': { type: 'module', dependencies: { axios: '1' } },
      'tsconfig.json': {
        compilerOptions: { ...COMPILER_OPTIONS, lib: ['es2022', 'dom'], paths: { '@/*': ['./src/*'] } },
        include: ['src'],
      },
      ...(config && { [CONFIG]: { input: LIBRARY, output: 'src/api', ...config } }),
      ...files,
    }),
  );

const asFiles = (source) => (typeof source === 'string' ? { 'a.ts': source } : source);

/** What the comments `// => outcome` ask for, each as `file:line outcome`. */
function wantedIn(files) {
  return Object.keys(files)
    .sort()
    .flatMap((file) =>
      String(files[file])
        .split('\n')
        .flatMap(
          (line, index) =>
            /\/\/ => (.*)/
              .exec(line)?.[1]
              .split(' + ')
              .map((each) => `${file}:${index + 1} ${each}`) ?? [],
        ),
    );
}

/** The calls must be reported as the comments say, by their operations without `/api` or by their status, and no others. */
export async function callsAre(source, options) {
  const files = asFiles(source);
  const { calls } = await scanIn(new Project(files), options);
  const found = calls.map(
    ({ file, line, status, operations }) => `${file}:${line} ${operations.join(', ').replaceAll('/api', '') || status}`,
  );
  assert.equal(found, wantedIn(files));
}

/** The same for the findings of `checkTypes` against fixtures/library.yaml, each as its code and its property. */
export async function findingsAre(source, options) {
  const files = asFiles(source);
  const result = await scanIn(new Project(files), { input: LIBRARY, checkTypes: true, ...options });
  assert.ok(
    result.calls.some(({ status }) => status === 'matched'),
    'No call is matched',
  );
  assert.equal(
    result.findings.map(({ file, line, code, property = '' }) => `${file}:${line} ${code} ${property}`.trim()),
    wantedIn(files),
  );
  return result;
}
