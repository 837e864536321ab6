import { storeBytecode } from './bytecode'
import { load } from './load'

process.on('exit', storeBytecode)
load('./python-entry.js')
