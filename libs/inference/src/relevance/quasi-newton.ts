// Sparse classification without a matrix of all columns (Luo, Wong and Vong, "Complexity-optimized sparse Bayesian
// learning for scalable classification tasks", 2021). The mode is
// found with a diagonal inverse Hessian, which also stands in for diag(Σ) when α is moved.

import { sigmoid, dot, type Matrix, sum, upTo } from '#numerics';
import type { Support } from './factors.js';
import { designOf, type SparseProblem } from './problem.js';
import { logChance } from './solution.js';

const [MOST_CYCLES, STEPS_IN_A_CYCLE] = [60, 15];
const [LEAST_DETERMINED, LARGEST_PRECISION] = [1e-4, 1e6];
/** So few are left to the exact solver. */
const FEW_ENOUGH = 50;

/** The diagonal of the BFGS update of the Hessian diag(1/inverse), inverted. */
export function updatedDiagonal(
  inverse: Float64Array,
  step: Float64Array,
  change: Float64Array,
): Float64Array {
  const curvature = dot(step, change);
  if (!(curvature > 0)) return inverse;
  const pulled = step.map((entry, j) => entry / inverse[j]);
  const expected = dot(step, pulled);
  return inverse.map(
    (entry, j) =>
      1 / Math.max(1 / entry + change[j] ** 2 / curvature - pulled[j] ** 2 / expected, 1e-12),
  );
}

function descend(
  design: Matrix,
  labels: Float64Array,
  precisions: Float64Array,
  from: Float64Array,
): { mean: Float64Array; inverse: Float64Array } {
  const penalty = (point: Float64Array): number =>
    sum(point.map((entry, j) => precisions[j] * entry * entry)) / 2;
  const costAt = (point: Float64Array, latents: Float64Array): number =>
    penalty(point) - sum(latents.map((f, i) => logChance(labels[i], f)));
  const gradientAt = (point: Float64Array, latents: Float64Array): Float64Array =>
    design
      .transposeTimes(latents.map((f, i) => sigmoid(f) - labels[i]))
      .map((entry, j) => entry + precisions[j] * point[j]);
  let [mean, latents] = [from, design.times(from)];
  let gradient = gradientAt(mean, latents);
  let inverse: Float64Array = design
    .scaleRows(latents.map((f) => Math.sqrt(sigmoid(f) * sigmoid(-f))))
    .columnSquaredNorms()
    .map((squares, j) => 1 / (squares + precisions[j]));
  for (let count = 0; count < STEPS_IN_A_CYCLE; count++) {
    const direction = gradient.map((entry, j) => -inverse[j] * entry);
    const [along, slope, cost] = [
      design.times(direction),
      dot(direction, gradient),
      costAt(mean, latents),
    ];
    const moved = (length: number): [Float64Array, Float64Array] => [
      mean.map((entry, j) => entry + length * direction[j]),
      latents.map((f, i) => f + length * along[i]),
    ];
    let length = 1;
    while (length > 1e-9 && costAt(...moved(length)) > cost + 0.1 * length * slope) length /= 2;
    [mean, latents] = moved(length);
    const before = gradient;
    gradient = gradientAt(mean, latents);
    inverse = updatedDiagonal(
      inverse,
      direction.map((entry) => length * entry),
      gradient.map((entry, j) => entry - before[j]),
    );
  }
  return { mean, inverse };
}

/** The columns that survive. */
export function screenByQuasiNewton({ dictionary, targets }: SparseProblem): Support {
  let columns = upTo(dictionary.rows);
  let precisions: Float64Array = dictionary
    .rowSquaredNorms()
    .map((squares) => squares / dictionary.columns || LARGEST_PRECISION);
  let start: Float64Array = new Float64Array(columns.length);
  for (let cycle = 0; cycle < MOST_CYCLES && columns.length > FEW_ENOUGH; cycle++) {
    const { mean, inverse } = descend(
      designOf(dictionary, columns),
      targets.values.data,
      precisions,
      start,
    );
    const wanted = precisions.map(
      (precision, j) => Math.max(1 - precision * inverse[j], LEAST_DETERMINED) / mean[j] ** 2,
    );
    const kept = [...wanted.keys()].filter((j) => wanted[j] < LARGEST_PRECISION);
    [columns, precisions, start] = [
      kept.map((j) => columns[j]),
      Float64Array.from(kept, (j) => wanted[j]),
      Float64Array.from(kept, (j) => mean[j]),
    ];
  }
  const strongest = [...columns.keys()]
    .toSorted((a, b) => precisions[a] - precisions[b])
    .slice(0, 4 * FEW_ENOUGH);
  return {
    columns: strongest.map((a) => columns[a]),
    precisions: strongest.map((a) => precisions[a]),
  };
}
