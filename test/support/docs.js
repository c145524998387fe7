import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './project.js';

export const PAGES = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];

export const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');

/** The section of a page under the heading `### code`: its text on one line, and its first wrong and right code. */
export function sectionOf(page, code) {
  const text =
    read(page)
      .split(/^#+ /m)
      .find((each) => each.startsWith(`${code}\n`)) ?? '';
  const [, wrong, right] = /^\/\/ Wrong\n([^]*?)\n\/\/ Right\n([^]*?)\n```/m.exec(text) ?? [];
  return { prose: text.replace(/\s+/g, ' '), wrong, right };
}
