import { messageOf } from '../common/errors.js';
import type { Prettier, PrettierOptions } from './prettier.js';

/** A file, or a statement of one, to be formatted. */
export interface Piece {
  text: string;
  filepath: string;
  options: PrettierOptions;
  /** Whether it formats the same beside others as alone. */
  isStatement?: boolean;
}

/** Plain data, since it may come from another thread. */
export type Outcome = string | { problem: string };

/** A plugin may be an object, which cannot go to another thread, and may change unseen. */
export const hasPlugins = ({ options }: Piece): boolean => !!options.plugins?.length;

export async function formatPiece(prettier: Prettier, { text, filepath, options }: Piece): Promise<Outcome> {
  try {
    const isKnown =
      filepath.endsWith('.ts') ||
      options.parser !== undefined ||
      (await prettier.getFileInfo(filepath, { plugins: options.plugins, resolveConfig: false })).inferredParser;
    return isKnown ? await prettier.format(text, { ...options, filepath }) : text;
  } catch (error) {
    return { problem: messageOf(error).replace(/\n.*/s, '') };
  }
}
