import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, refused } from '../support/project.js';
import { selfSignedCertificate, sending, serve, serveProxy } from '../support/servers.js';

const DOCUMENT = openapi({}, { Pet: { type: 'string' } });
const TEXT = JSON.stringify(DOCUMENT);
const SECRET = 'sesame-open-123';
const tls = selfSignedCertificate();

const fetchFrom = (input, config, env) => new Project().attempt({ input, ...config }, [], { env });
const succeeds = (result) => assert.match(result.stdout, '1 schema', result.stderr);
const responding = (status, headers) => (_request, response) => response.writeHead(status, headers).end();

test('redirects and gzip are followed, and references lead from the final address', async () => {
  const { url } = await serve((request, response) => {
    if (request.url === '/') return response.writeHead(302, { location: '/v2/doc' }).end();
    const value = request.url === '/v2/pet' ? { type: 'boolean' } : openapi({}, { Pet: { $ref: 'pet' } });
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(JSON.stringify(value)));
  });
  const project = new Project();
  await project.generate({ input: url });
  assert.match(project.read('out/schemas/Pet.ts'), 'Pet = boolean');
});

test('a code page that the server declares is read rightly', async () => {
  const body = Buffer.from(TEXT.replace('"string"', '"string","description":"\x80 \xe9"'), 'latin1');
  const { url } = await serve((_, response) =>
    response.setHeader('content-type', 'text/plain; charset=windows-1252').end(body),
  );
  const project = new Project();
  await project.generate({ input: url });
  assert.match(project.read('out/schemas/Pet.ts'), '€ é');
});

test('a reset connection, a 429 and a 5xx are tried again, but not for ever', async () => {
  for (const fault of [(request) => request.socket.resetAndDestroy(), responding(429), responding(503)]) {
    const { url } = await serve((request, response, count) =>
      count < 2 ? fault(request, response) : response.end(TEXT),
    );
    succeeds(await fetchFrom(url));
  }
  const { url, requests } = await serve(responding(500));
  refused(await fetchFrom(url), 1, /answered 500/);
  assert.is(requests.length, 3);
});

test('Retry-After may give seconds or a date, and a long wait is not sat out', async () => {
  const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toUTCString();
  for (const [headers, count] of [
    [{ 'retry-after': '3600' }, 1],
    [{ 'retry-after': inHours(1) }, 1],
    [{ 'retry-after': inHours(1), date: inHours(1) }, 3],
    [{ 'retry-after': inHours(-1) }, 3],
  ]) {
    const { url, requests } = await serve(responding(429, headers));
    refused(await fetchFrom(url), 1, /answered 429/);
    assert.is(requests.length, count, JSON.stringify(headers));
  }
});

for (const [name, handler, pattern, config] of [
  ['401', responding(401), /answered 401.*--header/],
  ['403', responding(403), /answered 403.*--header/],
  ['404', responding(404), /answered 404\. Check the address/],
  ['a redirect loop', responding(302, { location: '/' }), /redirects more than 10 times/],
  [
    'a body that never ends',
    (_, response) => response.write('{'),
    /timed out after 0\.3 s.*--timeout/,
    { timeout: 0.3 },
  ],
  [
    'a gzip stream that is cut short',
    (_, response) => response.setHeader('content-encoding', 'gzip').end(gzipSync(TEXT).subarray(0, -8)),
    /cut short/,
  ],
  ['a web page', (_, response) => response.end('<html><redoc spec-url="api.yaml">'), /web page.*http:.*\/api\.yaml/],
  [
    'a gzip bomb',
    (_, response) =>
      response.setHeader('content-encoding', 'gzip').end(gzipSync(Buffer.alloc(130 * 2 ** 20), { level: 1 })),
    /limit of 128 MB/,
  ],
]) {
  test(`${name} is explained`, async () => refused(await fetchFrom((await serve(handler)).url, config), 1, pattern));
}

test('a refused connection asks whether the server is running', async () => {
  const { url, close } = await serve(sending({}));
  await close();
  refused(await fetchFrom(url), 1, /Is the server running\?/);
});

test("headers go to the input's origin, and not along a redirect or a reference to another", async () => {
  const other = await serve(sending({ type: 'string' }));
  const home = await serve((request, response) => {
    if (request.url === '/moved') return response.writeHead(307, { location: `${other.url}/b` }).end();
    response.end(JSON.stringify(openapi({}, { A: { $ref: `${other.url}/a` }, B: { $ref: '/moved' } })));
  });
  const args = ['--header', 'X-Key: ${KEY}', '--header', 'Authorization: Bearer abc', '--allow-refs', other.url];
  await new Project().generate({ input: home.url }, args, { env: { KEY: SECRET } });
  const sent = ({ requests }) => requests.map(({ headers }) => [headers['x-key'], headers.authorization].join());
  assert.equal(sent(home), [`${SECRET},Bearer abc`, `${SECRET},Bearer abc`]);
  assert.equal(sent(other), [',', ',']);
});

test('no secret reaches a message or a file', async () => {
  const { port } = await serve((request, response) => {
    const document = openapi({}, { A: { type: 'int' } });
    response.end(JSON.stringify(request.url.startsWith('/bad') ? { message: request.headers['x-key'] } : document));
  });
  for (const route of ['bad', 'good']) {
    const project = new Project({ 'out/keep': '' });
    const input = `http://me:\${KEY}@127.0.0.1:${port}/${route}/\${KEY}?token=\${KEY}`;
    const result = await project.attempt({ input, headers: { 'X-Key': '${KEY}' }, verbose: true }, [], {
      env: { KEY: SECRET },
    });
    assert.match(result.stderr, route === 'bad' ? 'is an error response' : 'unknown-type');
    assert.not.match(JSON.stringify([result, project.snapshot()]), SECRET);
  }
});

test('a downloaded document reaches no other origin and no file, but a local one reaches any URL', async () => {
  const other = await serve(sending({ type: 'string' }));
  const project = new Project({ 'a.json': {} });
  for (const $ref of [other.url, pathToFileURL(project.path('a.json')).href]) {
    const { url } = await serve(sending(openapi({}, { A: { $ref } })));
    refused(await project.attempt({ input: url }), 1, /refers to .*allowRefs/);
  }
  assert.is(other.requests.length, 0);
  succeeds(await project.attempt({ input: openapi({}, { A: { $ref: other.url } }) }));
  assert.is(other.requests.length, 1);
});

test('an unknown certificate is refused until it is trusted, or insecure is on', async () => {
  const { url } = await serve(sending(DOCUMENT), { tls });
  refused(await fetchFrom(url), 1, /NODE_EXTRA_CA_CERTS.*--insecure/);
  succeeds(await fetchFrom(url, {}, { NODE_EXTRA_CA_CERTS: tls.file }));
  const insecure = await fetchFrom(url, { insecure: true });
  succeeds(insecure);
  assert.match(insecure.stderr, /warning: .*certificate/);
  const referring = await serve(sending(openapi({}, { A: { $ref: url } })), { tls });
  refused(await fetchFrom(referring.url, { insecure: true, allowRefs: [url] }), 1, /certificate is not trusted/);
});

test('HTTP_PROXY, HTTPS_PROXY and NO_PROXY are obeyed', async () => {
  const [proxy, plain, secure] = [
    await serveProxy(),
    await serve(sending(DOCUMENT)),
    await serve(sending(DOCUMENT), { tls }),
  ];
  succeeds(await fetchFrom(plain.url, {}, { HTTP_PROXY: proxy.url }));
  succeeds(await fetchFrom(secure.url, {}, { HTTPS_PROXY: proxy.url, NODE_EXTRA_CA_CERTS: tls.file }));
  succeeds(await fetchFrom(secure.url, { insecure: true }, { HTTPS_PROXY: `127.0.0.1:${proxy.port}` }));
  succeeds(await fetchFrom(plain.url, {}, { HTTP_PROXY: proxy.url, NO_PROXY: '127.0.0.1' }));
  assert.equal(
    proxy.requests.map(({ method }) => method),
    ['GET', 'CONNECT', 'CONNECT'],
  );
});

test.run();
