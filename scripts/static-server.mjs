import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, normalize } from 'node:path';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.html': 'text/html' };

/** Listens on loopback, and gives the origin and a way to stop. */
export async function listen(server, { port = 0, scheme = 'http' } = {}) {
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    origin: `${scheme}://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/**
 * Serves a built app, with `index.html` for every path that is not a file. `api` answers the paths
 * under `/api/` and `/accounts/`.
 */
export function serveApp(folder, { base = '/', headers = {}, port, api } = {}) {
  const server = createServer(async (request, response) => {
    if (api && /^\/(api|accounts)\//.test(request.url)) return api(request, response);
    const path = normalize(request.url.split('?')[0].slice(base.length - 1));
    const file = await readFile(join(folder, path)).catch(() => null);
    const type = (file && TYPES[extname(path)]) ?? 'text/html';
    response.writeHead(200, { 'content-type': type, ...headers });
    response.end(file ?? (await readFile(join(folder, 'index.html'))));
  });
  return listen(server, { port });
}
