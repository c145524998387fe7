// Each body is sent with the real client to a loopback server, and then scanned against an operation that takes only CSV.
// A media type that the scan names must be the one that the server got.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { installed, scanIn } from '../support/library.js';
import { openapi, Project, returning } from '../support/project.js';
import { sending, serve } from '../support/servers.js';

const server = await serve((request, response) => request.resume().on('end', () => sending({})(request, response)));
const post = { ...returning({}), requestBody: { content: { 'text/csv': { schema: { type: 'string' } } } } };
const input = openapi({ '/api/notes': { post } }, {}, { servers: [{ url: server.url }] });

// Angular's own backend sets the header, so it is the real one too.
const HARNESS = `import '@angular/compiler';
  import { FetchBackend } from '@angular/common/http';
  import { DestroyRef, Injector, NgZone } from '@angular/core';
  import { configureStore } from '@reduxjs/toolkit';
  const zone = { run: (work) => work(), runOutsideAngular: (work) => work() };
  export const backend = () =>
    Injector.create({ providers: [{ provide: FetchBackend }, { provide: NgZone, useValue: zone }, { provide: DestroyRef, useValue: { onDestroy: () => () => {} } }] }).get(FetchBackend);
  export async function mutated(api) {
    const store = configureStore({ reducer: { api: api.reducer }, middleware: (usual) => usual({ serializableCheck: false }).concat(api.middleware) });
    await store.dispatch(api.endpoints.add.initiate());
    store.dispatch(api.util.resetApiState());
  }`;

const BODIES = {
  'an object': "const body = { note: 'a' };",
  'JSON text': "const body = JSON.stringify({ note: 'a' });",
  'a FormData': "const body = new FormData(); body.append('note', 'a');",
  URLSearchParams: "const body = new URLSearchParams({ note: 'a' });",
};

const withKy = (kind) => `ky.post(HERE, { ${kind === 'an object' ? 'json: body' : 'body'} })`;

/** The imports, the call, and the bodies for which the scan names no media type. */
const CLIENTS = {
  fetch: ['', () => "fetch(HERE, { method: 'POST', body })", ['an object']],
  axios: ["import axios from 'axios';", () => 'axios.post(HERE, body)'],
  'ky 1': ["import ky from 'ky';", withKy],
  'ky 2': ["import ky from 'ky';", withKy],
  ofetch: ["import { ofetch } from 'ofetch';", () => "ofetch(HERE, { method: 'POST', body })"],
  superagent: ["import superagent from 'superagent';", () => 'superagent.post(HERE).send(body).then(() => {})'],
  Angular: [
    `import { backend } from './harness';
    import { HttpClient } from '@angular/common/http';
    import { firstValueFrom } from 'rxjs';
    const http: HttpClient = new HttpClient(backend());`,
    () => 'firstValueFrom(http.post(HERE, body))',
  ],
  fetchBaseQuery: [
    "import { mutated } from './harness'; import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query';",
    (kind) =>
      `mutated(createApi({ baseQuery: fetchBaseQuery(), endpoints: (build) => ({ add: build.mutation({ query: () => ({ url: HERE, method: 'POST', body: ${kind === 'an object' ? "{ note: 'a' }" : 'body'} }) }) }) }))`,
  ],
};

/** These clients label such a body as JSON, superagent at least in Node, so the scan names no media type for it. */
const NOT_KNOWN = ['superagent sends a FormData', 'superagent sends URLSearchParams', 'Angular sends URLSearchParams'];

for (const [client, [imports, call, unnamed = []]] of Object.entries(CLIENTS)) {
  for (const [kind, body] of Object.entries(BODIES)) {
    const name = `${client} sends ${kind}`;
    test(name, async () => {
      const source = `${imports}\n${body}\nexport const sent = ${call(kind).replace('HERE', `'${server.url}/api/notes'`)};`;
      const project = installed(new Project({ 'a.ts': source }));
      const { calls, findings } = await scanIn(project, { input, checkTypes: true, checkRequests: true });
      assert.equal(calls.at(-1).operations, ['POST /api/notes']);
      const named = findings.flatMap(({ message }) => /the body goes as (\S+),/.exec(message)?.[1] ?? []);

      const before = server.requests.length;
      project.write({ 'harness.js': HARNESS, 'a.ts': client === 'ky 2' ? source.replace("'ky'", "'ky2'") : source });
      await (
        await project.import('a')
      ).sent;
      const got = server.requests[before].headers['content-type']?.split(';')[0];
      assert.equal(named, unnamed.includes(kind) || NOT_KNOWN.includes(name) ? [] : [got]);
    });
  }
}

test.after(() => server.close());
test.run();
