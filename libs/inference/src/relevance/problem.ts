import { Matrix, multiply, type Random, transpose } from '#numerics';
import type { Products, Support } from './factors.js';
import type { Graph } from './graph.js';
import { type Solution, solve, type Targets } from './solution.js';

export const EMPTY: Support = { columns: [], precisions: [] };

export interface SparseProblem {
  /** A row for each candidate column. */
  readonly dictionary: Matrix;
  readonly targets: Targets;
  /** Columns that always stay, with their prior variances. */
  readonly held?: ReadonlyMap<number, number>;
  readonly schedule?: 'sequential' | 'batch' | 'subspace' | 'forward' | 'quasi-newton';
  /** What a degree of freedom costs, in nats. */
  readonly dial?: number;
  readonly lasso?: boolean;
  readonly graph?: Graph;
  /** Of the columns that are not held. */
  readonly most?: number;
  readonly start?: Support;
  readonly maxIterations?: number;
  readonly random: Random;
}

export interface SparseFit {
  readonly support: Support;
  readonly solution: Solution;
  readonly converged: boolean;
  readonly iterations: number;
}

export function designOf(dictionary: Matrix, columns: readonly number[]): Matrix {
  return Matrix.of(dictionary.columns, columns.length, (i, a) => dictionary.get(columns[a], i));
}

/** A held column's precision is absolute, and so must follow the noise. */
export function withHeld(
  { columns, precisions }: Support,
  { held = new Map() }: SparseProblem,
  noise: Matrix,
): Support {
  const free = [...columns.keys()].filter((a) => !held.has(columns[a]));
  return {
    columns: [...held.keys(), ...free.map((a) => columns[a])],
    precisions: [
      ...Array.from(held.values(), (variance) => noise.data[0] / variance),
      ...free.map((a) => precisions[a]),
    ],
  };
}

/** At a mode, the targets are the working ones, Φμ + B⁻¹(t − p). */
export function productsOf(
  { dictionary, targets }: SparseProblem,
  { design, mean, weights, pulls }: Solution,
): Products {
  const weighted = weights
    ? new Matrix(
        weights.length,
        1,
        design.times(mean.data).map((f, i) => weights[i] * f + pulls.data[i]),
      )
    : targets.values;
  const known = new Map<number, Float64Array>();
  return {
    diagonal: dictionary.rowSquaredNorms(weights),
    withTargets: multiply(dictionary, weighted).transposed(),
    rowsAt(columns) {
      const missing = columns.filter((column) => !known.has(column));
      const some = dictionary.rowsAt(missing);
      const found = multiply(weights ? some.scaleColumns(weights) : some, transpose(dictionary));
      missing.forEach((column, a) => known.set(column, found.row(a)));
      return Matrix.fromRows(
        columns.map((column) => known.get(column)!),
        dictionary.rows,
      );
    },
  };
}

export function solveOn(
  { dictionary, targets }: SparseProblem,
  { columns, precisions }: Support,
): Solution {
  return solve(designOf(dictionary, columns), Float64Array.from(precisions), targets);
}
