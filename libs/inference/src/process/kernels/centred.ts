// An axis's likeness r, made to average zero over its grid and to have a mean variance of 1 there:
//
//   t(u, v) = (r(u, v) − m(u) − m(v) + m̄)/size,   m(u) = the mean over the grid of r(u, ·).
//
// Products of such kernels split a response into the terms of an analysis of variance (Durrande,
// Ginsbourger, Roustant and Carraro, J. Multivariate Anal. 115:57, 2013).

import { dot, joined, Matrix, mean, sum } from '#numerics';
import type { Likeness } from './axes.js';

export class Centred {
  private readonly average: number;
  private readonly size: number;

  constructor(
    private readonly likeness: Likeness,
    readonly grid: Float64Array,
  ) {
    this.average = mean(this.averages(grid));
    this.size = mean(grid.map((u) => likeness.self(u))) - this.average;
  }

  /** scale·t between any values and these. */
  against(vs: Float64Array, scale: number): (us: Float64Array) => Matrix {
    const shifts = this.averages(vs).map((average) => average - this.average);
    const factor = scale / this.size;
    return (us) => {
      const table = this.likeness.table(us, vs);
      this.averages(us).forEach((average, i) => {
        const row = table.row(i);
        for (let j = 0; j < row.length; j++) row[j] = factor * (row[j] - average - shifts[j]);
      });
      return table;
    };
  }

  diagonal(us: Float64Array): Float64Array {
    return this.averages(us).map(
      (average, i) => (this.likeness.self(us[i]) - 2 * average + this.average) / this.size,
    );
  }

  /** Of total = Σ weights ∘ t(values, values): by the logarithm of a scale on t, and by the parameters. */
  gradient(values: Float64Array, weights: Matrix): { total: number; byParameters: Float64Array } {
    const [count, gridCount] = [values.length, this.grid.length];
    const total = dot(weights.data, this.against(values, 1)(values).data);
    const ones = new Float64Array(count).fill(1);
    const [rowSums, columnSums] = [weights.times(ones), weights.transposeTimes(ones)];

    // The same sum, as weights on r over the values and then the grid.
    const onLikeness = new Matrix(count + gridCount, count + gridCount);
    for (let i = 0; i < count; i++) {
      onLikeness
        .row(i)
        .fill(-(rowSums[i] + columnSums[i]) / gridCount)
        .set(weights.row(i));
    }
    for (let i = count; i < onLikeness.rows; i++) {
      onLikeness.row(i).fill((sum(rowSums) + total) / gridCount ** 2, count)[i] -=
        total / gridCount;
    }
    const gradient = this.likeness.gradient(joined([values, this.grid]), onLikeness);
    return { total, byParameters: gradient.map((entry) => entry / this.size) };
  }

  private averages(us: Float64Array): Float64Array {
    const { grid } = this;
    return this.likeness.table(us, grid).times(grid.map(() => 1 / grid.length));
  }
}
