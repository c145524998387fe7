import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fromSource } from '../support/source.js';

const { shapeTypes, selectOutput, groupApi, OPTIONS, objectOf, property, ref, union, literal, NULL, STRING, buildUrl } =
  await fromSource('shaping/index', 'grouper/index', 'config/table', 'model/type-tree', 'writers/static/api/buildUrl');

function frozen(value) {
  if (typeof value === 'object' && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test('shaping and grouping make new values of a model that cannot change', async () => {
  const schema = (name, more) => ({ docs: {}, origin: { name, place: `#/${name}`, isComponent: true }, ...more });
  const size = schema('Size', { type: literal('s'), members: [{ value: 's' }] });
  const node = schema('Node');
  node.type = objectOf([property('next', union([ref(node), NULL]), true), property('size', ref(size), true)]);
  const parameters = [{ name: 'q', in: 'query', required: false, type: STRING, docs: {} }];
  const responses = [{ status: '200', content: [{ mediaType: '*/*', type: ref(node) }], headers: [], docs: {} }];
  const operations = [{ kind: 'endpoint', method: 'GET', path: '/a', tags: [], docs: {}, parameters, responses }];
  const defaults = Object.fromEntries(Object.entries(OPTIONS).map(([key, rule]) => [key, rule.default]));
  const options = { ...defaults, nullable: 'optional', parameters: { q: 'required' }, enumStyle: 'enum' };

  const shaped = shapeTypes(frozen({ schemas: [node, size], operations, servers: [], components: [] }), options);
  const api = await selectOutput(frozen(groupApi(frozen(shaped), options)), options);
  const [next] = api.schemas[0].type.properties;
  assert.equal([api.schemas[0].name, next.required, api.schemas[1].asValue.form], ['Node', false, 'enum']);
  assert.is(next.type.schema, api.schemas[0].source);
  assert.is(api.operations[0].responses[0].content[0].type.schema, next.type.schema);
  assert.is(api.operations[0].parameters[0].required, true);
  assert.not('name' in node);
});

test('the shipped buildUrl runs as it stands in the source', () => {
  assert.is(buildUrl('/books', {}, { tags: ['a', 'b'], page: 2 }), '/books?tags=a%7Cb&page=2');
  assert.throws(() => buildUrl('/books/{id}', { id: '..' }), /"id"/);
});

test.run();
