// `npm run styles [COUNT [SKIP]]`: in each of three styles, `pretty` must give just what Prettier makes of the plain output.
// PRETTIER=3.6.2 gives the project a Prettier of its own, and OPTIONS='{"enumStyle":"const"}' adds options.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { generate } from 'swagger-type-parser';
import { Project } from '../test/support/project.js';
import { corpus, installed } from './support.js';

const STYLES = [
  {},
  { semi: false, singleQuote: true, useTabs: true, printWidth: 120, trailingComma: 'none' },
  { tabWidth: 4, printWidth: 70, bracketSpacing: false, trailingComma: 'es5', endOfLine: 'crlf' },
];
const OPTIONS = {
  generateApiEndpoints: true,
  generateFetchTypes: true,
  write: false,
  ...JSON.parse(process.env.OPTIONS ?? '{}'),
};

const own = process.env.PRETTIER && installed('prettier', process.env.PRETTIER);
const { format } = createRequire(import.meta.url)(own ?? 'prettier');
const [count = 150, skip = 0] = process.argv.slice(2).map(Number);
const documents = corpus()
  .filter(({ file }) => fs.statSync(file).size < 2 ** 19)
  .slice(skip, skip + count);

let [compared, differing] = [0, 0];
for (const style of STYLES) {
  const project = new Project({ '.prettierrc': style, 'node_modules/.keep': '' });
  if (own) fs.symlinkSync(own, project.path('node_modules/prettier'));
  const known = new Map();
  for (const { name, file } of documents) {
    const options = { ...OPTIONS, input: file, output: project.path('out') };
    const [plain, pretty] = [await generate(options), await generate({ ...options, pretty: true })];
    for (const [index, { path, content }] of plain.files.entries()) {
      if (!known.has(content)) known.set(content, await format(content, { parser: 'typescript', ...style }));
      const [ours, theirs] = [pretty.files[index].content, known.get(content)].map((text) => text.split('\n'));
      const line = theirs.findIndex((text, at) => text !== ours[at]);
      compared++;
      if (line === -1 && ours.length === theirs.length) continue;
      differing++;
      console.log(
        `${name}, ${path}:${line + 1}, ${JSON.stringify(style)}\n  ours:     ${ours[line]}\n  Prettier: ${theirs[line]}`,
      );
    }
  }
}
console.log(`${differing} of ${compared} files of ${documents.length} documents differ from Prettier's`);
process.exitCode = differing > 0 || compared === 0 ? 1 : 0;
