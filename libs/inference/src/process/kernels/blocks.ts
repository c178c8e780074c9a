// Rows in one block, such as a plate, share an offset. The offsets of a kind of block are Gaussian, with
// a learned variance.

import { joined, type Matrix } from '#numerics';
import type { Covariance, Kernel } from '../kernel.js';

/** The label of a row that stands for the average block. */
export const NO_BLOCK = -1;
const VARIANCE = { guess: 0.15, spread: 2 };

export interface BlockedCovariance<Inner> extends Covariance {
  readonly inner: Inner;
  readonly blockVariances: Float64Array;
}

/** Rows end with a label for each of `count` kinds of block. */
export function withBlocks<Inner extends Covariance>(
  kernel: Kernel<Inner>,
  count: number,
): Kernel<BlockedCovariance<Inner>> {
  const labelOf = (rows: Matrix, i: number, kind: number): number =>
    rows.get(i, rows.columns - count + kind);

  function eachMatch(
    a: Matrix,
    b: Matrix,
    visit: (i: number, j: number, kind: number) => void,
  ): void {
    for (let kind = 0; kind < count; kind++) {
      for (let i = 0; i < a.rows; i++) {
        const label = labelOf(a, i, kind);
        if (label === NO_BLOCK) continue;
        for (let j = 0; j < b.rows; j++) if (labelOf(b, j, kind) === label) visit(i, j, kind);
      }
    }
  }

  return {
    parameterCount: count + kernel.parameterCount,
    at(parameters, widening = 1) {
      const inner = kernel.at(parameters.subarray(count), widening);
      const blockVariances = parameters
        .subarray(0, count)
        .map((parameter) => widening * VARIANCE.guess * Math.exp(VARIANCE.spread * parameter));
      function added(matrix: Matrix, a: Matrix, b: Matrix): Matrix {
        eachMatch(a, b, (i, j, kind) => matrix.set(i, j, matrix.get(i, j) + blockVariances[kind]));
        return matrix;
      }
      return {
        inner,
        blockVariances,
        diagonal: (rows) =>
          inner
            .diagonal(rows)
            .map((entry, i) =>
              blockVariances.reduce(
                (total, each, kind) => total + (labelOf(rows, i, kind) === NO_BLOCK ? 0 : each),
                entry,
              ),
            ),
        between: (few, many) => added(inner.between(few, many), few, many),
        among: (rows) => added(inner.among(rows), rows, rows),
        gradient(rows, weights) {
          const own = new Float64Array(count);
          eachMatch(rows, rows, (i, j, kind) => {
            if (j <= i) own[kind] += weights.get(i, j) * VARIANCE.spread * blockVariances[kind];
          });
          return joined([own, inner.gradient(rows, weights)]);
        },
      };
    },
  };
}
