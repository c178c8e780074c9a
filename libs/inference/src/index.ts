export { orthogonalPolynomials } from './bases/polynomials.js';
export type { Diagnostics, Engine, FitOptions, FitState, Posterior } from './engine.js';
export { type EngineName, engines } from './engines/registry.js';
export { conditioningRoot, measurementFactor } from './gaussian/factored-posterior.js';
export { type Data, isAtFloor, known, type Model, type PriorGroup, type Scale } from './model.js';
export { priors, type PriorType } from './potentials/registry.js';
export { laplaceBound } from './potentials/laplace.js';
export { DoubleLoop, type OuterStep } from './variational/double-loop.js';
export {
  exactRoots,
  lanczosRoots,
  type CovarianceRoots,
  perturbedRoots,
} from './variational/roots.js';
export { minimiseBySplitting } from './variational/splitting.js';
export type { OperatorModel } from './variational/model.js';
export { logisticBound } from './potentials/logistic.js';
