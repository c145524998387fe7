import { fail, messageOf } from '../common/errors.js';
import { OUR_STYLE } from '../printer/style.js';
import type { Prettier, PrettierOptions } from './prettier.js';

const WITHOUT_SETTINGS = { singleQuote: OUR_STYLE.quote === "'", printWidth: OUR_STYLE.width };

/** The project's Prettier settings for a file. */
export async function optionsFor(prettier: Prettier, filepath: string): Promise<PrettierOptions> {
  try {
    const config = (await prettier.resolveConfig(filepath, { editorconfig: true })) ?? WITHOUT_SETTINGS;
    // `pretty` is the request to format, whatever pragma the project asks of other files.
    return { ...config, requirePragma: false };
  } catch (error) {
    return fail('options', `Cannot read the Prettier settings: ${messageOf(error)}\nCorrect them, or turn pretty off.`);
  }
}
