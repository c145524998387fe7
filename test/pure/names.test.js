import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';

const { namesOfPath, Namespace, safeFileName, assignKeys } = await fromSource(
  'grouper/segments',
  'grouper/allocate',
  'grouper/files',
  'grouper/keys',
);

for (const [path, options, short, full, folders] of [
  ['/api/v1/auth/login', { pathPrefixSkip: 1 }, 'auth_login', 'auth_login', ['auth']],
  ['/api/v1/users/{id}', { pathPrefix: '/api/v1' }, 'users', 'users_by_id', ['users']],
  ['/apiary', { pathPrefix: '/api' }, 'apiary', 'apiary', []],
  ['/metrics', { pathPrefixSkip: 1 }, 'root', 'metrics', []],
  ['/files/{name}.json', { pathPrefixSkip: 0 }, 'files_json', 'files_by_name_json', ['files']],
  ['/2fa/report_{Id}', { pathPrefixSkip: 0 }, '_2fa_report_', '_2fa_report_by_id', ['_2fa']],
]) {
  test(`${path} is ${full}`, () => {
    const names = namesOfPath(path, options);
    assert.equal([names.short, names.full, names.folders], [short, full, folders]);
  });
}

test('a name that two want goes to neither, whatever their order, and an earlier holder keeps its own', () => {
  const claims = [
    { candidates: ['a', 'first'], place: '1' },
    { candidates: ['a', 'second'], place: '2' },
    { candidates: ['b'], place: '3' },
  ];
  const names = new Namespace();
  assert.equal(names.allocate(claims), ['first', 'second', 'b']);
  assert.equal(new Namespace().allocate(claims.toReversed()), ['b', 'second', 'first']);
  assert.match(names.allocate([{ candidates: ['b'], place: '4' }])[0], /^b_[\da-f]{6}$/);
});

test('a file name suits every disk', () => {
  assert.equal(['User', 'CON', 'node_modules'].map(safeFileName), ['User', 'CON_', 'node_modules_']);
  const [a, b] = ['a', 'b'].map((end) => safeFileName('é'.repeat(200) + end));
  assert.ok(a !== b && Buffer.byteLength(a) <= 240);
});

test('a group gives way to a full name, and a short key to a group', () => {
  const naming = (name, short, ...folders) => ({ name, short, folders, operation: { path: name } });
  const keys = assignKeys([naming('a_get', 'b'), naming('x_get', 'x', 'a_get'), naming('y_get', 'y', 'b')]);
  assert.equal(
    [...keys.values()],
    [
      { groups: [], shortKey: undefined },
      { groups: ['a_get_'], shortKey: 'x' },
      { groups: ['b'], shortKey: 'y' },
    ],
  );
});

test.run();
