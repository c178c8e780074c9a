export { fromParts } from './complex-matrix.js';
export { compose, normalOf, onComplex } from './compose.js';
export { dense } from './dense.js';
export { differenceGains, differences } from './differences.js';
export { circulant, fourier } from './fourier.js';
export { cartesianSampling, lineCounts, lineSelection } from './lines.js';
export type { Operator } from './operator.js';
export { section, sparse, type SparseMatrix } from './sparse.js';
export { wavelet } from './wavelet.js';
