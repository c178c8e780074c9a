import {
  addScaled,
  ConjugateGradients,
  dot,
  gram,
  Matrix,
  multiply,
  Random,
  transpose,
  withWorkspace,
  type Workspace,
} from '#numerics';
import type { Posterior } from '../../engine.js';
import { conditioningRoot, measurementFactor } from '../../gaussian/factored-posterior.js';
import { perturbedRoots, rootMatrix } from '../../variational/roots.js';
import type { RowLoop } from './loop.js';
import { DRAW_LIMITS, DRAWS } from './variances.js';

const SOLVE_LIMITS = { maxSteps: 2000, tolerance: 1e-11 };

export interface IterativeSource {
  readonly mean: Float64Array;
  readonly noise: number;
  readonly variances: Float64Array;
  readonly seed: number;
  /** Builds the fitted loop in this workspace. */
  open(space: Workspace): RowLoop;
}

/** A posterior too large to factorise. A few rows get a solve each; many share some draws. */
export class IterativePosterior implements Posterior {
  readonly mean: Float64Array;
  readonly noise: number;
  readonly sampled = true;
  private drawn: Matrix | undefined;

  /** Σ = A⁻¹ − Σ root·rootᵀ over the downdates. */
  constructor(
    private readonly source: IterativeSource,
    private readonly downdates: readonly Matrix[] = [],
    private readonly parent?: { readonly posterior: IterativePosterior; readonly rows: Matrix },
  ) {
    ({ mean: this.mean, noise: this.noise } = source);
  }

  variances(): Float64Array {
    const variances = this.source.variances.slice();
    for (const root of this.downdates) addScaled(variances, -1, root.rowSquaredNorms());
    return variances.map((variance) => Math.max(variance, 0));
  }

  blockCovariance(start: number, count: number): Matrix {
    return gram(this.roots().rowRange(start, start + count));
  }

  rowVariances(rows: Matrix): Float64Array {
    if (rows.rows <= 2 * DRAWS) {
      const cross = this.timesCovariance(rows);
      return new Float64Array(rows.rows).map((_, i) => Math.max(dot(cross.row(i), rows.row(i)), 0));
    }
    return multiply(rows, this.roots()).rowSquaredNorms();
  }

  timesCovariance(rows: Matrix): Matrix {
    const product = new Matrix(rows.rows, rows.columns);
    withWorkspace((space) => {
      const solver = new ConjugateGradients(space, rows.columns);
      const [rightSide, solution] = [space.vector(rows.columns), space.vector(rows.columns)];
      this.source.open(space).withSystem((system) => {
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
    return new IterativePosterior(this.source, [...this.downdates, conditioningRoot(this, rows)], {
      posterior: this,
      rows,
    });
  }

  /** Draws as columns, scaled so that their outer products sum to about Σ. */
  private roots(): Matrix {
    this.drawn ??= this.parent
      ? this.conditionedRoots(this.parent.posterior.roots(), this.parent.rows)
      : this.freshRoots();
    return this.drawn;
  }

  private freshRoots(): Matrix {
    const roots = perturbedRoots(2 * DRAWS, this.source.seed, DRAW_LIMITS);
    return withWorkspace((space) => rootMatrix(this.source.open(space), roots));
  }

  /** δ ← δ − ΣXᵀ(XΣXᵀ + σ²I)⁻¹(Xδ + σe). With the last downdate U, that gain is U·L⁻¹. */
  private conditionedRoots(roots: Matrix, rows: Matrix): Matrix {
    const before = this.parent!.posterior;
    const factor = measurementFactor(
      multiply(before.timesCovariance(rows), transpose(rows)),
      this.noise,
    );
    const readings = multiply(transpose(roots), transpose(rows));
    const noise = new Random('conditioning', this.source.seed, this.downdates.length).normals(
      readings.data.length,
    );
    addScaled(readings.data, this.noise / Math.sqrt(roots.columns), noise);
    const moved = roots.clone();
    addScaled(
      moved.data,
      -1,
      multiply(this.downdates.at(-1)!, transpose(factor.whitenInPlace(readings))).data,
    );
    return moved;
  }
}
