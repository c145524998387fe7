// A checker that says nothing of a file may never have looked at it. The file may be in no tsconfig or under
// `@ts-nocheck`, or a syntax error elsewhere may have stopped the checker early. So in the run without edits an error
// is planted in each file that matters, and only a file whose error is reported counts as checked.
import type { Script } from '../source/script.js';
import type { CompileError } from './checkers.js';

const PROPERTY = 'plantedBySwaggerTypeParser';
const STATEMENT = `;(0).${PROPERTY};`;

export const isPlanted = ({ message }: CompileError): boolean => message.includes(PROPERTY);

/**
 * Adds a type error at the end of a file's code, where it moves no other error. A file with no TypeScript gives
 * `undefined`.
 */
export function withPlantedError({ text, blocks, isComponent }: Script): string | undefined {
  const block = blocks.findLast(({ language }) => language.startsWith('ts'));
  if (!block) return undefined;
  if (!isComponent) return `${text}\n${STATEMENT}\n`;
  return text.slice(0, block.end) + STATEMENT + text.slice(block.end);
}
