export { needs, needsAstropy, needsChromium, needsFitsverify, needsRealData } from './needs'
export { findChromium, fitsverify, hasAstropy, realFile, realPath, runPython } from './outside'
