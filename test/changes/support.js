import { diff } from '../../dist/index.js';
import { openapi, Project, ref, returning } from '../support/project.js';

export const TEXT = { type: 'string' };
export const NUMBER = { type: 'number' };
export const object = (properties, required = Object.keys(properties)) => ({ type: 'object', properties, required });
export const json = (schema) => ({ 'application/json': { schema } });

/** A nursery's API. `edit` gets its parts by name, and changes them. */
export function nursery(edit = () => {}) {
  const document = JSON.parse(
    JSON.stringify(
      openapi(
        {
          '/plants/{id}': {
            get: { parameters: [{ name: 'id', in: 'path', required: true, schema: TEXT }], ...returning(ref('Plant')) },
          },
          '/orders': { post: { requestBody: { content: json(ref('Order')) }, ...returning() } },
          '/me': { get: { security: [{ token: [] }], ...returning() } },
        },
        {
          Plant: object({ name: TEXT, height: NUMBER, light: { enum: ['sun', 'shade'] } }),
          Order: object({ plant: TEXT, note: TEXT, pot: { enum: ['clay', 'tin'] } }, ['plant']),
        },
      ),
    ),
  );
  const { paths, components } = document;
  components.securitySchemes = { token: { type: 'http', scheme: 'bearer' } };
  const { schemas } = components;
  paths['/plants/{id}'].get.responses[200].content['text/csv'] = { schema: { ...TEXT } };
  edit({ paths, schemas, get: paths['/plants/{id}'].get, post: paths['/orders'].post, ...schemas });
  return document;
}

/** What `diff()` says of two documents. Without files it reads no code. */
export function compare(before, after, files) {
  const project = new Project({ 'old.json': before, 'new.json': after, ...files });
  const home = process.cwd();
  process.chdir(project.dir);
  return diff({ input: 'new.json', from: 'old.json', all: !files }).finally(() => process.chdir(home));
}

export const withoutHeight = ({ Plant }) => {
  delete Plant.properties.height;
  Plant.required = ['name', 'light'];
};

export const READS_HEIGHT = `const plant: { height: number } = await (await fetch('/plants/1')).json();
export const height = plant.height;
`;
