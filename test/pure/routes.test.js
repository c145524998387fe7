import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROUTE_CASES } from '../support/route-cases.js';
import { fromSource } from '../support/source.js';

const { Matcher, OPEN, routeTable, placeholdersOf, spansSegments, withoutNames } = await fromSource(
  'routes/matcher',
  'routes/patterns',
  'routes/table',
  'routes/template',
);

ROUTE_CASES.forEach(({ paths, servers = [], options, urls }, index) => {
  const matcher = new Matcher(
    routeTable(
      paths.map((path) => ({
        path,
        parameters: placeholdersOf(path).map((placeholder) => ({
          placeholder,
          serialization: { keepsSlashes: spansSegments(placeholder) },
        })),
      })),
      servers,
      { baseUrls: [], clientPrefixes: [], ...options },
    ),
  );
  for (const [url, expected] of Object.entries(urls)) {
    test(`in API ${index}, ${url} is ${expected}`, () => {
      const match = matcher.match(url.replaceAll('*', OPEN));
      assert.equal(match.kind === 'found' ? match.paths : [match.kind], [expected].flat());
    });
  }
});

test('a placeholder is any name between braces, and a run of them matches as one', () => {
  assert.equal(placeholdersOf('/{a.b}/{c-d}{a.b}/{'), ['a.b', 'c-d']);
  assert.is(withoutNames('/{a}{b}.{c}'), '/{}.{}');
});

test('braces inside a placeholder belong to its pattern, if it has one', () => {
  assert.equal(placeholdersOf('/{a:[0-9]{3}}/{b:x{{1}}y{2}}/{{c}}'), ['a:[0-9]{3}', 'b:x{{1}}y{2}', 'c']);
});

test.run();
