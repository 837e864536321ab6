/** Bytecode holds only the functions that have run, so it is gathered over this many runs. */
export const LEARNING_RUNS = 4
