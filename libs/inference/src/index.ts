export { orthogonalPolynomials } from './bases/polynomials.js';
export type { Findings, FitOptions, FitState, Posterior, Refusal } from './engine.js';
export { type EngineName, engines } from './engines/registry.js';
export { FactoredPosterior } from './gaussian/factored-posterior.js';
export {
  type Data,
  isAtFloor,
  known,
  type Model,
  type PriorGroup,
  type Scale,
  type Tasks,
} from './model.js';
export { priors } from './potentials/registry.js';
export { laplaceBound } from './potentials/laplace.js';
export { DoubleLoop } from './variational/double-loop.js';
export {
  exactRoots,
  lanczosRoots,
  type CovarianceRoots,
  perturbedRoots,
  splitRoots,
} from './variational/roots.js';
export { directStep, dualStep, refinedStep } from './variational/linear-steps.js';
export { minimiseBySplitting, type SplitModel } from './variational/splitting.js';
export type { OperatorModel } from './variational/model.js';
export { logisticBound } from './potentials/logistic.js';
export { type Belief, beliefOfTasks, linearBelief, type Projection } from './belief.js';
export { noiseVariances, type Point, type Points } from './process/evidence.js';
export { type Axis, categoryAxis, quantityAxis } from './process/kernels/axes.js';
export { type BlockedCovariance, NO_BLOCK, withBlocks } from './process/kernels/blocks.js';
export { CONSTANT, type ProductCovariance, productKernel } from './process/kernels/product.js';
export { fitProcess, type Process, PROCESS_VERSION } from './process/learning.js';
export { type NoiseModel, ProcessPosterior, remainingCovariance } from './process/posterior.js';
export { labelBelief } from './labels/belief.js';
export { fitLabels } from './labels/fit.js';
export { chanceMoments, entropyOf, expectedChance, labelGain, labelLinks } from './labels/links.js';
export type { LabelFit, LabelModel } from './labels/model.js';
export { rowCountOf, rowsAt, squaredDistances } from './labels/rows.js';
export { fitImage, type ImageData } from './images/fit.js';
export { fullDepth } from './images/prior.js';
export type { ImageSystem } from './images/system.js';
export { networkGains } from './network/gains.js';
export {
  type Experiments,
  type Intervention,
  type NetworkDraw,
  steadyState,
} from './network/model.js';
export { type Chain, sampleNetwork } from './network/sampler.js';
export { type Fitted, fitted } from './learners/fitted.js';
export type { Learned, TableShape } from './learners/learner.js';
export { Predictor } from './learners/prediction.js';
export { type LearnerName, learners } from './learners/registry.js';
export { atUncertainInput } from './learners/uncertain-inputs.js';
export { doubtfulWarnings, safeScore } from './relevance/selection.js';
export { learnSparsely } from './relevance/learn.js';
export { averageOf, takingTasks } from './tasks.js';
export { recoverTogether } from './engines/multitask/covariance-free.js';
export { type Component, type TaskCovariance, taskKernel } from './process/kernels/tasks.js';
export { sparseNonNegative } from './learners/nnls.js';
