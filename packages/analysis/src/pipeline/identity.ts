import type { Dataset, ReportInput } from '@bayesblocks/core'

/** Who observed what, and where the times hold, as far as all the data sets say the same. */
export function identityOf(
  datasets: readonly Dataset[],
): Pick<ReportInput, 'identity' | 'timeReference'> {
  const identity = shared(datasets.map((one) => one.identity ?? {}))
  return {
    ...shared(datasets.map(({ timeReference }) => ({ timeReference }))),
    ...(Object.keys(identity).length > 0 && { identity }),
  }
}

function shared([first, ...others]: Record<string, string | undefined>[]) {
  return Object.fromEntries(
    Object.entries(first).filter(
      ([key, value]) => value !== undefined && others.every((other) => other[key] === value),
    ),
  )
}
