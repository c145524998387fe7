// A user's project in a temporary folder, with the real CLI and the real compilers to run in it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as assert from 'uvu/assert';

export const ROOT = path.join(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'bin/swagger-type-parser.js');
export const ACCOUNTS = path.join(ROOT, 'fixtures/accounts.yaml');
export const CONFIG = 'swagger-type-parser.config.json';

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  module: 'preserve',
  moduleResolution: 'bundler',
  lib: ['es2022', 'dom', 'dom.iterable'],
  types: [],
  skipLibCheck: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
};

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stp-test-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

const inherited = Object.entries(process.env).filter(([name]) => !/^((https?|all|no)_proxy|no_color)$/i.test(name));
const ENVIRONMENT = { ...Object.fromEntries(inherited), TMPDIR: scratch };

export const filesUnder = (folder) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'))
    .sort();

export const openapi = (paths = {}, schemas = {}, more = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Test', version: '1' },
  paths,
  components: { schemas },
  ...more,
});
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const returning = (schema = { type: 'string' }) => ({
  responses: { 200: { description: 'Done', content: { 'application/json': { schema } } } },
});

/** Waits for a condition. The deadline only keeps a broken test from hanging. */
export async function until(condition, describe = () => 'a condition') {
  for (const deadline = Date.now() + 60_000; !condition(); await sleep(20)) {
    if (Date.now() > deadline) assert.unreachable(`Gave up waiting for ${describe()}`);
  }
}

/** Asserts a refusal: its exit code, its words, and no stack trace. */
export function refused(result, code, pattern) {
  assert.match(result.stderr, pattern, `Expected ${pattern} in: ${result.stderr}`);
  assert.is(result.code, code, result.stderr);
  assert.not.match(result.stderr, /\n\s+at |fault in swagger-type-parser/);
}

export class Project {
  dir = fs.mkdtempSync(path.join(scratch, 'project-'));

  constructor(files = {}) {
    this.write({ 'package.json': { type: 'module' }, ...files });
  }

  path(file) {
    return path.join(this.dir, file);
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      fs.writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  has(file) {
    return fs.lstatSync(this.path(file), { throwIfNoEntry: false }) !== undefined;
  }

  list(folder = 'out') {
    return filesUnder(this.path(folder));
  }

  snapshot(folder = 'out') {
    return Object.fromEntries(this.list(folder).map((file) => [file, this.read(`${folder}/${file}`)]));
  }

  /** Makes this package, and those that it is developed with, importable. */
  withPackages() {
    fs.mkdirSync(this.path('node_modules'));
    fs.symlinkSync(ROOT, this.path('node_modules/swagger-type-parser'));
    for (const name of fs.readdirSync(path.join(ROOT, 'node_modules')).filter((each) => each[0] !== '.')) {
      fs.symlinkSync(path.join(ROOT, 'node_modules', name), this.path(`node_modules/${name}`));
    }
    return this;
  }

  /** Starts a program. Its output so far can be read while it runs. */
  start(args, { command = process.execPath, env, stdin = '' } = {}) {
    const child = spawn(command, args, { cwd: this.dir, env: { ...ENVIRONMENT, ...env } });
    const running = { child, stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (running[name] += text));
    child.stdin.on('error', () => {}).end(stdin);
    running.done = once(child, 'close').then(([code]) => ({ code, stdout: running.stdout, stderr: running.stderr }));
    return running;
  }

  run(args = [], options) {
    return this.start([CLI, ...args], options).done;
  }

  /** Runs the CLI through a config file. A document given as an object is saved first. */
  attempt({ input = ACCOUNTS, ...config } = {}, args, options) {
    if (typeof input !== 'string') this.write({ 'openapi.json': input });
    this.write({ [CONFIG]: { input: typeof input === 'string' ? input : 'openapi.json', output: 'out', ...config } });
    return this.run(args, options);
  }

  async generate(config, args, options) {
    const result = await this.attempt(config, args, options);
    assert.is(result.code, 0, result.stderr);
    return result;
  }

  /** The compiler's errors for all the TypeScript in the project. */
  async errors({ version = 7, ...options } = {}) {
    this.write({ 'tsconfig.test.json': { compilerOptions: { ...COMPILER_OPTIONS, ...options } } });
    const tsc = path.join(ROOT, 'node_modules', version === 7 ? 'typescript7' : 'typescript', 'bin/tsc');
    const { code, stdout, stderr } = await this.start([tsc, '-p', 'tsconfig.test.json', '--pretty', 'false']).done;
    const errors = stdout.split('\n').filter((line) => /error TS\d+/.test(line));
    return code === 0 || errors.length > 0 ? errors : [`The compiler failed: ${stdout}${stderr}`];
  }

  async compiles(options) {
    const errors = await this.errors(options);
    const withSource = (error) => {
      const [, file, line] = /^(.*?)\((\d+),/.exec(error) ?? [];
      return file ? `${error}\n    ${this.read(file).split('\n')[line - 1].trim()}` : error;
    };
    assert.is(errors.length, 0, errors.slice(0, 10).map(withSource).join('\n'));
  }

  /** Bundles a module as an application would. */
  async bundle(code, options) {
    const { build } = await import('esbuild');
    const stdin = { contents: code, resolveDir: this.dir, loader: 'ts' };
    const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false, ...options });
    return outputFiles[0].text;
  }

  async import(file) {
    const bundled = `${file.replace(/\W/g, '_')}.bundle.mjs`;
    this.write({ [bundled]: await this.bundle(`export * from './${file}';`, { packages: 'external' }) });
    return import(this.path(bundled));
  }
}
