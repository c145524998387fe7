import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { pause } from '../../output/disk.js';
import { STOP_SIGNALS } from '../source/save.js';

/** A checker makes many short-lived objects, and with this spends less time on collecting them. */
const LARGER_YOUNG_HEAP = '--max-semi-space-size=64';
const MOST_ATTEMPTS = 20;
const PAUSE_MS = 50;

const HAS_PROCESS_GROUPS = process.platform !== 'win32';

/** TypeScript 7's script starts a native program, which would live on and write to the folder again. */
function killWithChildren(child: ChildProcess): void {
  try {
    process.kill(HAS_PROCESS_GROUPS ? -child.pid! : child.pid!, 'SIGKILL');
  } catch {
    // It has ended already, or never started.
  }
}

/** A temporary folder, and the processes that work in it. Both are removed when the work ends, also after Ctrl-C. */
export class Scratch {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'swagger-type-parser-')));
  private readonly running = new Set<ChildProcess>();

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.remove();
    // With no other listener, the signal now ends the process as it would have.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };

  constructor() {
    for (const signal of STOP_SIGNALS) process.on(signal, this.onSignal);
  }

  /** Runs a script with this Node, and gives all that it printed. */
  run(script: string, args: readonly string[], cwd: string): Promise<{ output: string; hasFailed: boolean }> {
    return new Promise((resolve) => {
      const child = spawn(process.execPath, [LARGER_YOUNG_HEAP, script, ...args], {
        cwd,
        stdio: ['ignore', 'pipe', 'pipe'],
        detached: HAS_PROCESS_GROUPS,
      });
      const texts = ['', ''];
      this.running.add(child);
      [child.stdout, child.stderr].forEach((stream, index) =>
        stream.setEncoding('utf8').on('data', (text: string) => (texts[index] += text)),
      );
      child.on('error', (error) => resolve({ output: error.message, hasFailed: true }));
      child.on('close', (code) => {
        this.running.delete(child);
        resolve({ output: stripVTControlCharacters(texts.join('\n')), hasFailed: code !== 0 });
      });
    });
  }

  remove(): void {
    for (const signal of STOP_SIGNALS) process.off(signal, this.onSignal);
    for (const child of this.running) killWithChildren(child);
    // A checker that is being killed may still write a file, which Node's own retries would not remove.
    for (let attempt = 1; fs.existsSync(this.folder); attempt++) {
      try {
        fs.rmSync(this.folder, { recursive: true, force: true });
      } catch (error) {
        if (attempt === MOST_ATTEMPTS) throw error;
        pause(PAUSE_MS);
      }
    }
  }
}
