// Rectified sparse Bayesian learning, for coefficients that cannot be negative. EM sets each prior variance to the mean of
// E[a²] over the tasks. Cutting the marginals one by one gives no joint covariance, so design uses the best linear estimate's.

import { dot, rootMeanSquare, sum } from '#numerics';
import { z } from 'zod';
import { because, diagnosed, type Engine } from '../../engine.js';
import { conditionerOf, floorOf, logBayesFactor } from '../../gaussian/conditional.js';
import { gaussianPosterior } from '../../gaussian/given-variances.js';
import { factorisableRows } from '../../gaussian/representation.js';
import { type Data, heldCoefficients, scalesMatching, usualVariances } from '../../model.js';
import { logStep } from '../../scale-step.js';
import { averageOf, byTask, splitByTask } from '../../tasks.js';
import { HALF, methods, truncated } from './moments.js';

/** Of a coefficient's usual variance. */
const PRUNED_BELOW = 1e-4;
/** Of the size of the coefficients. Sampled moments keep moving by more. */
const TOLERANCE = { exact: 1e-4, sampled: 0.01 };
const FEWEST_STEPS = { exact: 10, sampled: 300 };
const SAMPLED_STEP = 0.4;

/** The iterative E-steps cannot move along a thin posterior, so their noise comes down slowly from this share of the values. */
const HAZE = { first: 0.3, fall: 0.97 };

const options = z.strictObject({
  moments: z
    .enum(Object.keys(methods) as [keyof typeof methods])
    .optional()
    .describe(
      'The E-step. gamp needs rows of independent entries about zero, and mcmc is slow. Default: diagonal.',
    ),
});

export const rectified: Engine = {
  summary:
    'Rectified sparse Bayesian learning: a few inputs, with weights that cannot be negative.',
  version: 1,
  hasSpikes: true,
  options,
  sharesTasks: true,
  isWorthTrying: ({ isStudy }) => Boolean(isStudy),
  refusal: ({ groups }) =>
    because(
      groups.some(({ isUnordered }) => isUnordered) &&
        'the effects of factors are contrasts, which have both signs',
    ),
  rowLimit: factorisableRows,

  fit(model, data, { random, maxIterations = 1000, options: given = {} }) {
    const { moments: method = 'diagonal' } = options.parse(given);
    const [usual, held, tasks] = [
      usualVariances(model),
      heldCoefficients(model),
      splitByTask(data),
    ];
    const measured = tasks.filter(({ rows }) => rows.rows > 0);
    const steps = measured.map((task) => methods[method](task, held, random));
    const kind = method === 'mcmc' ? 'sampled' : 'exact';
    let [variances, noise] = [usual, model.noise.guess];
    let [iterations, converged] = [0, measured.length === 0];
    const conditioners = measured.map(conditionerOf);
    while (!converged && iterations < maxIterations) {
      iterations++;
      const haze =
        method === 'mcmc' || method === 'gamp'
          ? HAZE.first * rootMeanSquare(data.values) * HAZE.fall ** iterations
          : 0;
      const moments = steps.map((step) => step(variances, Math.max(noise, haze)));
      const squares = averageOf(
        moments.map(({ mean, variance }) => mean.map((centre, j) => centre ** 2 + variance[j])),
      );
      // A few draws scatter widely, and a variance that chance takes to zero never returns.
      if (kind === 'sampled')
        squares.forEach(
          (square, j) => (squares[j] = variances[j] + SAMPLED_STEP * (square - variances[j])),
        );
      if (!squares.every(Number.isFinite)) break;
      const next = squares.map((square, j) =>
        held[j] ? usual[j] : square < PRUNED_BELOW * usual[j] && square < variances[j] ? 0 : square,
      );
      const solved =
        model.noise.spread > 0 ? conditioners.map((condition) => condition(variances, noise)) : [];
      const change = logStep(model.noise, noise, {
        signal: sum(solved.map(({ residualSquares }) => residualSquares)) / noise ** 2,
        freedom: data.rows.rows - sum(solved.map(({ determined }) => determined)),
      });
      const gaps = next.map((variance, j) => Math.sqrt(variance) - Math.sqrt(variances[j]));
      const moved = Math.sqrt(dot(gaps, gaps) / (sum(variances.filter((_, j) => !held[j])) || 1));
      converged =
        haze < noise &&
        iterations >= FEWEST_STEPS[kind] &&
        Math.max(moved, Math.abs(change) / 10) < TOLERANCE[kind];
      [variances, noise] = [next, noise * Math.exp(change)];
    }

    const solved = tasks.map((task) => conditionerOf(task)(variances, noise));
    const kept = variances.filter((variance, j) => variance > 0 && !held[j]).length;
    return {
      scales: [noise, ...scalesMatching(model, variances)],
      logEvidence: null,
      determined: sum(solved.map(({ determined }) => determined)),
      diagnostics: diagnosed(
        'Rectified learning',
        { converged, iterations },
        { size: variances.filter(Boolean).length },
      ),
      parameters: { variances: [...variances], kept: [kept] },
    };
  },

  findings(model, data, { scales: [noise], parameters }) {
    const [usual, held, tasks] = [
      usualVariances(model),
      heldCoefficients(model),
      splitByTask(data),
    ];
    const variances = Float64Array.from(parameters.variances);
    const posteriorOf = (task: Data): ReturnType<typeof gaussianPosterior> => {
      const solved = conditionerOf(task)(variances, noise);
      const floored = variances.map((variance, j) => {
        if (held[j]) return variance;
        const logFactor = logBayesFactor(
          solved.sparsities[j],
          Math.max(solved.qualities[j], 0),
          usual[j],
        );
        return HALF.variance * Math.max(variance, floorOf(usual[j], logFactor, parameters.kept[0]));
      });
      return gaussianPosterior(task.rows, truncated(solved, held).mean, floored, noise);
    };
    return byTask(data, (t) => ({
      posterior: posteriorOf(tasks[t]),
      nonNegative: held.map((isHeld) => !isHeld),
    }));
  },
};
