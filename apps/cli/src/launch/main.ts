#!/usr/bin/env node
import { storeBytecode } from './bytecode'
import { load } from './load'

process.on('exit', storeBytecode)
load('./command.js')
