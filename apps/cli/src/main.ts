#!/usr/bin/env node
import { exactArguments } from './files/names'
import { run } from './run'

process.exitCode = await run(exactArguments(process.argv.slice(2)), process)
