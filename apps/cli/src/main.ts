import { watchMemory } from '@bayesblocks/core'
import { exactArguments } from './files/names'
import { measureRoom } from './memory'
import { run } from './run'
import { standardStreams } from './standard-streams'

watchMemory(measureRoom)
run(exactArguments(process.argv.slice(2)), standardStreams()).then((code) => {
  process.exitCode = code
})
