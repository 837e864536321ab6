#!/usr/bin/env node
import { watchMemory } from '@bayesblocks/core'
import { exactArguments } from './files/names'
import { measureRoom } from './memory'
import { run } from './run'

watchMemory(measureRoom)
process.exitCode = await run(exactArguments(process.argv.slice(2)), process)
