// Builds the wheel into `tarballs`.
import { resolve } from 'node:path'
import { buildWheel, findPython, TO_BUILD } from '@bayesblocks/testing/wheel'

const python = findPython(TO_BUILD)
if (python) console.log(buildWheel(python, resolve('tarballs')))
else {
  console.error(
    "The wheel needs Python 3.10 with build and hatchling: pip install build hatchling, or Debian's python3-build and python3-hatchling.",
  )
  process.exitCode = 1
}
