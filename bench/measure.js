import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

const ROUNDS = Number(process.env.ROUNDS ?? 7);
const REPORT_MEMORY = `process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`;

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

function runOnce(project, { args, prepare, exitCode = 0 }) {
  prepare?.();
  const start = performance.now();
  const options = { cwd: project.dir, stdio: ['ignore', 'pipe', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: 1 << 28 };
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ['-r', './memory.cjs', ...args], options);
  const seconds = (performance.now() - start) / 1000;
  if (status !== exitCode) throw new Error(`${args.join(' ')} failed:\n${stdout.slice(0, 2000)}${stderr}`);
  return { seconds, megabytes: Number(output[3]) / 1024, stdout };
}

/** Runs whole processes in turn, so that a slow spell of the machine hits them alike. */
export function race(project, contenders, rounds = ROUNDS) {
  fs.writeFileSync(project.path('memory.cjs'), REPORT_MEMORY);
  const runs = Array.from({ length: rounds }, () => contenders.map((contender) => runOnce(project, contender)));
  return contenders.map((_, index) => {
    const own = runs.map((round) => round[index]);
    return {
      all: own.map(({ seconds }) => seconds),
      seconds: median(own.map(({ seconds }) => seconds)),
      megabytes: Math.round(median(own.map(({ megabytes }) => megabytes))),
      stdout: own.at(-1).stdout,
    };
  });
}

/** The median, over the rounds, of how many times as long `a` took as `b`. */
export const ratio = (a, b, digits = 1) =>
  median(a.all.map((seconds, round) => seconds / b.all[round])).toFixed(digits);

export const shown = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes} MB`;
