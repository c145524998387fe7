import path from 'node:path';
import { clearConfigCache, resolveConfig } from 'prettier';
import { remember } from '../common/collections.js';
import { fail, messageOf } from '../common/errors.js';
import { OUR_STYLE } from '../printer/style.js';

const WITHOUT_SETTINGS = { singleQuote: OUR_STYLE.quote === "'", printWidth: OUR_STYLE.width };

interface Resolved {
  /** Prettier's options, as JSON. */
  style: string;
  hasPlugins: boolean;
}

async function resolve(filepath: string): Promise<Resolved> {
  try {
    const config = (await resolveConfig(filepath, { editorconfig: true })) ?? WITHOUT_SETTINGS;
    // `pretty` is the request to format, whatever pragma the project asks of other files.
    return { style: JSON.stringify({ ...config, requirePragma: false }), hasPlugins: 'plugins' in config };
  } catch (error) {
    return fail('options', `Cannot read the Prettier settings: ${messageOf(error)}\nCorrect them, or turn pretty off.`);
  }
}

/** Finds the project's Prettier settings for a generated file, once for each top folder and extension. */
export function optionsFinder(output: string): (file: string) => Promise<Resolved & { filepath: string }> {
  const found = new Map<string, Promise<Resolved>>();
  const cleared = clearConfigCache();
  const root = path.resolve(output);
  return async (file) => {
    await cleared;
    const filepath = `${root}/${file}`;
    return {
      ...(await remember(found, file.slice(0, file.indexOf('/') + 1) + path.extname(file), () => resolve(filepath))),
      filepath,
    };
  };
}
