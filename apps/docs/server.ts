import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import sirv from 'sirv'

const SITE = join(import.meta.dirname, 'dist')

/**
 * Serves the built site to this machine alone, at `port` or, if that is taken, at any that is free.
 * VitePress's own preview takes no host, and listens on every interface. `origin` is what was bound.
 */
export async function serveSite(port: number) {
  if (!existsSync(SITE)) throw new Error('The site is not built; `npm run docs` builds it first.')
  const server = createServer(sirv(SITE, { dev: true }))
  const listen = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening')
  await listen(port).catch((error) =>
    error.code === 'EADDRINUSE' ? listen(0) : Promise.reject(error),
  )
  const bound = server.address() as AddressInfo
  return { origin: `http://${bound.address}:${bound.port}`, close: () => void server.close() }
}
