// The double loop on an image measured by dense patterns. Each step solves for the mean and some draws together, and
// moves the bounds and the priors' scales. It leaves the noise alone: a Laplace prior would rather take it for detail.

import {
  dot,
  type ImageShape,
  Matrix,
  mean,
  multiply,
  type PlainMatrix,
  Random,
  rootMeanSquare,
  transpose,
} from '#numerics';
import type { Scale } from '../model.js';
import { logStep } from '../scale-step.js';
import { firstScales } from './first-scales.js';
import { type ImagePrior, type ImageTerm, SmoothPrior, termsOf } from './prior.js';
import { firstPatterns, ImageSystem, patternsOf } from './system.js';

const [STEPS, DRAWS] = [6, 7];
const [STEP_LIMITS, FINAL_LIMITS] = [
  { maxSteps: 5, tolerance: 0.05 },
  { maxSteps: 15, tolerance: 0.02 },
];
/** Of each variance, in a bound. The whole of it blurs the edges that the mean shows, and that a design should follow. */
const VARIANCE_SHARE = 0.1;

export interface ImageData {
  readonly shape: ImageShape;
  readonly priors: readonly ImagePrior[];
  readonly noise?: number;
  /** The measured patterns, and then any that are only planned. */
  readonly rows: PlainMatrix;
  readonly values: Float64Array;
}

export interface ImageFit {
  readonly mean: Float64Array;
  /** Of each prior's potential. */
  readonly scales: readonly number[];
  readonly iterations: number;
  /** The root mean square of the last step's changes to the precisions, as fractions. */
  readonly change: number;
  /** It counts the planned patterns too. */
  readonly system: ImageSystem;
}

export function fitImage({ shape, priors, noise: given, rows, values }: ImageData): ImageFit {
  const [smooth, terms] = [new SmoothPrior(shape), termsOf(shape, priors)];
  const all = patternsOf(smooth, Matrix.from(rows));
  const patterns = firstPatterns(all, values.length);
  const { gradient, noise } = firstScales(patterns, values, given);
  const priorScales = terms.map((term): Scale => ({ guess: gradient / term.share, spread: 0.7 }));
  let scales = priorScales.map(({ guess }) => guess);
  let precisions: Float64Array[] = terms.map((term) =>
    new Float64Array(rows.columns).fill(term.share / gradient ** 2),
  );
  let [start, change]: [Matrix | undefined, number] = [undefined, 0];
  const measured = new Matrix(1, values.length, values);
  const nothing = new Matrix(1, rows.columns);

  for (let step = 0; step < STEPS && values.length > 1; step++) {
    const system = new ImageSystem({ smooth, terms, precisions, noise }, patterns);
    const perturbed = system.perturbations(DRAWS, new Random('image'));
    const targets = Matrix.stacked(measured, perturbed.values);
    const solved: Matrix = system.solve(Matrix.stacked(nothing, perturbed.sides), STEP_LIMITS, {
      values: targets,
      start,
    });
    // A draw misses its own perturbed values by as many noise variances as the data leave undetermined.
    const misses = multiply(solved, transpose(patterns.rows));
    misses.data.forEach((fitted, k) => (misses.data[k] = (fitted - targets.data[k]) / noise));
    const squares = misses.rowSquaredNorms();
    const freedom = Math.min(mean(squares.subarray(1)), values.length);

    const moments = terms.map((term) => groupSquares(term, solved));
    const signal = moments.reduce((total, { ofMean }, t) => total + dot(ofMean, precisions[t]), 0);
    const growth = Math.exp(
      logStep(priorScales[0], scales[0], { signal, freedom: values.length - freedom }),
    );
    scales = scales.map((scale) => scale * growth);
    const next = moments.map(({ ofMean, variances }, t) => {
      // The coarsest wavelets have no weight, and so no variance.
      const least = 1e-4 * mean(variances);
      return ofMean.map(
        (square, j) =>
          1 / (scales[t] * Math.sqrt(square + VARIANCE_SHARE * growth ** 2 * variances[j] + least)),
      );
    });
    change = rootMeanSquare(next[0].map((precision, j) => Math.log(precision / precisions[0][j])));
    [precisions, start] = [next, solved];
  }

  const gaussian = { smooth, terms, precisions, noise };
  const system = new ImageSystem(gaussian, patterns);
  return {
    mean: system.solve(nothing, FINAL_LIMITS, { values: measured, start: start?.rowRange(0, 1) })
      .data,
    scales,
    iterations: start ? STEPS : 0,
    change,
    system: rows.rows > values.length ? new ImageSystem(gaussian, all) : system,
  };
}

/** ‖s‖² of each group: at the mean, which is the first row, and on average over the draws that follow. */
function groupSquares(
  { operator }: ImageTerm,
  solved: Matrix,
): { ofMean: Float64Array; variances: Float64Array } {
  const [ofMean, variances, image] = [solved.columns, solved.columns, operator.outputSize].map(
    (size) => new Float64Array(size),
  );
  for (let i = 0; i < solved.rows; i++) {
    operator.apply(solved.row(i), image);
    const [sums, weight] = i === 0 ? [ofMean, 1] : [variances, 1 / (solved.rows - 1)];
    for (let k = 0; k < image.length;)
      for (let j = 0; j < sums.length; j++, k++) sums[j] += weight * image[k] * image[k];
  }
  return { ofMean, variances };
}
