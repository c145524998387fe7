// `npm run bench [part of a name]`: prints the table of docs/performance.md.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { dump } from 'js-yaml';
import { CLI, openapi, Project, ref, ROOT } from '../test/support/project.js';
import { idleGlobals, manyCalls, manyCallsAlone, oneEndpoint } from './editor.js';
import { race, ratio, shown } from './measure.js';
import { SCAN_ROWS } from './scan.js';
import { realDocument } from './support.js';

const GITHUB = realDocument('github.com/api.github.com.json');
const GRAPH = realDocument('microsoft.com/graph.json');
const project = new Project().withPackages();

const remove = (...paths) => paths.forEach((each) => fs.rmSync(project.path(each), { recursive: true, force: true }));
const again = (input, ...flags) => ({ args: [CLI, '-i', input, '-o', 'out', '--generate-api-endpoints', ...flags] });
const ours = (...args) => ({ ...again(...args), prepare: () => remove('out', 'node_modules/.cache') });
const peer = (input) => ({
  args: [path.join(ROOT, 'node_modules/openapi-typescript/bin/cli.js'), input, '-o', 'peer.ts'],
});
const count = (noun, { stdout }) => Number(new RegExp(`([\\d,]+) ${noun}`).exec(stdout)[1].replaceAll(',', ''));
const readGitHub = () => JSON.parse(fs.readFileSync(GITHUB, 'utf8'));

function againstPeer(input, ...flags) {
  const [our, their] = race(project, [ours(input, ...flags), peer(input)]);
  return `${ratio(their, our)} times as fast: ${shown(our)} against ${shown(their)}`;
}

function floor() {
  const files = count('files', race(project, [ours(GITHUB)], 1)[0]);
  const script = {
    args: [path.join(ROOT, 'bench/floor.js'), GITHUB, 'floor', String(files)],
    prepare: () => remove('floor'),
  };
  const [least, their] = race(project, [script, peer(GITHUB)]);
  return `${ratio(their, least)} times as fast: ${shown(least)}`;
}

function secondRun() {
  const [first, second] = race(project, [ours(GITHUB), again(GITHUB)]);
  return `${ratio(first, second, 2)} times as fast as the first; ${/none changed|\d+ (added|changed)/.exec(second.stdout)[0]}`;
}

function prettyAgain() {
  const document = readGitHub();
  const prepare = () => {
    document.components.schemas.issue.properties[`added_${Date.now()}`] = { type: 'string' };
    project.write({ 'changed.json': JSON.stringify(document) });
  };
  const pretty = { ...again('changed.json', '--pretty'), prepare };
  race(project, [pretty], 1);
  const plain = {
    args: [CLI, '-i', 'changed.json', '-o', 'plain', '--generate-api-endpoints'],
    prepare: () => remove('plain'),
  };
  const [formatted, unformatted] = race(project, [pretty, plain]);
  return `${ratio(formatted, unformatted)} times as long as a run without it: ${shown(formatted)}`;
}

/** The next version has lost one path in fifty, and the last property of one schema in ten. */
function diffAgainstGenerator(input, rounds) {
  const document = JSON.parse(fs.readFileSync(input, 'utf8'));
  const every = (step, object) => Object.keys(object).filter((_, index) => index % step === 0);
  for (const route of every(50, document.paths)) delete document.paths[route];
  for (const name of every(10, document.components.schemas)) {
    const schema = document.components.schemas[name];
    const { properties = {} } = schema.allOf?.at(-1) ?? schema;
    delete properties[Object.keys(properties).at(-1)];
  }
  project.write({ 'next.json': JSON.stringify(document) });
  const comparing = { args: [CLI, 'diff', '--all', '-i', 'next.json', '--from', input], exitCode: 1 };
  const [diff, generator] = race(project, [comparing, ours(input)], rounds);
  return `${ratio(diff, generator)} times as long as generating, for ${/Breaking: ([\d,]+)/.exec(diff.stdout)[1]} breaking changes: ${shown(diff)}`;
}

function withOwnStyle(work) {
  project.write({ '.prettierrc': { semi: false, tabWidth: 4, printWidth: 80, trailingComma: 'none' } });
  const result = work();
  remove('.prettierrc');
  return result;
}

function perOperation(input) {
  const [github, large] = race(project, [ours(GITHUB), ours(input)], 3);
  const each = (key) =>
    (large[key] / count('operations', large) / (github[key] / count('operations', github))).toFixed(1);
  return `${shown(large)}: for each operation ${each('seconds')} of GitHub's time, ${each('megabytes')} of its memory`;
}

const field = (index) => ({ properties: { [`p${index}`]: { type: 'string' } } });
const MADE_UP = {
  'An allOf chain': (index) => (index === 0 ? field(0) : { allOf: [ref(`S${index - 1}`), field(index)] }),
  'A discriminator': (index) =>
    index === 0 ? { discriminator: { propertyName: 'p0' }, ...field(0) } : { allOf: [ref('S0'), field(index)] },
  'One cycle': (index, size) => ({
    properties: { next: ref(`S${(index + 1) % size}`), id: { readOnly: index === 0 } },
  }),
};

function scaling(schemaAt) {
  const [small, large] = [1000, 10_000].map((size) => {
    const schemas = Object.fromEntries(
      Array.from({ length: size }, (_, index) => [`S${index}`, schemaAt(index, size)]),
    );
    project.write({ [`${size}.json`]: openapi({}, schemas) });
    return ours(`${size}.json`);
  });
  const [once, tenfold] = race(project, [small, large], 3);
  return `${ratio(tenfold, once)} times the time`;
}

function withBothOutputs(work) {
  race(project, [ours(GITHUB, '--global-client-types', 'axios'), peer(GITHUB)], 1);
  return work();
}

const ROWS = {
  'GitHub, 5.7 MB': () => againstPeer(GITHUB),
  'The floor on GitHub': floor,
  Stripe: () => againstPeer(realDocument('stripe.com.json')),
  'A small document, 30 kB': () => againstPeer(realDocument('infermedica.com.json')),
  'GitHub as YAML': () => againstPeer(project.write({ 'github.yaml': dump(readGitHub()) }).path('github.yaml')),
  'GitHub, a second run': secondRun,
  'GitHub, --pretty': () => againstPeer(GITHUB, '--pretty'),
  'GitHub, --pretty after one change': prettyAgain,
  'GitHub, --pretty in another style': () => withOwnStyle(() => againstPeer(GITHUB, '--pretty')),
  'GitHub, --pretty in another style after one change': () => withOwnStyle(prettyAgain),
  'GitHub, diff --all': () => diffAgainstGenerator(GITHUB),
  'Microsoft Graph, diff --all': () => diffAgainstGenerator(GRAPH, 3),
  'Microsoft Graph beta, diff --all': () => diffAgainstGenerator(realDocument('microsoft.com/graph-beta.json'), 3),
  'Microsoft Graph, 20 MB': () => perOperation(GRAPH),
  'Microsoft Graph beta, 47 MB': () => perOperation(realDocument('microsoft.com/graph-beta.json')),
  'Microsoft Graph beta as YAML': () => {
    const text = dump(JSON.parse(fs.readFileSync(realDocument('microsoft.com/graph-beta.json'), 'utf8')));
    return shown(race(project, [ours(project.write({ 'graph.yaml': text }).path('graph.yaml'))], 1)[0]);
  },
  ...Object.fromEntries(
    Object.entries(MADE_UP).map(([name, at]) => [`${name}, 1,000 to 10,000 schemas`, () => scaling(at)]),
  ),
  ...SCAN_ROWS,
  'Checking one GitHub endpoint, TypeScript 5': () => withBothOutputs(() => oneEndpoint(project)),
};
for (const version of [5, 7]) {
  ROWS[`Checking 200 GitHub calls, TypeScript ${version}`] = () =>
    withBothOutputs(() => manyCalls(project, GITHUB, version));
  ROWS[`Checking with global types and no typed call, TypeScript ${version}`] = () => {
    const clients = ['axios', 'swr', 'angular'].flatMap((name) => ['--global-client-types', name]);
    race(project, [ours(GITHUB, '--global-fetch-types', ...clients), again(GITHUB, '-o', 'plain')], 1);
    return idleGlobals(project, version);
  };
  ROWS[`Checking 200 Graph calls, TypeScript ${version}`] = () => {
    race(project, [ours(GRAPH, '--generate-fetch-types')], 1);
    return manyCallsAlone(project, GRAPH, version);
  };
}

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}, Node ${process.version}\n`);
console.log('| Work | Result |\n| --- | --- |');
for (const [name, measure] of Object.entries(ROWS)) {
  if (new RegExp(process.argv[2] ?? '').test(name)) console.log(`| ${name} | ${measure()} |`);
}
