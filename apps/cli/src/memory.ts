import { readFileSync } from 'node:fs'
import { freemem, totalmem } from 'node:os'
import type { MemoryRoom } from '@bayesblocks/core'

/** Each limit that Linux can set on a process, and the field of its status that counts against it. */
const PROCESS_LIMITS = [
  ['Max address space', 'VmSize', 'what the address-space limit (ulimit -v) leaves'],
  ['Max data size', 'VmData', 'what the data-size limit (ulimit -d) leaves'],
]

/** The least room that any limit leaves this process. */
export function measureRoom(): MemoryRoom {
  const used = process.memoryUsage.rss()
  // macOS counts as free only what no cache has borrowed.
  const free = process.platform === 'darwin' ? totalmem() - used : freemem()
  return [
    { bytes: free, limit: 'the free memory' },
    {
      bytes: (process.constrainedMemory() || Infinity) - used,
      limit: 'what the memory limit of the container or job (cgroup) leaves',
    },
    ...roomsOfProcess(),
  ].reduce((least, room) => (room.bytes < least.bytes ? room : least))
}

/** The room under each limit that `ulimit` has set. */
export function roomsOfProcess(): MemoryRoom[] {
  return roomsUnder(readOwn('limits'), readOwn('status'))
}

/** The room under each limit that is set, from the texts of /proc/self/limits and status. */
export function roomsUnder(limits: string, status: string): MemoryRoom[] {
  return PROCESS_LIMITS.flatMap(([name, field, limit]) => {
    const most = new RegExp(`^${name} +(\\d+)`, 'm').exec(limits)
    const used = new RegExp(`^${field}:\\s+(\\d+) kB`, 'm').exec(status)
    return most && used ? [{ bytes: Number(most[1]) - 1024 * Number(used[1]), limit }] : []
  })
}

function readOwn(name: string): string {
  try {
    return readFileSync(`/proc/self/${name}`, 'utf8')
  } catch {
    return ''
  }
}
