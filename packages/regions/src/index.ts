export { measureField } from './critical'
export { findRegions, type RegionOptions } from './find-regions'
export { type FieldKind, penaltyTerms } from './penalty'
export type { Points } from './points'
