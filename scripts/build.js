// Bundles src into dist, since loading a hundred modules one by one would take longer than a small run does.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { rawImports } from './raw-imports.js';

process.chdir(path.join(import.meta.dirname, '..'));
fs.rmSync('dist', { recursive: true, force: true });

// Every run needs these, and from node_modules they take five times as long to load.
const BUNDLED = ['fs-extra', 'yargs-parser'];
const { dependencies } = JSON.parse(fs.readFileSync('package.json', 'utf8'));

const common = {
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  plugins: [rawImports],
  logLevel: 'warning',
};

await build({
  ...common,
  entryPoints: { index: 'src/index.ts', vite: 'src/vite.ts', 'format-worker': 'src/formatter/worker.ts' },
  splitting: true,
  format: 'esm',
  // fs-extra is CommonJS, and requires Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});

// As one CommonJS file the CLI starts in two thirds of the time. So it must load an ES module with `import()`.
const { metafile } = await build({
  ...common,
  entryPoints: { cli: 'src/cli/main.ts' },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  metafile: true,
});

const bundledPackages = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /.*node_modules\/[^/]+/.exec(file) ?? []),
);
const licences = [...bundledPackages].map((folder) => {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, file), 'utf8')}`;
});
fs.writeFileSync('dist/bundled-licences.txt', licences.join('\n\n'));

const table = await build({ entryPoints: ['src/config/table.ts'], bundle: true, format: 'esm', write: false });
const { configRule } = await import(`data:text/javascript,${encodeURIComponent(table.outputFiles[0].text)}`);
const schema = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'swagger-type-parser', ...configRule() };
fs.writeFileSync('dist/config.schema.json', `${JSON.stringify(schema, null, 2)}\n`);

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', 'dist/all'], { stdio: 'inherit' });

// Only the declarations that the public ones reach are shipped.
const shipped = new Set(['index.d.ts', 'vite.d.ts']);
for (const file of shipped) {
  fs.cpSync(`dist/all/${file}`, `dist/types/${file}`);
  for (const [, stem] of fs.readFileSync(`dist/all/${file}`, 'utf8').matchAll(/from '(\..*)\.js'/g)) {
    shipped.add(path.posix.join(file, '..', `${stem}.d.ts`));
  }
}
fs.rmSync('dist/all', { recursive: true });
