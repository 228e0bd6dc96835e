import { readFile } from 'node:fs/promises'
import { createServer, type IncomingMessage } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join } from 'node:path'
import { isFile, isInside } from '../../host/files'

/** The types that a browser does not tell by itself. */
export const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.mjs': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
}

/** Serves a folder on a free port of the loopback address. */
export async function serveFolder(folder: string): Promise<{ url: string; stop(): void }> {
  const server = createServer(async (request, response) => {
    try {
      const file = fileFor(folder, request)
      const body = await readFile(file!)
      const type = CONTENT_TYPES[extname(file!)] ?? 'application/octet-stream'
      response.writeHead(200, { 'content-type': type, 'cache-control': 'max-age=3600' }).end(body)
    } catch {
      response.writeHead(404).end()
    }
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    stop: () => server.close().closeAllConnections(),
  }
}

/** A build that was made for a sub-path asks for `/design/assets/a.js`, and has that file as `assets/a.js`. */
function fileFor(folder: string, { url }: IncomingMessage): string | undefined {
  const parts = decodeURIComponent(new URL(url!, 'http://127.0.0.1').pathname).split('/')
  return parts
    .map((_, at) => join(folder, ...parts.slice(at)))
    .find((it) => isInside(folder, it) && isFile(it))
}
