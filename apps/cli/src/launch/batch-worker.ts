import { load } from './load'

load('./worker.js')
