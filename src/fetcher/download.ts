import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import type { Response } from 'node-fetch';
import { fail, messageOf, SwaggerTypeParserError, systemCode } from '../common/errors.js';
import { LIMITS, MAX_BYTES } from '../common/limits.js';
import { isHttpUrl } from '../common/paths.js';
import type { Uses } from '../config/options.js';
import { shownUrl } from '../document/documents.js';
import { agentFor, proxyFor } from './agent.js';
import type { Payload } from './local.js';
import { refuseSize } from './parse/measure.js';

const RETRY_DELAYS_MS = [200, 600];
const LONGEST_RETRY_AFTER_MS = 5000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const ACCEPT = 'application/json, application/yaml;q=0.9, */*;q=0.8';

export type DownloadOptions = Uses<'input' | 'headers' | 'timeout' | 'insecure'>;

export interface Download {
  url: URL;
  options: DownloadOptions;
  /** Throws if a redirect may not be followed. */
  checkRedirect?: (url: URL) => void;
}

/** A server's response, with its body if it is a success. */
interface Received {
  response: Response;
  bytes?: Buffer;
}

function inputUrlFor(url: URL, { input }: DownloadOptions): URL | undefined {
  const inputUrl = typeof input === 'string' && isHttpUrl(input) ? new URL(input) : undefined;
  return inputUrl?.origin === url.origin ? inputUrl : undefined;
}

function basicAuthorization({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}

/** node-fetch would decompress too, but it takes a stream that is cut short for a whole one. */
async function readBody(response: Response): Promise<Buffer> {
  const bytes = Buffer.from(await response.arrayBuffer());
  const encoding = response.headers.get('content-encoding')?.toLowerCase() ?? '';
  const decompress = encoding === 'br' ? brotliDecompressSync : /gzip|deflate/.test(encoding) && unzipSync;
  return decompress ? decompress(bytes, { maxOutputLength: MAX_BYTES }) : bytes;
}

async function request(url: URL, options: DownloadOptions, signal: AbortSignal): Promise<Received> {
  const inputUrl = inputUrlFor(url, options);
  const { default: fetch } = await import('node-fetch');
  const response = await fetch(url.origin + url.pathname + url.search, {
    headers: {
      accept: ACCEPT,
      'accept-encoding': 'gzip, br',
      ...basicAuthorization(inputUrl ?? url),
      ...(inputUrl && options.headers),
    },
    agent: await agentFor(url, options.insecure && inputUrl !== undefined, signal),
    redirect: 'manual',
    compress: false,
    size: MAX_BYTES,
    signal,
  });
  if (response.ok) return { response, bytes: await readBody(response) };
  (response.body as Readable | null)?.on('error', () => undefined).destroy();
  return { response };
}

const wasCutOff = (error: unknown): boolean =>
  /^(ECONNRESET|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/.test(systemCode(error));

/** `Retry-After` in milliseconds. It gives seconds or a date, which is by the server's clock. */
function delayAskedFor(headers: Response['headers']): number {
  const written = headers.get('retry-after') ?? '';
  if (Number.isFinite(Number(written))) return Number(written) * 1000;
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  return Date.parse(written) - now || 0;
}

async function requestWithRetries(url: URL, options: DownloadOptions, signal: AbortSignal): Promise<Received> {
  for (const delay of RETRY_DELAYS_MS) {
    let retryAfter = 0;
    try {
      const received = await request(url, options, signal);
      const { status, headers } = received.response;
      retryAfter = delayAskedFor(headers);
      if ((status !== 429 && status < 500) || retryAfter > LONGEST_RETRY_AFTER_MS) return received;
    } catch (error) {
      if (!wasCutOff(error)) throw error;
    }
    await sleep(Math.max(delay, retryAfter), undefined, { signal });
  }
  return request(url, options, signal);
}

function explainFailure(error: unknown, proxy: string | undefined): string {
  const code = systemCode(error);
  const peer = proxy ? `the proxy ${new URL(proxy).host}` : 'the server';
  if (code === 'ECONNREFUSED') return `the connection was refused. Is ${peer} running?`;
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return `${peer} was not found. Check its name and your network.`;
  if (wasCutOff(error)) return `${peer} kept closing the connection. Try again later.`;
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) {
    const cure = 'Point NODE_EXTRA_CA_CERTS at its CA certificate, or pass --insecure for a development server.';
    return `its certificate is not trusted (${code}). ${cure}`;
  }
  if (/^(Z_|ERR__ERROR)/.test(code))
    return 'its compressed body is cut short or damaged. Try again, or check the server.';
  if (code === 'EPROTO') return `${peer} does not seem to speak TLS. Try http:// in place of https://.`;
  return `${code || messageOf(error).replace(/https?:\/\/\S+/g, 'the address')}. Check the address and your network.`;
}

function explainStatus(status: number, sentHeaders: boolean): string {
  if (status === 407) return 'Put the user and password of the proxy in HTTP_PROXY or HTTPS_PROXY.';
  if (status !== 401 && status !== 403)
    return status === 429 || status >= 500 ? 'Try again later.' : 'Check the address.';
  const cure = "Pass valid credentials with --header 'Authorization: Bearer ${TOKEN}'.";
  return sentHeaders ? cure : `${cure} Headers go to the input's origin only, and this is another.`;
}

/** The content at a URL. A 404 or 410 gives nothing for a referenced document, and is an error for the input. */
export async function download({ url: start, options, checkRedirect }: Download): Promise<Payload | undefined> {
  const signal = AbortSignal.timeout(Math.min(Math.ceil(options.timeout * 1000), LONGEST_TIMER_MS));
  let url = start;
  const refuse = (reason: string): never => fail('input', `Cannot download ${shownUrl(url)}: ${reason}`);
  try {
    for (let redirects = 0; redirects <= LIMITS.redirects; redirects++) {
      const { response, bytes } = await requestWithRetries(url, options, signal);
      const { status, headers } = response;
      const charset = /charset="?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1];
      if (bytes) return { bytes, url: url.href, charset };
      const location = status < 400 && headers.get('location');
      if (!location) {
        if (checkRedirect && (status === 404 || status === 410)) return undefined;
        return refuse(`the server answered ${status}. ${explainStatus(status, !!inputUrlFor(url, options))}`);
      }
      const next = new URL(location, url);
      if (!isHttpUrl(next.href)) refuse('it redirects to an address that is not http(s).');
      checkRedirect?.(next);
      url = next;
    }
    return refuse(`it redirects more than ${LIMITS.redirects} times. Does it need a login? Pass one with --header.`);
  } catch (error) {
    if (error instanceof SwaggerTypeParserError) throw error;
    if (signal.aborted) refuse(`it timed out after ${options.timeout} s. Allow more with --timeout.`);
    const isTooLong = error instanceof Error && 'type' in error && error.type === 'max-size';
    if (isTooLong || systemCode(error) === 'ERR_BUFFER_TOO_LARGE') refuseSize(shownUrl(url));
    return refuse(explainFailure(error, await proxyFor(url)));
  }
}
