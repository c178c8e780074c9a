// The information gain of measuring a block of rows X is ½·log|I + XΣXᵀ/σ²| nats (Seeger, JMLR
// 9:759, 2008, §4). It does not depend on the result, so a batch can be planned by conditioning.

import { measurementFactor, type Posterior } from '#inference';
import { addScaled, gram, Matrix, multiply, transpose } from '#numerics';

/** The rows of several candidates, stacked. Each has `rowsEach` of them; zero rows may pad a block. */
export interface Blocks {
  readonly rows: Matrix;
  readonly rowsEach: number;
}

function gainOf(covariance: Matrix, noise: number): number {
  const gain =
    measurementFactor(covariance, noise).logDeterminant() / 2 - covariance.rows * Math.log(noise);
  return Math.max(gain, 0);
}

function covarianceOf(posterior: Posterior, rows: Matrix): Matrix {
  return multiply(posterior.timesCovariance(rows), transpose(rows));
}

/** The gain of measuring all these rows together. */
export function informationGain(posterior: Posterior, rows: Matrix): number {
  return gainOf(covarianceOf(posterior, rows), posterior.noise);
}

/** The gain of each of many candidates, kept up to date as others are chosen. */
export class GainTable {
  /** Each candidate's XΣXᵀ, stacked. */
  private readonly covariances: Matrix;
  private readonly noise: number;
  readonly size: number;

  constructor(
    posterior: Posterior,
    private readonly blocks: Blocks,
  ) {
    const { rows, rowsEach } = blocks;
    this.noise = posterior.noise;
    this.size = rows.rows / rowsEach;
    this.covariances = new Matrix(rows.rows, rowsEach);
    if (rowsEach === 1) {
      this.covariances.data.set(posterior.rowVariances(rows));
      return;
    }
    const cross = posterior.timesCovariance(rows);
    for (let i = 0; i < this.size; i++) {
      const covariance = multiply(this.block(cross, i), transpose(this.block(rows, i)));
      this.block(this.covariances, i).data.set(covariance.data);
    }
  }

  gains(): Float64Array {
    const { covariances, noise } = this;
    return this.blocks.rowsEach === 1
      ? covariances.data.map((variance) => Math.log1p(Math.max(variance, 0) / noise ** 2) / 2)
      : new Float64Array(this.size).map((_, i) => gainOf(this.block(covariances, i), noise));
  }

  /** Follows the change Σ ← Σ − root·rootᵀ. */
  downdate(root: Matrix): void {
    const projected = multiply(this.blocks.rows, root);
    if (this.blocks.rowsEach === 1) {
      addScaled(this.covariances.data, -1, projected.rowSquaredNorms());
      return;
    }
    for (let i = 0; i < this.size; i++) {
      addScaled(this.block(this.covariances, i).data, -1, gram(this.block(projected, i)).data);
    }
  }

  private block(stacked: Matrix, index: number): Matrix {
    return stacked.rowRange(index * this.blocks.rowsEach, (index + 1) * this.blocks.rowsEach);
  }
}
