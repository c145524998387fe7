import { fail } from '../common/errors.js';

// Hiding a shorter text would garble every message that happens to contain it.
const SHORTEST_SECRET = 6;

/** Reads `${NAME}` from the environment, and keeps track of text that must stay out of messages. */
export class Secrets {
  readonly standIns = new Map<string, string>();

  hide(text: string, standIn = '***'): void {
    if (text.length < SHORTEST_SECRET) return;
    for (const form of [text, encodeURIComponent(Buffer.from(text).toString())]) {
      if (!this.standIns.has(form)) this.standIns.set(form, standIn);
    }
  }

  expand(text: string, where: string): string {
    return text.replace(/\$\{(\w+)\}/g, (placeholder, name: string) => {
      const value = process.env[name];
      if (!value)
        fail(
          'options',
          `The environment variable ${name}, which ${where} reads, is not set or is empty. Set it first.`,
        );
      this.hide(value, placeholder);
      return value;
    });
  }
}

export function redact(text: string, secrets: ReadonlyMap<string, string>): string {
  return [...secrets]
    .sort(([a], [b]) => b.length - a.length)
    .reduce((result, [secret, standIn]) => result.split(secret).join(standIn), text);
}
