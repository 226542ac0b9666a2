import { AngularNodeAppEngine, isMainModule, writeResponseToNodeResponse } from '@angular/ssr/node';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';

if (isMainModule(import.meta.url)) {
  // Recent versions of Node have storages that all requests would share. Any use shows in the log.
  for (const name of ['sessionStorage', 'localStorage', 'history']) {
    Object.defineProperty(globalThis, name, { get: () => console.error(`touched ${name}`) });
  }

  const engine = new AngularNodeAppEngine();
  const server = createServer(async (request, response) => {
    if (/^\/[\w-]+\.js$/.test(request.url ?? '')) {
      const script = await readFile(new URL(`../browser${request.url}`, import.meta.url));
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
      return;
    }
    if (request.url === '/api/me') {
      // The server's own request has no cookie.
      const id = /user=([\w-]+)/.exec(request.headers.cookie ?? '')?.[1];
      const status = id ? 200 : Number(process.env['GUEST_STATUS']);
      response.writeHead(status, { 'content-type': 'application/json' });
      response.end(JSON.stringify(id ? { id, roles: ['ADMIN'] } : null));
      return;
    }
    const rendered = await engine.handle(request);
    if (rendered) await writeResponseToNodeResponse(rendered, response);
    else response.writeHead(404).end();
  });
  server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
}
