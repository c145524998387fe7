// The scan meets files in mid-edit. These are cut and spliced from the sources of its own tests.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { EDITS, HELPERS, LEFT_ALONE } from '../support/edits.js';
import { LIBRARY, scanIn } from '../support/library.js';
import { Project, ROOT } from '../support/project.js';

const inTemplates = (name) =>
  Array.from(
    fs.readFileSync(path.join(ROOT, `test/usage/${name}.test.js`), 'utf8').matchAll(/`((?:\\.|[^`\\])*)`/gs),
    ([, text]) => text.replace(/\\(.)/g, '$1'),
  );

const SOURCES = [
  ...['calls', 'urls'].flatMap(inTemplates).filter((text) => text.length > 80),
  ...[...Object.values(EDITS), ...Object.values(LEFT_ALONE)].map(
    ([line]) => `import axios from 'axios';\n${HELPERS}\n${line}`,
  ),
];

const tokensOf = (text) => text.match(/[\w$]+|'[^'\n]*'|\s+|[^]/g);

/** A cut anywhere seldom parses, so most changes swap whole lines or single words. */
const CHANGES = {
  cut: (text, _, at) => text.slice(0, at % text.length),
  splice: (text, other, at, from) => text.slice(0, at % text.length) + other.slice(from % other.length),
  join: (text, other) => `${text}\n${other}`,
  dropLine: (text, _, at) =>
    text
      .split('\n')
      .filter((_, index, all) => index !== at % all.length)
      .join('\n'),
  swapWord(text, _, at, from) {
    const tokens = tokensOf(text) ?? [];
    const words = tokens.flatMap((token, index) => (/^[\w']/.test(token) ? index : []));
    return words.length > 0 ? tokens.with(words[at % words.length], tokens[words[from % words.length]]).join('') : text;
  },
};

const change = fc.tuple(
  fc.constantFrom('cut', 'splice', 'join', 'join', 'dropLine', ...Array(8).fill('swapWord')),
  fc.constantFrom(...SOURCES),
  fc.nat(),
  fc.nat(),
);
const file = fc.record({
  source: fc.constantFrom(...SOURCES),
  changes: fc.array(change, { minLength: 1, maxLength: 3 }),
  ending: fc.constantFrom('ts', 'ts', 'tsx', 'js', 'vue', 'svelte'),
});

test('whatever the source, a scan ends with a result', async () => {
  let [calls, broken] = [0, 0];
  const samples = fc.sample(fc.array(file, { minLength: 40, maxLength: 40 }), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: 15 * Number(process.env.ROUNDS ?? 1),
  });
  for (const files of samples) {
    const entries = files.map(({ source, changes, ending }, index) => {
      const whole =
        /vue|svelte/.test(ending) && !source.includes('<script')
          ? `<script lang="ts">\n${source}\n</script>\n<p>a</p>`
          : source;
      return [
        `a${index}.${ending}`,
        changes.reduce((text, [name, ...rest]) => CHANGES[name](text || ' ', ...rest), whole),
      ];
    });
    const project = new Project(Object.fromEntries(entries));
    const result = await scanIn(project, { input: LIBRARY, checkTypes: true, dryRun: true });
    calls += result.calls.length;
    broken += result.warnings.filter(({ message }) => message.includes('does not parse')).length;
    // This reads what the parser can make of a broken file too.
    await project.generate({ input: LIBRARY, include: { usedIn: ['*'] } });
  }
  assert.ok(calls > 300 && broken > 50, `${calls} calls, ${broken} broken files`);
});

test.run();
