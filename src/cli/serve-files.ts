// Serves a fixed set of files from memory. No request ever reaches the file system.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { InputError } from '../base/input-error.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

const HEADERS = {
  // These two let the engine's threads share memory.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** Guards against DNS rebinding, in which the Host header has another site's name. A tunnel may change the port. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Serves until the process is told to stop, and returns the address. */
export async function serveFiles(files: ReadonlyMap<string, Uint8Array>, port = 0): Promise<string> {
  const server = createServer(({ method, url = '', headers }, response) => {
    const send = (status: number, body: string | Uint8Array, type = 'text/plain'): void =>
      void response.writeHead(status, { ...HEADERS, 'Content-Type': `${type}; charset=utf-8` }).end(body);
    if (!LOOPBACK_HOST.test(headers.host ?? '')) return send(403, 'Open the viewer at 127.0.0.1 or localhost.\n');
    if (method !== 'GET' && method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      return send(405, 'The viewer only hands out files.\n');
    }
    const name = url.split('?')[0].slice(1) || 'index.html';
    const bytes = files.get(name);
    return bytes ? send(200, bytes, TYPES[extname(name)]) : send(404, 'The viewer has no such file.\n');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const problem = { EADDRINUSE: 'is in use', EACCES: 'is not open to this user' }[error.code ?? ''];
    throw problem
      ? new InputError(`--port: ${port} ${problem}. Choose another, or leave it out for any free one.`)
      : error;
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
