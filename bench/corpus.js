// `npm run corpus [COUNT [SKIP]]`: real documents must generate, lose no response and compile.
// OPTIONS='{"generatePaths":true}' adds options, and TS=5 picks the older compiler.
import fs from 'node:fs';
import { COMPILER, corpus, inProjects } from './support.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query'];
const BATCH_BYTES = 4_000_000;
const OPTIONS = { generateApiEndpoints: true, compatEndpointNames: false, ...JSON.parse(process.env.OPTIONS ?? '{}') };

function responsesDeclared(file) {
  const items = Object.entries(JSON.parse(fs.readFileSync(file, 'utf8')).paths ?? {});
  return items
    .flatMap(([key, item]) => (key.startsWith('x-') ? [] : METHODS.map((method) => item?.[method]?.responses ?? {})))
    .flatMap(Object.keys)
    .filter((status) => /^(\d[\dX]{2}|default)$/.test(status)).length;
}

function faultInFiles(input, files) {
  if (new Set(files.map(([file]) => file.toLowerCase())).size < files.length) return 'two files differ only in case';
  const written = files.flatMap(([, text]) => text.match(/^export \w+ \S+(\d[\dX]{2}|default)Response\b/gim) ?? []);
  return written.length < responsesDeclared(input) ? 'a response is missing' : undefined;
}

/** One run and one compilation serve a batch, since starting them is most of the time for a small document. */
async function findFaults(batch, project) {
  const specs = batch.map(({ file }, index) => ({ input: file, output: `out${index}` }));
  const { stderr } = await project.attempt({ ...OPTIONS, specs, quiet: true });
  const errors = await project.errors(COMPILER);
  return batch.map(({ file }, index) => {
    if (!project.has(`out${index}/index.ts`)) return stderr || 'nothing was generated';
    const isOwn = (error) => error.startsWith(`out${index}/`) || !/^out\d+\//.test(error);
    return faultInFiles(file, Object.entries(project.snapshot(`out${index}`))) ?? errors.find(isOwn);
  });
}

const [count = Infinity, skip = 0] = process.argv.slice(2).map(Number);
const documents = corpus().slice(skip, skip + count);
const batches = [];
let bytes = Infinity;
for (const document of documents) {
  // Global types of two documents would meet in one compilation.
  if (bytes > BATCH_BYTES || OPTIONS.globalFetchTypes || OPTIONS.globalClientTypes) {
    batches.push([]);
    bytes = 0;
  }
  bytes += fs.statSync(document.file).size;
  batches.at(-1).push(document);
}
let failed = 0;
await inProjects(batches, async (batch, project) => {
  for (const [index, fault] of (await findFaults(batch, project)).entries()) {
    if (!fault) continue;
    failed++;
    console.log(`${batch[index].name}: ${fault.slice(0, 250)}`);
  }
});
console.log(`${documents.length - failed} of ${documents.length} documents generate and compile`);
process.exitCode = failed > 0 || documents.length === 0 ? 1 : 0;
