// A web server with no knowledge of WebAssembly: a folder's files, and whatever routes a test adds.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript" };

export async function serveFolder(folder: string, { headers = {}, routes = {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    if (routes[pathname]) return routes[pathname](response);
    const content = await readFile(join(folder, pathname)).catch(() => undefined);
    if (content) response.writeHead(200, { "content-type": TYPES[extname(pathname)], ...headers }).end(content);
    else response.writeHead(pathname === "/favicon.ico" ? 204 : 404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  function stop(): void {
    server.close();
    server.closeAllConnections();
  }
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}
