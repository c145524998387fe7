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
  'a call of Redoc.init with it': {
    '/docs/': `<script>Redoc.init(${DOCUMENT.replace('{', '{"tags":[],')}, undefined, element)</script>`,
  },
  'a script tag whose body it is': {
    '/docs/': `<script id="api-reference" type="application/json">\n  ${DOCUMENT.replace('{', '{"tags":[],')}</script>`,
  },
  'a script tag that holds it as YAML': {
    '/docs/': `<script type="application/yaml">\n  openapi: 3.1.0\n  info: {}\n  components: { schemas: { Found: {} } }\n</script>`,
  },
  'an attribute that holds it': {
    '/docs/': `<elements-api apiDescriptionDocument="${DOCUMENT.replaceAll('"', '&quot;')}"></elements-api>`,
  },
  'an attribute without quotes': { '/docs/': '<redoc spec-url=/app/a.json></redoc>', '/app/a.json': DOCUMENT },
  'a base element': { '/docs/': '<base href="/app/"><redoc spec-url="a.json"></redoc>', '/app/a.json': DOCUMENT },
  "an address from the application's root": {
    '/docs/': `<script>initialize('%2Fdocs%2F', false, {"sources":[{"url":"openapi/v1.json"}]})</script>`,
    '/openapi/v1.json': DOCUMENT,
  },
  'an address that it repeats, and that a folder above has too': {
    '/docs/': '<redoc spec-url="a.json"></redoc><rapi-doc spec-url="a.json"></rapi-doc>',
    '/docs/a.json': DOCUMENT,
    '/a.json': JSON.stringify(openapi()),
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

test('the advice names neither a server of the API nor an address that failed', async () => {
  const { url } = await site({
    '/script': `<script>Redoc.init({ openapi: '3.1.0', servers: [{ url: '/live' }] })</script>`,
    '/broken': '<redoc spec-url="absent.json"></redoc>',
  });
  refused(await new Project().attempt({ input: `${url}/script` }), 1, /is written in the page: save it/);
  refused(await new Project().attempt({ input: `${url}/broken` }), 1, /absent.json, but no document was found there/);
});

test.run();
