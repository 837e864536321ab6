// The searches for channels and for a shortest block. The build for browsers takes `compact.ts` instead.
export { searchJointly } from '../joint/search'
export { searchDelayed } from './delayed'
