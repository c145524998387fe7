import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, refused } from '../support/project.js';
import { serve } from '../support/servers.js';

const DOCUMENT = JSON.stringify(openapi({}, { Found: { description: 'A } in text' } }));
const elsewhere = await serve((_, response) => response.end(DOCUMENT));
const site = (pages) =>
  serve(({ url }, response) => (url in pages ? response.end(pages[url]) : response.writeHead(404).end()));

const SITES = {
  'a page that names it': {
    '/docs/': `<html><script>SwaggerUIBundle({ url: '/openapi.json' })</script>`,
    '/openapi.json': DOCUMENT,
  },
  Redoc: {
    '/docs/': '<!doctype html><redoc spec-url="api.json?a=1&amp;b=2"></redoc>',
    '/docs/api.json?a=1&b=2': DOCUMENT,
  },
  Scalar: {
    '/docs/': '<script data-configuration="{&quot;url&quot;:&quot;/v1.json&quot;}"></script>',
    '/v1.json': DOCUMENT,
  },
  'an initializer with a configUrl': {
    '/docs/': '<script src="./swagger-ui-bundle.js"></script><script src="./swagger-initializer.js"></script>',
    '/docs/swagger-initializer.js': `ui({ url: "${elsewhere.url}/petstore.json", "configUrl" : "/config" })`,
    '/config': '{"configUrl":"/config","url":"\\/v3\\/api-docs"}',
    '/v3/api-docs': DOCUMENT,
  },
  'a page that holds it as a string': {
    '/docs/': `<script>Scalar.createApiReference('#app', { "content": ${JSON.stringify(DOCUMENT)} })</script>`,
  },
  'a script that holds it': {
    '/docs/': "<script src='./swagger-ui-init.js'></script>",
    '/docs/swagger-ui-init.js': `let options = { "swaggerDoc": ${DOCUMENT}, "more": {} };`,
  },
};
for (const [name, pages] of Object.entries(SITES)) {
  test(`the document is found behind ${name}`, async () => {
    const { url } = await site(pages);
    const project = new Project();
    assert.match(
      (await project.generate({ input: `${url}/docs/`, failOnWarning: true })).stderr,
      `Its document is at ${url}/`,
    );
    assert.ok(project.has('out/schemas/Found.ts'));
    assert.is(elsewhere.requests.length, 0);
  });
}

test('several documents are listed, and one on another origin is only named', async () => {
  const { url } = await site({
    '/two': `<script>JSON.parse('{"urls":[{"url":"/v1.json"},{"url":"/v2.json"}]}')</script>`,
    '/v1.json': DOCUMENT,
    '/v2.json': DOCUMENT,
    '/far': `<script src="${elsewhere.url}/init.js"></script><redoc spec-url="${elsewhere.url}/a.json">`,
  });
  refused(await new Project().attempt({ input: `${url}/two` }), 1, /shows 2 documents.*\n.*\/v1.json\n.*\/v2.json/);
  refused(await new Project().attempt({ input: `${url}/far` }), 1, /loads its document from http.*\/a.json/);
  assert.is(elsewhere.requests.length, 0);
});

test.run();
