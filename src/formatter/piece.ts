import { format, getFileInfo, type Options } from 'prettier';
import { messageOf } from '../common/errors.js';

/** A file, or a statement of one, to be formatted. */
export interface Piece {
  text: string;
  filepath: string;
  /** Prettier's options as JSON, which serves as part of a key too. */
  options: string;
}

/** Plain data, since it may come from another thread. */
export type Outcome = string | { problem: string };

export async function formatPiece({ text, filepath, options }: Piece): Promise<Outcome> {
  try {
    const parsed = JSON.parse(options) as Options;
    const isKnown =
      filepath.endsWith('.ts') ||
      parsed.parser !== undefined ||
      (await getFileInfo(filepath, { plugins: parsed.plugins, resolveConfig: false })).inferredParser;
    return isKnown ? await format(text, { ...parsed, filepath }) : text;
  } catch (error) {
    return { problem: messageOf(error).replace(/\n.*/s, '') };
  }
}
