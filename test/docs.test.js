// Every example in the README and the docs is compiled, run or compared with real output.
import fs from 'node:fs';
import path from 'node:path';
import { load } from 'js-yaml';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { PAGES, read } from './support/docs.js';
import { ACCOUNTS, CONFIG, openapi, Project } from './support/project.js';
import { serve } from './support/servers.js';

const blocks = PAGES.flatMap((page) =>
  Array.from(read(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm), ([, kind, code]) => ({ page, kind, code })),
);
blocks.forEach((block, index) => Object.assign(block, { file: `example${index}`, next: blocks[index + 1] }));

/** A block is one of these, or the output that follows a document or options. */
const isOutput = ({ kind, code }) => kind === 'diff' || code.startsWith('// generated/');
const ofKind = (kind) => blocks.filter((block) => block.kind === kind && !isOutput(block));
const scripts = Object.fromEntries(ofKind('js').map(({ code }) => [/^\/\/ (\S+)/.exec(code)[1], code]));
const overlay = ofKind('text').find(({ code }) => code.startsWith('# overlay.yaml')).code;
const newProject = () =>
  new Project({ ...scripts, 'overlay.yaml': overlay, 'openapi.yaml': fs.readFileSync(ACCOUNTS) }).withPackages();

test('no block is of a kind that goes unchecked', () => {
  for (const { kind, page } of blocks) assert.match(kind, /^(ts|js|json|yaml|yml|sh|diff|text)$/, page);
  assert.is(
    blocks.filter(isOutput).length,
    blocks.filter(({ kind, next }) => /json|yaml/.test(kind) && next && isOutput(next)).length,
  );
});

test('the TypeScript compiles on 5 and 7, the URLs are as shown, and the axios clients reach the Koa server', async () => {
  const project = newProject().write(Object.fromEntries(ofKind('ts').map(({ file, code }) => [`${file}.ts`, code])));
  const everything = {
    generateApiEndpoints: true,
    globalFetchTypes: true,
    clientTypes: ['axios', 'ky', 'ofetch'],
    globalClientTypes: ['axios', 'swr', 'angular'],
    clientPrefixes: ['/api/v1'],
    generatePaths: true,
    writers: ['./axios-writer.js'],
  };
  await project.generate({ output: 'generated', pathPrefixSkip: 1, ...everything });
  for (const version of [5, 7]) await project.compiles({ version });

  const urls = ofKind('ts').flatMap(({ code }) => [...code.matchAll(/(buildUrl\(.*\)); \/\/ '(.*)'/g)]);
  project.write({
    'urls.ts': `import { apiEndpoints, buildUrl } from './generated'; export const all = [${urls.map(([, call]) => call)}];`,
  });
  assert.ok(urls.length > 3);
  assert.equal(
    (await project.import('urls')).all,
    urls.map(([, , url]) => url),
  );

  const example = (text) => project.import(ofKind('ts').find(({ code }) => code.includes(text)).file);
  const { app } = await example('new Koa()');
  app.use((context) => (context.body = [{ email: `${context.url} ${context.get('x-tenant')}` }]));
  const { url } = await serve(app.callback());
  const { default: axios } = await import('axios');
  Object.assign(axios.defaults, { baseURL: url, proxy: false });
  const { emailOf } = await example('function call<');
  assert.is(await emailOf(1), 'ada@example.com');
  assert.equal(await emailOf(2).catch(({ response }) => [response.status, response.data]), [
    404,
    { message: 'No such user' },
  ]);
  assert.is(await (await example('firstEmail')).firstEmail(url), '/api/v1/users?page=1 north');
});

test('the scripts and the commands run', async () => {
  const project = newProject();
  assert.match((await project.start(['list.js']).done).stdout, 'schemas/User.ts');
  for (const line of ofKind('sh').flatMap(({ code }) => code.trim().split('\n'))) {
    assert.match(line, /^npx swagger-type-parser/);
    assert.is((await project.run(line.split(' ').slice(2))).code, 0, line);
  }
});

test('the CI job passes, and fails on a call that the API lacks', async () => {
  const [{ code }] = ofKind('yml');
  const commands = load(code).jobs.api.steps.flatMap(({ run }) => /^npx swagger-type-parser (.*)/.exec(run)?.[1] ?? []);
  const project = newProject().write({ 'src/a.js': "fetch('/api/v1/users');" });
  await project.run(['init']);
  const exitCodes = () => Promise.all(commands.map(async (each) => (await project.run(each.split(' '))).code));
  assert.equal(await exitCodes(), [0, 0]);
  project.write({ 'src/a.js': "fetch('/api/v1/usres');" });
  assert.equal(await exitCodes(), [0, 1]);
});

for (const { page, code, next } of ofKind('yaml')) {
  test(`${page}: the schema ${code.split(':')[0]} gives the output shown`, async () => {
    const project = new Project();
    await project.generate({ input: openapi({}, load(code)), output: 'generated' });
    for (const part of next.code.split(/^\/\/ (?=generated)/m).slice(1)) {
      const [file, ...lines] = part.trim().split('\n');
      assert.match(project.read(file), lines.join('\n'));
    }
  });
}

async function outputLines(options) {
  const project = new Project();
  await project.generate({ pathPrefixSkip: 1, ...options });
  return new Set(Object.values(project.snapshot()).flatMap((text) => text.split('\n').map((line) => line.trim())));
}
const before = await outputLines();

for (const { page, code, next } of ofKind('json')) {
  test(`${page}: the options ${Object.keys(JSON.parse(code))} do what is shown`, async () => {
    if (next?.kind !== 'diff') {
      const { code: exitCode, stderr } = await newProject()
        .write({ [CONFIG]: code })
        .run([], { env: { API_TOKEN: 'a' } });
      return assert.is(exitCode, 0, stderr);
    }
    const after = await outputLines(JSON.parse(code));
    for (const line of next.code.trimEnd().split('\n')) {
      const text = line.slice(1).trim();
      if (text !== '}') assert.equal([before.has(text), after.has(text)], [line[0] !== '+', line[0] !== '-'], line);
    }
  });
}

test('the overlay changes what it says', async () => {
  const project = newProject();
  await project.generate({ output: 'generated', overlays: ['overlay.yaml'], failOnWarning: true });
  for (const line of ['joined: string', 'email: string | null', 'nickname?: string'])
    assert.match(project.read('generated/schemas/User.ts'), line);
});

test('scan and diff print what is shown', async () => {
  const source = ofKind('text').find(({ code }) => code.startsWith('// src/users.ts')).code;
  const project = new Project({ 'openapi.yaml': fs.readFileSync(ACCOUNTS) }).withPackages().write({
    'src/users.ts': source,
    '.gitignore': 'node_modules',
    [CONFIG]: { input: 'openapi.yaml', output: 'generated' },
  });
  const commit = 'git init -q; git add -A; git -c user.name=Test -c user.email=test@example.com commit -qm First';
  await project.start(['-ec', commit], { command: 'bash' }).done;
  const renamed = project.read('openapi.yaml').replaceAll('nickname', 'displayName');
  const shown = ofKind('text').filter(({ code }) => code.startsWith('$ npx swagger-type-parser '));
  assert.ok(shown.length >= 5);
  for (const { code } of shown) {
    const [command, ...lines] = code.replace(/ *\.\.\.\n$/, '').split('\n');
    project.write({ 'openapi.yaml': command.includes(' diff') ? renamed : fs.readFileSync(ACCOUNTS) });
    const { stdout } = await project.run(command.split(' ').slice(3));
    // JSON is shown on fewer lines than it is printed on.
    const comparable = (text) => (command.includes('--json') ? text.replace(/\s/g, '') : text);
    const expected = comparable(lines.join('\n'));
    assert.is(comparable(stdout).slice(0, expected.length), expected);
  }
});

test('every option is documented, and every link leads somewhere', () => {
  const all = PAGES.map(read).join('\n');
  for (const key of Object.keys(JSON.parse(read('dist/config.schema.json')).properties)) assert.match(all, `\`${key}`);
  for (const page of PAGES) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!http)([^#)]*)(?:#([^)]+))?\)/g)) {
      const target = read(file ? path.join(path.dirname(page), file) : page);
      const anchors = Array.from(target.matchAll(/^#+ (.*)/gm), ([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
      assert.ok(!anchor || anchors.includes(anchor), `${page}: ${link}`);
    }
  }
});

test.run();
