export { orthogonalPolynomials } from './bases/polynomials.js';
export type { Diagnostics, Engine, FitState, Posterior } from './engine.js';
export { type EngineName, engines } from './engines/registry.js';
export { conditioningRoot, measurementFactor } from './gaussian/factored-posterior.js';
export { type Data, known, type Model, type PriorGroup, type Scale } from './model.js';
export { priors, type PriorType } from './potentials/registry.js';
