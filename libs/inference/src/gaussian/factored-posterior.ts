import { addScaled, Cholesky, gram, Matrix, multiply, sum, transpose } from '#numerics';
import type { Posterior } from '../engine.js';

/** ± root · rootᵀ, where the root has a row for each coefficient. */
interface Term {
  readonly sign: 1 | -1;
  readonly root: Matrix;
}

/** A posterior with Σ = diag(diagonal) + its terms. Σ itself is never formed. */
export class FactoredPosterior implements Posterior {
  private constructor(
    readonly mean: Float64Array,
    readonly noise: number,
    private readonly diagonal: Float64Array,
    private readonly terms: readonly Term[],
    readonly gains?: Posterior['gains'],
  ) {}

  /** Σ = root · rootᵀ */
  static fromRoot(mean: Float64Array, noise: number, root: Matrix): FactoredPosterior {
    return new FactoredPosterior(mean, noise, new Float64Array(mean.length), [{ sign: 1, root }]);
  }

  /** Σ = diag(diagonal) − root · rootᵀ */
  static fromDowndate(
    mean: Float64Array,
    noise: number,
    diagonal: Float64Array,
    root: Matrix,
  ): FactoredPosterior {
    return new FactoredPosterior(mean, noise, diagonal, [{ sign: -1, root }]);
  }

  /** With the mean and covariance of a mixture. The weights add up to 1. */
  static blend(parts: readonly FactoredPosterior[], weights: readonly number[]): FactoredPosterior {
    const [mean, diagonal] = [0, 1].map(() => new Float64Array(parts[0].mean.length));
    parts.forEach((part, c) => {
      addScaled(mean, weights[c], part.mean);
      addScaled(diagonal, weights[c], part.diagonal);
    });
    const sizes = weights.map(Math.sqrt);
    const terms = parts.flatMap((part, c) =>
      part.terms.map(({ sign, root }) => ({
        sign,
        root: root.scaleRows(mean.map(() => sizes[c])),
      })),
    );
    const apart = Matrix.of(
      mean.length,
      parts.length,
      (j, c) => sizes[c] * (parts[c].mean[j] - mean[j]),
    );
    const noise = Math.sqrt(sum(parts.map((part, c) => weights[c] * part.noise ** 2)));
    return new FactoredPosterior(mean, noise, diagonal, terms).plus(1, apart);
  }

  /** Σ ± root · rootᵀ */
  plus(sign: Term['sign'], root: Matrix): FactoredPosterior {
    return new FactoredPosterior(this.mean, this.noise, this.diagonal, [
      ...this.terms,
      { sign, root },
    ]);
  }

  withGains(gains: Posterior['gains']): FactoredPosterior {
    return new FactoredPosterior(this.mean, this.noise, this.diagonal, this.terms, gains);
  }

  variances(): Float64Array {
    const variances = this.diagonal.slice();
    for (const { sign, root } of this.terms) addScaled(variances, sign, root.rowSquaredNorms());
    return variances.map((variance) => Math.max(variance, 0));
  }

  blockCovariance(start: number, count: number): Matrix {
    const block = new Matrix(count, count).addToDiagonal(this.diagonal.subarray(start));
    for (const { sign, root } of this.terms) {
      addScaled(block.data, sign, gram(root.rowRange(start, start + count)).data);
    }
    return block;
  }

  rowVariances(rows: Matrix): Float64Array {
    const variances = rows.rowSquaredNorms(this.diagonal);
    for (const { sign, root } of this.terms) {
      addScaled(variances, sign, multiply(rows, root).rowSquaredNorms());
    }
    return variances.map((variance) => Math.max(variance, 0));
  }

  timesCovariance(rows: Matrix): Matrix {
    const product = rows.scaleColumns(this.diagonal);
    for (const { sign, root } of this.terms) {
      addScaled(product.data, sign, multiply(multiply(rows, root), transpose(root)).data);
    }
    return product;
  }

  conditionedOn(rows: Matrix): Posterior {
    return this.plus(-1, conditioningRoot(this, rows));
  }
}

/** U such that measuring rows X leaves Σ − U·Uᵀ: U = ΣXᵀ·L⁻ᵀ, where L·Lᵀ = XΣXᵀ + σ²I. */
export function conditioningRoot(posterior: Posterior, rows: Matrix): Matrix {
  const cross = posterior.timesCovariance(rows);
  const covariance = multiply(rows, transpose(cross));
  return measurementFactor(covariance, posterior.noise).whitenInPlace(cross.transposed());
}

/** The factor of covariance + σ²I, where rounding may have left the covariance indefinite. */
export function measurementFactor(covariance: Matrix, noise: number): Cholesky {
  const deficit = covariance.diagonal().reduce((worst, entry) => Math.max(worst, -entry), 0);
  return Cholesky.of(covariance.clone().addToDiagonal(noise ** 2 + 2 * covariance.rows * deficit));
}
