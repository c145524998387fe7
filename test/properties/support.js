import fc from 'fast-check';
import { generate } from 'swagger-type-parser';

/** `SEED=2 ROUNDS=10 npm test properties` looks further than the usual run. */
export function samplesOf(arbitrary, count) {
  return fc.sample(arbitrary, { seed: Number(process.env.SEED ?? 1), numRuns: count * Number(process.env.ROUNDS ?? 1) });
}

export const EVERY_WRITER = { generateApiEndpoints: true, generateFetchTypes: true, generatePaths: true };

/** Generates into a folder of the project, so that one run of the compiler can judge many outputs. */
export const generateInto = (project, folder, options) => generate({ ...options, output: project.path(String(folder)) });

/** The compiler's first errors, each with the sample whose folder it is in. */
export function explain(errors, samples) {
  return errors
    .slice(0, 3)
    .map((error) => `${error}\n  for ${JSON.stringify(samples[parseInt(error)])}`)
    .join('\n');
}
