import { unescape } from 'node:querystring';
import { fail } from '../common/errors.js';

// Hiding a shorter text would garble every message that happens to contain it.
const SHORTEST_SECRET = 6;
/** A message may cut a long secret short. This much of its start gives it away. */
const TELLING_START = 16;
const CREDENTIALS = /^['"]?(?:[a-z]+:\/\/)?([^\s/:@]+)(?::([^\s/]*))?@/i;
const SECRET_PARAMETER = /(?<=[?&][\w.-]{0,40}(?:key|token|secret|sig|pass|auth|code)[\w.-]{0,40}=)[^&#\s'"]+/gi;

/** Reads `${NAME}` from the environment, and keeps track of text that must stay out of messages. */
export class Secrets {
  readonly standIns = new Map<string, string>();

  hide(text: string, standIn = '***'): void {
    if (text.length < SHORTEST_SECRET) return;
    for (const form of [text, encodeURIComponent(Buffer.from(text).toString())]) {
      if (!this.standIns.has(form)) this.standIns.set(form, standIn);
    }
  }

  /** The password and the tokens of an address, also in the forms in which a server may repeat them. */
  hideInAddress(address: string): void {
    const [, user, password] = CREDENTIALS.exec(address) ?? [];
    const tokens = Array.from(address.matchAll(SECRET_PARAMETER), ([token]) => token);
    for (const secret of [password ?? '', ...tokens]) for (const form of [secret, unescape(secret)]) this.hide(form);
    if (user)
      this.hide(
        Buffer.from(unescape(`${user}:${password ?? ''}`))
          .toString('base64')
          .replace(/=+$/, ''),
      );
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

function without(text: string, secret: string, standIn: string): string {
  const start = secret.slice(0, TELLING_START);
  const [head, ...parts] = text.split(secret).join(standIn).split(start);
  const rest = (part: string): string => {
    let length = 0;
    while (length < part.length && part[length] === secret[start.length + length]) length++;
    // A part that goes on in its own way only begins alike, as two addresses may.
    // The ellipsis is escaped to keep the bundle ASCII, which loads quicker.
    return /^(\u2026|\n|$)/.test(part.slice(length, length + 1)) ? standIn + part.slice(length) : start + part;
  };
  return head + parts.map(rest).join('');
}

/** The text without the known secrets, and without the password or token of any address in it. */
export function redact(text: string, secrets: ReadonlyMap<string, string> = new Map()): string {
  return [...secrets]
    .sort(([a], [b]) => b.length - a.length)
    .reduce((result, [secret, standIn]) => without(result, secret, standIn), text)
    .replace(/(?<=\/\/[^\s/:@]{1,99}:)(?!\$\{)[^\s/]{1,999}(?=@)/g, '***')
    .replace(SECRET_PARAMETER, (token) => (token.startsWith('${') ? token : '***'));
}
