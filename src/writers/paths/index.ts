import type { BuiltInWriter } from '../job.js';

/** openapi-typescript and the compiler take a second to load, so they are loaded for this writer alone. */
export const pathsWriter: BuiltInWriter = {
  isOn: (options) => options.generatePaths,
  files: async (job) => [await (await import('./transform.js')).writePaths(job)],
};
