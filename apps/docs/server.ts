import { existsSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { preview } from 'vite'

/**
 * Serves a built site to this machine alone, at `port` or the next that is free. VitePress's own
 * preview takes no host, and listens on every interface. `origin` is what was really bound.
 */
export async function serveSite(port: number, site = join(import.meta.dirname, 'dist')) {
  if (!existsSync(site)) throw new Error('The site is not built; `npm run docs` builds it first.')
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    logLevel: 'warn',
    build: { outDir: site },
    preview: { host: '127.0.0.1', port, cors: false },
  })
  const bound = server.httpServer.address() as AddressInfo
  return { origin: `http://${bound.address}:${bound.port}`, close: () => server.close() }
}
