// The reference engine: slow, and exact but for Monte Carlo error. It averages the means and
// covariances of the chain's conditional Gaussians, which is far more precise than averaging draws.

import { addScaled, Cholesky, gram, Matrix, standardDeviation, transpose } from '#numerics';
import { because, type Diagnostics, type Engine } from '../../engine.js';
import { FactoredPosterior } from '../../gaussian/factored-posterior.js';
import { jitterWarnings, solverFor } from '../../gaussian/representation.js';
import { groupIndices, unsupportedPrior } from '../../model.js';
import { Chain } from './chain.js';

const LARGEST_DIMENSION = 512;
/** Small models, whose draws are cheap, get more. */
const defaultDraws = (size: number): number => (size <= 64 ? 20_000 : 4000);
const BATCHES = 20;
/** The most Monte Carlo error in a mean, in posterior standard deviations, that counts as settled. */
const TOLERANCE = 0.1;

export const gibbs: Engine = {
  summary: 'The same model as ep by sampling, as a slow reference.',
  takesDigests: true,
  version: 1,
  rowLimit: () => Infinity,

  refusal(model) {
    const dimension = groupIndices(model).length;
    return because(
      dimension > LARGEST_DIMENSION
        ? `it samples at most ${LARGEST_DIMENSION} coefficients, and this model has ${dimension}`
        : unsupportedPrior(model, 'drawPrecision'),
    );
  },

  fit(model, data, { random, warmStart, maxIterations = defaultDraws(data.rows.columns) }) {
    const size = data.rows.columns;
    const batchSize = Math.ceil(maxIterations / BATCHES);
    const draws = batchSize * BATCHES;
    const chain = new Chain(model, solverFor(data), random, warmStart?.scales);
    for (let burnIn = 0; burnIn < draws / 4; burnIn++) chain.step(true);

    const means = new Matrix(draws, size);
    const covariance = new Matrix(size, size);
    const squaredScales = new Float64Array(chain.scales.length);
    let jitter = 0;
    for (let draw = 0; draw < draws; draw++) {
      const solution = chain.step(false);
      means.row(draw).set(solution.mean);
      addScaled(covariance.data, 1 / draws, solution.posterior().blockCovariance(0, size).data);
      addScaled(
        squaredScales,
        1 / draws,
        chain.scales.map((scale) => scale * scale),
      );
      jitter = Math.max(jitter, solution.jitter);
    }

    // Var a = E Var[a | precisions] + Var E[a | precisions]
    const mean = averageRow(means);
    for (let draw = 0; draw < draws; draw++) addScaled(means.row(draw), -1, mean);
    addScaled(covariance.data, 1 / draws, gram(transpose(means)).data);
    return {
      scales: Array.from(squaredScales, Math.sqrt),
      logEvidence: null,
      diagnostics: diagnose(draws, monteCarloError(means, covariance.diagonal()), jitter),
      parameters: { mean: [...mean], covariance: [...covariance.data] },
    };
  },

  findings(_model, _data, { scales, parameters: { mean, covariance } }) {
    const matrix = new Matrix(mean.length, mean.length, Float64Array.from(covariance));
    const posterior = FactoredPosterior.fromRoot(
      Float64Array.from(mean),
      scales[0],
      Cholesky.of(matrix).lower,
    );
    return () => ({ posterior });
  },
};

function averageRow(matrix: Matrix): Float64Array {
  return matrix.transposeTimes(new Float64Array(matrix.rows).fill(1 / matrix.rows));
}

/** The largest standard error of a mean, by batch means, in posterior standard deviations. */
function monteCarloError(means: Matrix, variances: Float64Array): number {
  const length = means.rows / BATCHES;
  const batches = Array.from({ length: BATCHES }, (_, k) =>
    averageRow(means.rowRange(k * length, (k + 1) * length)),
  );
  const errors = variances.map(
    (variance, j) =>
      standardDeviation(batches.map((batch) => batch[j])) / Math.sqrt(BATCHES * variance),
  );
  return Math.max(...errors);
}

function diagnose(draws: number, error: number, jitter: number): Diagnostics {
  const converged = error < TOLERANCE;
  const warnings = jitterWarnings(jitter);
  if (!converged) {
    warnings.push(
      `After ${draws} draws, a mean may still be off by ${error.toPrecision(2)} standard deviations. ` +
        'Treat means and intervals as rough. Raise model.maxIterations, or use the ep engine.',
    );
  }
  return { converged, iterations: draws, warnings, details: { monteCarloError: error } };
}
