// Real servers on the loopback interface.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { Project } from './project.js';

export async function serve(handler, { tls, port = 0 } = {}) {
  const requests = [];
  const listener = (request, response) => {
    requests.push(request);
    handler(request, response, requests.length);
  };
  const server = (tls ? https.createServer(tls, listener) : http.createServer(listener)).listen(port, '127.0.0.1');
  await once(server.unref(), 'listening');
  server.on('connection', (socket) => socket.unref());
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  const address = server.address();
  return { server, requests, close, port: address.port, url: `http${tls ? 's' : ''}://127.0.0.1:${address.port}` };
}

export const sending = (value) => (_request, response) => response.end(JSON.stringify(value));

/** A forward proxy, which reaches nothing but the loopback interface. */
export async function serveProxy() {
  const proxy = await serve((request, response) => {
    const { port, pathname } = new URL(request.url);
    http.get({ host: '127.0.0.1', port, path: pathname }, (answer) => answer.pipe(response));
  });
  proxy.server.on('connect', (request, client) => {
    proxy.requests.push(request);
    const target = net.connect(Number(request.url.split(':')[1]), '127.0.0.1', () => {
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      client.pipe(target).pipe(client);
    });
    for (const socket of [client, target.unref()]) socket.on('error', () => {});
  });
  return proxy;
}

export function selfSignedCertificate() {
  const folder = new Project();
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test
    -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem`;
  execFileSync('openssl', args.split(/\s+/), { cwd: folder.dir, stdio: 'ignore' });
  return { key: folder.read('key.pem'), cert: folder.read('cert.pem'), file: folder.path('cert.pem') };
}
