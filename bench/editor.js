// What the generated code costs the compiler, and so the editor.
import fs from 'node:fs';
import path from 'node:path';
import { COMPILER_OPTIONS, ROOT } from '../test/support/project.js';
import { race, ratio } from './measure.js';

function checking(project, name, code, version = 5, include = []) {
  project.write({
    [`${name}.ts`]: code,
    [`${name}.json`]: { compilerOptions: COMPILER_OPTIONS, files: [`${name}.ts`], include },
  });
  return {
    args: [
      path.join(ROOT, 'node_modules', version === 5 ? 'typescript' : 'typescript7', 'bin/tsc'),
      '-p',
      `${name}.json`,
    ],
  };
}

/** Needs our output for GitHub in `out`, and openapi-typescript's in `peer.ts`. */
export function oneEndpoint(project) {
  const [empty, ours, peer] = race(project, [
    checking(project, 'empty', 'export type T = 1;'),
    checking(
      project,
      'one',
      "export type { repos_by_owner_by_repo_issues_get_200Response } from './out/endpoints/repos/repos_issues';",
    ),
    checking(
      project,
      'whole',
      "import type { paths } from './peer';\nexport type T = paths['/repos/{owner}/{repo}/issues']['get'];",
    ),
  ]);
  const [share, peerShare] = [ours, peer].map(({ seconds }) => seconds - empty.seconds);
  return `${share < 0.1 ? 'under 0.1' : share.toFixed(1)} s against ${peerShare.toFixed(1)} s`;
}

function callsTo(input) {
  const routes = Object.entries(JSON.parse(fs.readFileSync(input, 'utf8')).paths).filter(([, item]) => item.get);
  const spread = Array.from({ length: 200 }, (_, index) => routes[Math.floor((index * routes.length) / 200)][0]);
  const within = (head, lines) =>
    `${head}\nexport async function run(id: number) {\n${lines.join('\n')}\nreturn id;\n}`;
  const typed = spread.map(
    (route) => `{ const r = await api(\`${route.replace(/\{.*?\}/g, '${id}')}\`); if (r.ok) await r.json(); }`,
  );
  const viaAxios = spread.map(
    (route) => `{ const { data } = await axios.get(\`${route.replace(/\{.*?\}/g, '${id}')}\`); void data; }`,
  );
  const client = spread.map(
    (route) => `{ const { data } = await api.GET(${JSON.stringify(route)}, { params: null as never }); void data; }`,
  );
  return {
    ours: within("import type { TypedFetch } from './out/fetch/TypedFetch';\nconst api = fetch as TypedFetch;", typed),
    axios: within("import axios from 'axios';\nimport type {} from './out/clients/axios.global';", viaAxios),
    peer: within(
      "import create from 'openapi-fetch';\nimport type { paths } from './peer';\nconst api = create<paths>();",
      client,
    ),
  };
}

export function manyCalls(project, input, version) {
  const calls = callsTo(input);
  const contenders = Object.entries(calls).map(([name, code]) => checking(project, `calls-${name}`, code, version));
  const [ours, axios, peer] = race(project, contenders, 5);
  return `${ours.seconds.toFixed(1)} s; ${ratio(peer, ours)} times as fast as through openapi-fetch, and ${ratio(peer, axios)} with axios`;
}

/** Needs GitHub's output without types for calls in `plain`, and with all the global ones in `out`. */
export function idleGlobals(project, version) {
  const code = `import axios from 'axios';
    import useSWR from 'swr';
    import type { HttpClient } from '@angular/common/http';
    export const use = (url: string, http: HttpClient) => [fetch(url), axios.get(url), useSWR(url), http.get(url)];`;
  const [plain, global] = race(
    project,
    ['plain', 'out'].map((folder) => checking(project, `idle-${folder}`, code, version, [folder])),
    5,
  );
  return `${(global.seconds - plain.seconds).toFixed(2)} s more than the ${plain.seconds.toFixed(1)} s without them`;
}

/** Fails on any error, such as "excessively deep". */
export function manyCallsAlone(project, input, version) {
  const [ours] = race(project, [checking(project, 'calls', callsTo(input).ours, version)], 1);
  return `${ours.seconds.toFixed(1)} s, no error`;
}
