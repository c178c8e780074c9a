// Sparse non-negative least squares by reweighting (Fedorov et al., Signal Process. 146:79, 2018, type I). It minimises
// ‖y − Xa‖²/2σ² + Σ log(aᵖ + εᵖ)/p over a ≥ 0, for p = 1 or 2. Each step minimises a bound that touches at the last estimate.

import {
  addScaled,
  Cholesky,
  dot,
  gram,
  Matrix,
  mean,
  placeOfLargest,
  rootMeanSquare,
  sum,
  transpose,
  upTo,
} from '#numerics';
import { z } from 'zod';
import type { Data, Scale } from '../model.js';
import { logStep } from '../scale-step.js';
import { linearBasis } from './basis.js';
import { binaryRefusal, type Learner, sizeRefusal } from './learner.js';

const MOST_INPUTS = 2000;
/** ε falls geometrically, from the size of a typical coefficient to this share of it. */
const SOFTENING = { steps: 12, least: 0.01 };
const FURTHER_STEPS = 4;

/** Minimises ½·aᵀGa − bᵀa over a ≥ 0, from a feasible start (Lawson and Hanson, "Solving least squares problems", 1974, ch. 23). */
export function nonNegativeMinimum(
  curvature: Matrix,
  pull: Float64Array,
  start: Float64Array,
): Float64Array {
  const point = start.slice();
  let free = upTo(pull.length).filter((j) => point[j] > 0);
  const least = 1e-11 * Math.max(...pull.map(Math.abs));
  for (let step = 0; step < 10 * pull.length; step++) {
    const own = free;
    const block = Matrix.of(
      own.length,
      own.length,
      (a, b) => curvature.get(own[a], own[b]) * (a === b ? 1 + 1e-11 : 1),
    );
    const target = Cholesky.of(block).solve(Float64Array.from(own, (j) => pull[j]));
    const reaches = own.map((j, a) => (target[a] > 0 ? 1 : point[j] / (point[j] - target[a] || 1)));
    const reach = Math.min(1, ...reaches);
    own.forEach(
      (j, a) =>
        (point[j] =
          reaches[a] <= reach && target[a] <= 0 ? 0 : point[j] + reach * (target[a] - point[j])),
    );
    free = own.filter((j) => point[j] > 0);
    if (reach < 1 && reach > 0) continue;
    const slopes = pull.slice();
    for (const j of free) addScaled(slopes, -point[j], curvature.row(j));
    for (const j of own) slopes[j] = 0;
    const best = placeOfLargest(slopes);
    if (slopes[best] <= least) break;
    free.push(best);
  }
  return point;
}

/** One step of reweighting. It never raises the objective. */
export function reweighted(
  { curvature, pull }: { curvature: Matrix; pull: Float64Array },
  point: Float64Array,
  { noise, softening, power }: { noise: number; softening: number; power: 1 | 2 },
): Float64Array {
  const weights = point.map((entry) => noise ** 2 / (entry ** power + softening ** power));
  return power === 1
    ? nonNegativeMinimum(
        curvature,
        pull.map((entry, j) => entry - weights[j]),
        point,
      )
    : nonNegativeMinimum(curvature.clone().addToDiagonal(weights), pull, point);
}

export function sparseNonNegative(
  { rows, values }: Data,
  scale: Scale,
  power: 1 | 2,
): { weights: Float64Array; noise: number } {
  const system = { curvature: gram(transpose(rows)), pull: rows.transposeTimes(values) };
  const typical =
    rootMeanSquare(values) /
      (rootMeanSquare(rows.data) * Math.sqrt(Math.min(rows.rows, rows.columns))) || 1;
  let [weights, noise] = [new Float64Array(rows.columns) as Float64Array, scale.guess];
  for (let step = 0; step <= SOFTENING.steps + FURTHER_STEPS; step++) {
    const softening = typical * SOFTENING.least ** Math.min(step / SOFTENING.steps, 1);
    weights = reweighted(system, weights, { noise, softening, power });
    const residual = rows.times(weights).map((fitted, i) => values[i] - fitted);
    const freedom = rows.rows - sum(weights.map((weight) => weight / (weight + softening)));
    noise *= Math.exp(
      logStep(scale, noise, { signal: dot(residual, residual) / noise ** 2, freedom }),
    );
  }
  return { weights, noise };
}

const options = z.strictObject({
  penalty: z
    .enum(['l1', 'l2'])
    .optional()
    .describe('The norm that is reweighted. Default: l1, which gives exact zeros.'),
});

export const nnls: Learner<typeof options> = {
  summary: 'Reweighted non-negative least squares: a sparse point estimate, with no uncertainty.',
  options,
  isLinear: true,
  cannotDesign:
    'it gives a point estimate with no variance, so it cannot say what a measurement would teach. Use rectified',
  isWorthTrying: () => false,
  refusal: (shape) => binaryRefusal(shape) ?? sizeRefusal(shape, 'inputs', MOST_INPUTS),
  learn({ inputs, targets }, { penalty }) {
    // The intercept may have either sign, so it is taken out first.
    const centres = inputs.columnSums().map((total) => total / (inputs.rows || 1));
    const level = mean(targets.values.data) || 0;
    const { weights, noise } = sparseNonNegative(
      {
        rows: Matrix.of(inputs.rows, inputs.columns, (i, j) => inputs.get(i, j) - centres[j]),
        values: targets.values.data.map((value) => value - level),
      },
      targets.noise,
      penalty === 'l2' ? 2 : 1,
    );
    const kept = upTo(inputs.columns).filter((j) => weights[j] > 0);
    const all = [level - dot(centres, weights), ...kept.map((j) => weights[j])];
    return {
      fitted: {
        basis: linearBasis(kept),
        weights: all.map((weight) => [weight]),
        root: all.map(() => []),
        noise: [[noise ** 2]],
        isBinary: false,
      },
      converged: true,
      logEvidence: null,
    };
  },
};
