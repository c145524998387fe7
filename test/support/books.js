import { CONFIG, openapi, Project, ref, returning } from './project.js';

const list = { type: 'array', items: ref('Book') };
const withId = { parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }] };
const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });

export const BOOKS = openapi(
  {
    '/api/books': { get: returning(list), post: returning(ref('Book')) },
    '/api/books/popular': { get: { ...returning(list), deprecated: true } },
    '/api/books/{id}': {
      ...withId,
      get: returning(ref('Book')),
      put: returning(ref('Book')),
      delete: { responses: { 204: { description: 'Gone' } } },
    },
    '/api/books/{id}/reviews': { ...withId, get: returning({ type: 'array', items: ref('Review') }) },
    '/api/Shelves': { get: returning({ type: 'array', items: ref('Shelf') }) },
  },
  {
    Book: object({ title: { type: 'string' } }),
    Review: object({ stars: { type: 'integer' } }),
    Shelf: object({ label: { type: 'string' } }),
  },
);

export const booksProject = (files, config) =>
  new Project({
    'openapi.json': BOOKS,
    [CONFIG]: { input: 'openapi.json', output: 'out', generateApiEndpoints: true, ...config },
    ...files,
  });

export async function scanOf(project, args = []) {
  const { code, stdout, stderr } = await project.run(['scan', '--json', ...args]);
  if (stdout === '') throw new Error(stderr);
  return { code, stderr, ...JSON.parse(stdout) };
}
