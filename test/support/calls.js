import fs from 'node:fs';
import path from 'node:path';
import { openapi, Project, returning, ROOT } from './project.js';

const FOLDER = path.join(ROOT, 'fixtures/calls');

/** A project with the client packages, the output for fixtures/calls in `out`, and the programs of one of its folders. */
export async function projectCalling(programs, options) {
  const project = new Project({
    'second.json': openapi({ '/second': { get: returning({ type: 'boolean' }) } }),
  }).withPackages();
  if (programs) fs.cpSync(path.join(FOLDER, programs), project.dir, { recursive: true });
  fs.cpSync(path.join(FOLDER, 'is.ts'), project.path('is.ts'));
  await project.generate({ input: path.join(FOLDER, 'openapi.yaml'), generateApiEndpoints: true, ...options });
  return project;
}
