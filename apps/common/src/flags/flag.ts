import type { Parser } from './parsers'

/** A flag, listed under its option's name: `falseAlarm` is `--false-alarm`. */
export interface Flag {
  help: string
  /** How the help shows the value. A switch has neither this nor a parser. */
  value?: string
  parser?: Parser<unknown>
  short?: string
  /** Whether it may be given many times, to make a list. */
  repeats?: true
}

/** Flags that the help shows under one title. */
export interface FlagGroup {
  title: string
  flags: Record<string, Flag>
}

/** The values of the flags of a group that were given. */
export type ValuesOf<G extends FlagGroup> = {
  [Name in keyof G['flags']]?: ValueOf<G['flags'][Name]>
}

type ValueOf<F> = F extends { parser: Parser<infer T> }
  ? F extends { repeats: true }
    ? T[]
    : T
  : true

/** A flag that takes a value. */
export function takes<T>(value: string, parser: Parser<T>, help: string) {
  return { value: `<${value}>`, parser, help }
}
