import fc from 'fast-check';
import { generate } from 'swagger-type-parser';

/** `SEED=2 ROUNDS=10 npm test properties` looks further than the usual run. */
export function samplesOf(arbitrary, count) {
  return fc.sample(arbitrary, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: count * Number(process.env.ROUNDS ?? 1),
  });
}

export const EVERY_WRITER = { generateApiEndpoints: true, generateFetchTypes: true, generatePaths: true };

/** Generates into a folder of the project, so that one run of the compiler can judge many outputs. */
export const generateInto = (project, folder, options) =>
  generate({ ...options, output: project.path(String(folder)) });

/** The compiler's first errors, each with the sample whose folder it is in. */
export function explain(errors, samples) {
  const onePerSample = [...new Map(errors.toReversed().map((error) => [parseInt(error), error]))].slice(0, 5);
  return onePerSample.map(([index, error]) => `${error}\n  for ${JSON.stringify(samples[index])}`).join('\n');
}
