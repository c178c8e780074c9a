import {
  addScaled,
  ConjugateGradients,
  dot,
  gram,
  Matrix,
  multiply,
  transpose,
  withWorkspace,
} from '#numerics';
import type { Posterior } from '../../engine.js';
import { conditioningRoot } from '../../gaussian/factored-posterior.js';
import { perturbedRoots } from '../../variational/roots.js';
import type { RowLoop } from './loop.js';
import { DRAW_LIMITS, DRAWS } from './variances.js';

const SOLVE_LIMITS = { maxSteps: 2000, tolerance: 1e-7 };

export interface IterativeSource {
  readonly mean: Float64Array;
  readonly noise: number;
  readonly variances: Float64Array;
  readonly seed: number;
  /** Builds the fitted loop in the present workspace. */
  open(): RowLoop;
}

/** A posterior too large to factorise. A few rows get a solve each; many share some draws. */
export class IterativePosterior implements Posterior {
  readonly mean: Float64Array;
  readonly noise: number;

  /** Σ = A⁻¹ − Σ root·rootᵀ over the downdates. */
  constructor(
    private readonly source: IterativeSource,
    private readonly downdates: readonly Matrix[] = [],
  ) {
    ({ mean: this.mean, noise: this.noise } = source);
  }

  variances(): Float64Array {
    const variances = this.source.variances.slice();
    for (const root of this.downdates) addScaled(variances, -1, root.rowSquaredNorms());
    return variances.map((variance) => Math.max(variance, 0));
  }

  blockCovariance(start: number, count: number): Matrix {
    const block = gram(this.roots().rowRange(start, start + count));
    for (const root of this.downdates)
      addScaled(block.data, -1, gram(root.rowRange(start, start + count)).data);
    return block;
  }

  rowVariances(rows: Matrix): Float64Array {
    if (rows.rows <= 2 * DRAWS) {
      const cross = this.timesCovariance(rows);
      return new Float64Array(rows.rows).map((_, i) => Math.max(dot(cross.row(i), rows.row(i)), 0));
    }
    const variances = multiply(rows, this.roots()).rowSquaredNorms();
    for (const root of this.downdates)
      addScaled(variances, -1, multiply(rows, root).rowSquaredNorms());
    return variances.map((variance) => Math.max(variance, 0));
  }

  timesCovariance(rows: Matrix): Matrix {
    const product = new Matrix(rows.rows, rows.columns);
    withWorkspace((space) => {
      const solver = new ConjugateGradients(space, rows.columns);
      const [rightSide, solution] = [space.vector(rows.columns), space.vector(rows.columns)];
      this.source.open().withSystem((system) => {
        for (let i = 0; i < rows.rows; i++) {
          rightSide.set(rows.row(i));
          solver.solve(system, rightSide, solution.fill(0), SOLVE_LIMITS);
          product.row(i).set(solution);
        }
      });
    });
    for (const root of this.downdates)
      addScaled(product.data, -1, multiply(multiply(rows, root), transpose(root)).data);
    return product;
  }

  conditionedOn(rows: Matrix): Posterior {
    return new IterativePosterior(this.source, [...this.downdates, conditioningRoot(this, rows)]);
  }

  private drawn: Matrix | undefined;

  private roots(): Matrix {
    this.drawn ??= withWorkspace(() => {
      const roots: Float64Array[] = [];
      perturbedRoots(
        2 * DRAWS,
        this.source.seed,
        DRAW_LIMITS,
      )(this.source.open(), (root) => roots.push(root.slice()));
      return Matrix.fromRows(roots).transposed();
    });
    return this.drawn;
  }
}
