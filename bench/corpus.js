// `npm run corpus [COUNT [SKIP]]`: real documents must generate, lose no response and compile.
// OPTIONS='{"generatePaths":true}' adds options, and TS=5 picks the older compiler.
import fs from 'node:fs';
import { COMPILER, corpus, inProjects } from './support.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
const OPTIONS = { generateApiEndpoints: true, compatEndpointNames: false, ...JSON.parse(process.env.OPTIONS ?? '{}') };

function responsesDeclared(file) {
  const items = Object.entries(JSON.parse(fs.readFileSync(file, 'utf8')).paths ?? {});
  return items
    .flatMap(([key, item]) => (key.startsWith('x-') ? [] : METHODS.map((method) => item?.[method]?.responses ?? {})))
    .flatMap(Object.keys)
    .filter((status) => /^(\d[\dX]{2}|default)$/.test(status)).length;
}

async function findFault(input, project) {
  const { code, stderr } = await project.attempt({ input, ...OPTIONS, quiet: true });
  if (code !== 0) return stderr;
  const files = Object.entries(project.snapshot());
  if (new Set(files.map(([file]) => file.toLowerCase())).size < files.length) return 'two files differ only in case';
  const written = files.flatMap(([, text]) => text.match(/^export \w+ \S+(\d[\dX]{2}|default)Response\b/gim) ?? []);
  if (written.length < responsesDeclared(input)) return 'a response is missing';
  return (await project.errors(COMPILER))[0];
}

const [count = Infinity, skip = 0] = process.argv.slice(2).map(Number);
const documents = corpus().slice(skip, skip + count);
let failed = 0;
await inProjects(documents, async ({ name, file }, project) => {
  const fault = await findFault(file, project);
  if (!fault) return;
  failed++;
  console.log(`${name}: ${fault.slice(0, 250)}`);
});
console.log(`${documents.length - failed} of ${documents.length} documents generate and compile`);
process.exitCode = failed > 0 || documents.length === 0 ? 1 : 0;
