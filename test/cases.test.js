import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CASES } from './support/cases.js';
import { CONFIG, Project } from './support/project.js';

// One run and one compilation serve many cases. Those that change the global fetch need a project of their own.
for (const isGlobal of [false, true]) {
  const cases = CASES.filter(({ options }) => !!options.globalFetchTypes === isGlobal);
  let errors;
  let project;
  const compileAll = async () => {
    const specs = cases.map(({ name, input, options }) => ({ input, output: `${name}/out`, ...options }));
    project = new Project({
      [CONFIG]: { generateApiEndpoints: true, specs },
      ...Object.fromEntries(cases.map(({ name, check }) => [`${name}/check.ts`, check])),
    });
    const { code, stderr } = await project.run();
    assert.is(code, 0, stderr);
    assert.not.match(stderr, /(side-by-side|outside-the-union|requests|usage)\/.*contradiction/);
    return [...(await project.errors({ version: 7 })), ...(await project.errors({ version: 5 }))];
  };
  for (const { name, urls } of cases) {
    test(`${name} holds on TypeScript 5 and 7`, async () => {
      const isOfAnother = (line) => cases.some((other) => other.name !== name && line.startsWith(`${other.name}/`));
      const own = (await (errors ??= compileAll())).filter((line) => !isOfAnother(line));
      assert.is(own.length, 0, own.join('\n'));
      if (!urls) return;
      const { buildUrl } = await project.import(`${name}/out/api/index.ts`);
      (await import(urls)).default(buildUrl, (build, ...allowed) => assert.ok(allowed.includes(build()), build()));
    });
  }
}

test.run();
