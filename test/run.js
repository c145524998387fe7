// Runs each test file in a process of its own: `node test/run.js [part of a file's name]`.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const files = fs
  .readdirSync(import.meta.dirname, { recursive: true })
  .filter((file) => file.endsWith('.test.js') && file.includes(process.argv[2] ?? ''));
const total = { passed: 0, failed: files.length === 0 ? 1 : 0 };

async function runFile(file) {
  const options = { env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' }, timeout: 400_000, maxBuffer: 1 << 26 };
  const { error, output } = await new Promise((resolve) =>
    execFile(process.execPath, [path.join(import.meta.dirname, file)], options, (error, stdout, stderr) =>
      resolve({ error, output: stdout + stderr }),
    ),
  );
  const count = (label) => Number(new RegExp(`${label}: +(\\d+)`).exec(output)?.[1] ?? 0);
  // A file that forgets `test.run()` exits with 0 and reports nothing.
  const failed = count('Total') - count('Passed') + count('Skipped') || Number(!!error || count('Total') === 0);
  total.passed += count('Passed');
  total.failed += failed;
  console.log(failed ? `FAIL ${file}\n${output || 'It ran no test.'}` : `ok   ${file} (${count('Passed')})`);
}

await Promise.all(
  Array.from({ length: os.availableParallelism() }, async () => {
    while (files.length > 0) await runFile(files.shift());
  }),
);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
