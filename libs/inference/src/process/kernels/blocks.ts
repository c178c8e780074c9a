// Rows in one block, such as a plate, share an offset. The offsets of a kind of block are Gaussian, with
// a learned variance. They count from the average of the n blocks that have been seen. No result could tell
// any other origin from the intercept, so its doubt would stay in every prediction and every gain.

import { addScaled, dot, joined, type Matrix } from '#numerics';
import type { Covariance, Kernel } from '../kernel.js';

/** The label of a row that stands for the average block. */
export const NO_BLOCK = -1;
const VARIANCE = { guess: 0.15, spread: 2 };

export interface BlockedCovariance<Inner> extends Covariance {
  readonly inner: Inner;
  /** The prior covariance of two labels' offsets. */
  ofOffsets(kind: number, a: number, b: number): number;
}

/** Of two offsets of unit variance, each less the mean of the first `seen`. */
function overlap(seen: number, a: number, b: number): number {
  if (a === NO_BLOCK || b === NO_BLOCK) return 0;
  const unseen = Number(a >= seen) + Number(b >= seen);
  return Number(a === b) + (seen > 0 ? (unseen - 1) / seen : 0);
}

/** Rows end with a label for each kind of block. Those below the kind's entry in `seen` make its average. */
export function withBlocks<Inner extends Covariance>(
  kernel: Kernel<Inner>,
  seen: readonly number[],
): Kernel<BlockedCovariance<Inner>> {
  const count = seen.length;
  const labelOf = (rows: Matrix, i: number, kind: number): number =>
    rows.get(i, rows.columns - count + kind);

  /** Visits each row of `a` that is in a block, with its overlaps with the rows of `b`. */
  function eachOverlap(
    a: Matrix,
    b: Matrix,
    visit: (i: number, overlaps: Float64Array, kind: number) => void,
  ): void {
    seen.forEach((size, kind) => {
      const overlaps = new Float64Array(b.rows);
      for (let i = 0; i < a.rows; i++) {
        const label = labelOf(a, i, kind);
        if (label === NO_BLOCK) continue;
        for (let j = 0; j < b.rows; j++) overlaps[j] = overlap(size, label, labelOf(b, j, kind));
        visit(i, overlaps, kind);
      }
    });
  }

  return {
    parameterCount: count + kernel.parameterCount,
    at(parameters, widening = 1) {
      const inner = kernel.at(parameters.subarray(count), widening);
      const variances = parameters
        .subarray(0, count)
        .map((parameter) => widening * VARIANCE.guess * Math.exp(VARIANCE.spread * parameter));
      const ofOffsets = (kind: number, a: number, b: number): number =>
        variances[kind] * overlap(seen[kind], a, b);
      function added(matrix: Matrix, a: Matrix, b: Matrix): Matrix {
        eachOverlap(a, b, (i, overlaps, kind) =>
          addScaled(matrix.row(i), variances[kind], overlaps),
        );
        return matrix;
      }
      return {
        inner,
        ofOffsets,
        diagonal: (rows) =>
          inner.diagonal(rows).map((entry, i) =>
            seen.reduce((total, _, kind) => {
              const label = labelOf(rows, i, kind);
              return total + ofOffsets(kind, label, label);
            }, entry),
          ),
        between: (few, many) => added(inner.between(few, many), few, many),
        among: (rows) => added(inner.among(rows), rows, rows),
        gradient(rows, weights) {
          const own = new Float64Array(count);
          eachOverlap(rows, rows, (i, overlaps, kind) => {
            own[kind] += VARIANCE.spread * variances[kind] * dot(weights.row(i), overlaps, i + 1);
          });
          return joined([own, inner.gradient(rows, weights)]);
        },
      };
    },
  };
}
