import { test } from 'uvu';
import { openapi, Project, returning } from '../support/project.js';
import { NONE, ROUTE_CASES, UNSEEN } from '../support/route-cases.js';

const typeOf = (expected) =>
  ({ [NONE]: 'never', [UNSEEN]: "'unseen'" })[expected] ??
  [expected]
    .flat()
    .map((path) => `'${path}'`)
    .join(' | ');

test('the generated router gives what the matcher gives', async () => {
  const project = new Project();
  const specs = ROUTE_CASES.map(({ paths, servers = [], options, urls }, index) => {
    const items = Object.fromEntries(paths.map((path) => [path, { get: returning() }]));
    // The compiler keeps a value of the type `any` as a kind of open text of its own.
    const lines = ['${string}', '${any}'].flatMap((open) =>
      Object.entries(urls).map(
        ([url, expected]) => `true satisfies Same<Found<\`${url.replaceAll('*', open)}\`>, ${typeOf(expected)}>;`,
      ),
    );
    project.write({
      [`${index}.json`]: openapi(items, {}, { servers: servers.map((url) => ({ url })) }),
      [`${index}.ts`]: `import type { Resolve } from './${index}/fetch/routes';
        type Same<A, B> = [A, B] extends [B, A] ? true : A[];
        type Found<Url, Result = Resolve<Url>> = Result extends string ? Result : 'unseen';\n${lines.join('\n')}`,
    });
    return { input: `${index}.json`, output: String(index), ...options };
  });
  await project.generate({ generateFetchTypes: true, specs });
  for (const version of [5, 7]) await project.compiles({ version });
});

test.run();
