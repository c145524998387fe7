// The dialects that need options or warnings of their own. The others are in fixtures/cases/dialects.
import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openapi, Project, ref, returning, ROOT } from '../support/project.js';
import { fromSource } from '../support/source.js';

test('every rule in the folder is listed, with a source of its own', async () => {
  const { rulesFor } = await fromSource('document/dialects/index');
  const files = fs.readdirSync(`${ROOT}/src/document/dialects`).filter((file) => !/^(index|dialect)\./.test(file));
  const sources = new Set(rulesFor('source').map(({ source }) => new URL(source).href));
  assert.is(sources.size, files.length);
});

test('an operation that gets no types is a warning', async () => {
  const callbacks = (inner) => ({ done: { '{$url}': { post: { ...returning(), callbacks: inner } } } });
  const paths = { '/a': { get: { ...returning(), callbacks: callbacks(callbacks()) }, search: returning() } };
  const more = { 'x-ms-paths': { '/a': { get: returning() } }, 'x-old': { '/b': { get: returning() } } };
  const { stderr } = await new Project().generate({ input: openapi(paths, {}, more) });
  assert.match(stderr, /#\/paths\/~1a\/search: .*additionalOperations.*unread-operation/);
  assert.match(stderr, /post\/callbacks\/done: .*unread-operation/);
  assert.match(stderr, /#\/x-old: .*unread-operation/);
  assert.match(stderr, /#\/x-ms-paths\/~1a\/get: .*repeats a method/);
});

test('x-webhooks is read beside webhooks, which win', async () => {
  const hook = (type) => ({ post: returning({ type }) });
  const more = { webhooks: { a: hook('string') }, 'x-webhooks': { a: hook('number'), b: hook('boolean') } };
  const project = new Project();
  await project.generate({ input: openapi({}, {}, more), failOnWarning: true });
  assert.match(project.read('out/webhooks/a.ts'), /= string/);
  assert.match(project.read('out/webhooks/b.ts'), /= boolean/);
});

const schemas = {
  Size: { type: 'string', enum: ['small', 'large'], 'x-ms-enum': { modelAsString: true } },
  Access: { type: 'integer', enum: [1, 2], 'x-enumNames': ['Read', 'Write'], 'x-enumFlags': true },
  Days: { type: 'string', enum: ['Mon', 'Tue'], 'x-enumFlags': true },
  Shift: { properties: { days: ref('Days') } },
  Kind: { type: 'string', enum: ['circle', 'square'] },
  Shape: {
    required: ['kind'],
    properties: { kind: ref('Kind') },
    oneOf: [ref('Circle'), ref('Square')],
    discriminator: { propertyName: 'kind', mapping: { circle: 'Circle', square: 'Square' } },
  },
  Circle: { required: ['kind', 'radius'], properties: { kind: { const: 'circle' }, radius: { type: 'number' } } },
  Square: { required: ['size'], properties: { size: ref('Size') } },
};
const CHECK = `
  import { Access, Days, Kind, Size, type Circle, type Shape, type Shift, type Square } from './out/index.js';
  export const prices: Record<Size, number> = { [Size.Small]: 1, [Size.Large]: 2 };
  export const newer: Square = { kind: Kind.Square, size: 'huge' };
  export const both: Access = Access.Read | Access.Write;
  export const shifts: Shift[] = [{ days: Days.Mon }, { days: 'Mon, Tue' }];
  export const widen = (member: Circle | Square): Shape => member;
  export const kindOf = (shape: Shape): Kind => shape.kind;
  export const radius = (shape: Shape): number => (shape.kind === Kind.Circle ? shape.radius : 0);
  // @ts-expect-error a size is text
  export const wrong: Square = { kind: Kind.Square, size: 1 };`;

test("as a runtime value, an open enum is open where it is used, and a child's tag is of its parent's enum", async () => {
  const project = new Project({ 'const/check.ts': CHECK, 'enum/check.ts': CHECK });
  const specs = ['const', 'enum'].map((enumStyle) => ({ enumStyle, output: `${enumStyle}/out` }));
  await project.generate({ input: openapi({}, schemas), specs, failOnWarning: true });
  for (const version of [5, 7]) await project.compiles({ version, erasableSyntaxOnly: false });
});

test('without a discriminator, the tag of a member is of the enum that stands beside its union', async () => {
  const tagged = (channel) => ({ type: 'object', required: ['channel'], properties: { channel } });
  const member = (value) => tagged({ type: 'string', enum: [value] });
  const beside = (name, ...members) => ({ allOf: [tagged(ref(name)), { oneOf: members.map((each) => ref(each)) }] });
  const input = openapi(
    { '/last': { get: returning(beside('Channel', 'Push', 'Fax')) } },
    {
      Channel: { type: 'string', enum: ['mail', 'text', 'push', 'fax'] },
      Legacy: { type: 'string', enum: ['fax', 'wire'] },
      Mail: member('mail'),
      Text: { allOf: [tagged({ const: 'text' }), { properties: { phone: { type: 'string' } } }] },
      Push: member('push'),
      Fax: member('fax'),
      Wire: member('wire'),
      Alert: { type: 'object', required: ['via'], properties: { via: beside('Channel', 'Mail', 'Text') } },
      Telegram: beside('Legacy', 'Fax', 'Wire'),
    },
  );
  const check = `
    import { Channel, type Alert, type Mail, type Push, type Text, type last_200Response } from './out/index.js';
    export const literal: Alert = { via: { channel: Channel.Mail } };
    export const wrap = (via: Mail | Text): Alert => ({ via });
    export const last = (push: Push): last_200Response => push;
    export const channelOf = ({ via }: Alert): Channel => via.channel;
    // @ts-expect-error an alert is not pushed
    export const wrong = (via: Push): Alert => ({ via });`;
  const project = new Project({ 'plain/check.ts': check, 'named/check.ts': check });
  const specs = [{ output: 'plain/out' }, { output: 'named/out', nameInlineEnums: true }];
  await project.generate({ input, specs, enumStyle: 'enum', failOnWarning: true });
  for (const version of [5, 7]) await project.compiles({ version, erasableSyntaxOnly: false });
  // Two enums have this value, and neither has the better claim.
  assert.match(project.read('plain/out/schemas/Fax.ts'), "channel: 'fax'");
});

test.run();
