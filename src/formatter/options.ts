import path from 'node:path';
import { clearConfigCache, resolveConfig } from 'prettier';
import { remember } from '../common/collections.js';
import { fail, messageOf } from '../common/errors.js';
import { WIDTH } from '../printer/text.js';

const OUR_STYLE = { singleQuote: true, printWidth: WIDTH };

interface Resolved {
  /** As JSON. */
  options: string;
  hasPlugins: boolean;
}

async function resolve(filepath: string): Promise<Resolved> {
  try {
    const config = (await resolveConfig(filepath, { editorconfig: true })) ?? OUR_STYLE;
    // `pretty` is the request to format, whatever pragma the project asks of other files.
    return { options: JSON.stringify({ ...config, requirePragma: false }), hasPlugins: 'plugins' in config };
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
