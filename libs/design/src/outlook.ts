// A belief as it will be once some planned rows are measured. Its variances do not depend on the results, so
// a batch can be planned by conditioning. The information gain of a block of rows is ½·log|I + C/σ²| nats,
// where C is their covariance (Seeger, JMLR 9:759, 2008, §4): the sum of each row's gain on top of those before.

import type { Belief, Projection } from '#inference';
import { addScaled, dot, joined, Matrix } from '#numerics';

/** Below this fraction of a variance, what conditioning leaves of it is rounding error. */
const ROUNDING = 1e-13;

export function gainOf(variance: number, noise: number): number {
  return Math.log1p(Math.max(variance, 0) / noise) / 2;
}

export class Outlook {
  /** The expected response of each planned row. */
  readonly plannedMeans: number[] = [];
  readonly plannedRows: Float64Array[] = [];
  /** The planned rows that `belief` does not allow for itself, and the Cholesky factor of their measurements. */
  private planned: Projection | undefined;
  private readonly lower: Float64Array[] = [];

  constructor(public belief: Belief) {}

  /** Gives each row's gain, on top of all that was planned before it. */
  plan(rows: Matrix): number[] {
    if (rows.rows === 0) return [];
    const { belief, lower } = this;
    const added = belief.at(rows);
    this.planned = this.planned ? stacked(this.planned, added) : added;
    const covariances = belief.covariance(added, this.planned);
    const gains = Array.from(added.noises, (noise, i) => {
      const at = lower.length;
      const row = covariances.row(i).slice(0, at + 1);
      for (let k = 0; k < at; k++) row[k] = (row[k] - dot(row, lower[k], k)) / lower[k][k];
      const variance = Math.max(row[at] - dot(row, row, at), ROUNDING * Math.abs(row[at]));
      row[at] = Math.sqrt(variance + noise);
      lower.push(row);
      this.plannedMeans.push(added.means[i]);
      this.plannedRows.push(rows.row(i));
      return gainOf(variance, noise);
    });
    if (belief.conditionedOn) {
      this.belief = belief.conditionedOn(rows);
      this.planned = undefined;
      lower.length = 0;
    }
    return gains;
  }

  /** It holds for as long as `belief` is the same. */
  watch(rows: Matrix): Watch {
    const projection = this.belief.at(rows);
    const variances = projection.variances.slice();
    const loadings: Float64Array[] = [];
    const catchUp = (): void => {
      if (loadings.length === this.lower.length) return;
      const fresh = this.belief.covariance(from(this.planned!, loadings.length), projection);
      for (let i = 0; i < fresh.rows; i++) {
        const [loading, row] = [fresh.row(i), this.lower[loadings.length]];
        loadings.forEach((earlier, k) => addScaled(loading, -row[k], earlier));
        for (let j = 0; j < loading.length; j++) {
          loading[j] /= row[loadings.length];
          variances[j] = Math.max(variances[j] - loading[j] ** 2, 0);
        }
        loadings.push(loading);
      }
    };
    return {
      outlook: this,
      projection,
      variances: () => (catchUp(), variances),
      loadings: () => (catchUp(), loadings),
    };
  }
}

/** Some rows, kept up to date as others are planned. */
export interface Watch {
  readonly outlook: Outlook;
  /** As they were before any planning. */
  readonly projection: Projection;
  variances(): Float64Array;
  /** For each planned row, a vector u over these rows, such that measuring it takes u·uᵀ from their covariance. */
  loadings(): readonly Float64Array[];
}

function stacked(a: Projection, b: Projection): Projection {
  return {
    rows: Matrix.stacked(a.rows, b.rows),
    workings: Matrix.stacked(a.workings, b.workings),
    means: joined([a.means, b.means]),
    variances: joined([a.variances, b.variances]),
    noises: joined([a.noises, b.noises]),
  };
}

function from({ rows, workings, means, variances, noises }: Projection, start: number): Projection {
  return {
    rows: rows.rowRange(start, rows.rows),
    workings: workings.rowRange(start, rows.rows),
    means: means.subarray(start),
    variances: variances.subarray(start),
    noises: noises.subarray(start),
  };
}
