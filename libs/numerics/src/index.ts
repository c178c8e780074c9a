export { AndersonMixer } from './anderson.js';
export type { BackendName } from './backends/backend.js';
export { backend, selectBackend } from './backends/selection.js';
export { Cholesky, NotPositiveDefiniteError } from './cholesky.js';
export { eigenpairs, tridiagonalEigenpairs } from './eigen.js';
export { absorbRow } from './givens.js';
export { groupedBy, placesByKey } from './groups.js';
export { reachOf } from './intervals.js';
export { leadingEigenpair } from './lanczos.js';
export { Matrix, type PlainMatrix } from './matrix.js';
export {
  LOG_TWO_PI,
  logNormalDensity,
  normalCumulative,
  normalQuantile,
  normalTail,
} from './normal.js';
export { gram, multiply, transpose } from './products.js';
export { Random } from './random.js';
export {
  clamp,
  mean,
  median,
  placeOfLargest,
  rootMeanSquare,
  sigmoid,
  softmax,
  softplus,
  standardDeviation,
  sum,
} from './statistics.js';
export {
  addScaled,
  dot,
  evenlySpread,
  joined,
  norm,
  normalised,
  orthogonalise,
  upTo,
} from './vector.js';
export {
  ConjugateGradients,
  type LinearMap,
  type LinearSystem,
  type SolveLimits,
} from './simd/conjugate-gradients.js';
export { downdatedNorms } from './simd/downdate.js';
export { Orders, type OrderWeights } from './simd/orders.js';
export { AxisFft, type ImageShape } from './simd/fft.js';
export { Gridding } from './simd/gridding.js';
export { withWorkspace, type Workspace } from './simd/workspace.js';
export { minimise, type Objective } from './minimise.js';
