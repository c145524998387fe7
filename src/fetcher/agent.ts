import type http from 'node:http';
import https from 'node:https';
import tls from 'node:tls';
import { getProxyForUrl } from 'proxy-from-env';
import { fail } from '../common/errors.js';

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` choose for `url`. */
export function proxyFor(url: URL): string | undefined {
  const proxy = getProxyForUrl(url.href);
  if (!proxy) return undefined;
  // A bare `host:port` is taken to have the target's scheme, but such proxies speak plain HTTP.
  const isWrittenOut = Object.values(process.env).includes(proxy);
  const address = isWrittenOut ? proxy : proxy.replace(/^https:/, 'http:');
  if (/^https?:/.test(address) && URL.canParse(address)) return address;
  return fail('input', 'The proxy in the environment is not an http(s) URL. Correct HTTP_PROXY or HTTPS_PROXY.');
}

export async function agentFor(url: URL, insecure: boolean, signal: AbortSignal): Promise<http.Agent | undefined> {
  const proxy = proxyFor(url);
  if (url.protocol === 'http:') {
    return proxy ? new (await import('http-proxy-agent')).HttpProxyAgent(proxy, { signal }) : undefined;
  }
  if (!proxy) return insecure ? new https.Agent({ rejectUnauthorized: false }) : undefined;
  const agent = new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, { signal });
  // The constructor's options reach the proxy only; these reach the server behind it. Left to itself, the agent
  // would check the certificate of an IP address against "localhost".
  const forServer: tls.ConnectionOptions = {
    checkServerIdentity: (_name, certificate) =>
      tls.checkServerIdentity(url.hostname.replace(/^\[|\]$/g, ''), certificate),
    ...(insecure && { rejectUnauthorized: false }),
  };
  const connect = agent.connect.bind(agent);
  agent.connect = (request, options) => connect(request, Object.assign({}, options, forServer));
  return agent;
}
