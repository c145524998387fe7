import type http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import tls from 'node:tls';
import { fail } from '../common/errors.js';

/** As in curl, an entry of `NO_PROXY` also covers its subdomains, and may be a range of addresses. */
function isExempt({ hostname }: URL): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  const family = net.isIPv6(host) ? 'ipv6' : 'ipv4';
  return (process.env.no_proxy || process.env.NO_PROXY || '')
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      const [, start = entry, bits] = /^(.*)\/(\d{1,3})$/.exec(entry) ?? [];
      if (!net.isIP(host)) return entry !== '' && `.${host}`.endsWith(entry.replace(/^\*?\.?/, '.'));
      if (bits === undefined || net.isIP(start) !== net.isIP(host) || Number(bits) > (family === 'ipv6' ? 128 : 32))
        return entry === host;
      const range = new net.BlockList();
      range.addSubnet(start, Number(bits), family);
      return range.check(host, family);
    });
}

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` choose for `url`. */
export async function proxyFor(url: URL): Promise<string | undefined> {
  const { getProxyForUrl } = await import('proxy-from-env');
  const proxy = getProxyForUrl(url.href);
  if (!proxy || isExempt(url)) return undefined;
  // A bare `host:port` is taken to have the target's scheme, but such proxies speak plain HTTP.
  const isWrittenOut = Object.values(process.env).includes(proxy);
  const address = isWrittenOut ? proxy : proxy.replace(/^https:/, 'http:');
  if (/^https?:/.test(address) && URL.canParse(address)) return address;
  const variable =
    Object.entries(process.env).find(([name, value]) => /proxy/i.test(name) && value && proxy.endsWith(value))?.[0] ??
    'HTTP_PROXY or HTTPS_PROXY';
  return fail(
    'input',
    `The proxy in ${variable} is not an http(s) URL. Correct it, or add ${url.hostname} to NO_PROXY.`,
  );
}

export async function agentFor(url: URL, insecure: boolean, signal: AbortSignal): Promise<http.Agent | undefined> {
  const proxy = await proxyFor(url);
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
