// Every column's sparsity and quality, kept up as one column at a time enters, leaves or changes its precision (Tipping
// and Faul, AISTATS 9, 2003). G is the products of the columns, and h their products with the targets.

import { addScaled, Cholesky, gram, type Matrix, multiply, transpose } from '#numerics';

/** The columns in a model, with their precisions. */
export interface Support {
  readonly columns: readonly number[];
  readonly precisions: readonly number[];
}

export interface Products {
  readonly diagonal: Float64Array;
  /** Of G. */
  rowsAt(columns: readonly number[]): Matrix;
  /** h, with a row for each output. */
  readonly withTargets: Matrix;
}

export class Factors implements Support {
  readonly columns: number[];
  readonly precisions: number[];
  private readonly crosses: Float64Array[];
  private covariance: number[][];
  /** With a row for each output. */
  private readonly means: number[][];
  /** S and Q, which count each column's own part in the model. */
  private readonly sparsities: Float64Array;
  private readonly qualities: Matrix;

  constructor(
    private readonly products: Products,
    { columns, precisions }: Support,
  ) {
    [this.columns, this.precisions] = [[...columns], [...precisions]];
    const { diagonal, withTargets } = products;
    const cross = products.rowsAt(columns);
    const root = Cholesky.of(
      cross.columnsAt(columns).addToDiagonal(Float64Array.from(precisions)),
    ).inverseRoot();
    const covariance = gram(root);
    const means = multiply(withTargets.columnsAt(columns), covariance);
    this.crosses = columns.map((_, a) => cross.row(a));
    [this.covariance, this.means] = [covariance.toRows(), means.toRows()];
    this.sparsities = diagonal.slice();
    addScaled(this.sparsities, -1, multiply(transpose(root), cross).columnSquaredNorms());
    this.qualities = withTargets.clone();
    addScaled(this.qualities.data, -1, multiply(means, cross).data);
  }

  /** s and q of each column, as if it were not in the model. q has a row for each column. */
  apart(): { sparsities: Float64Array; qualities: Matrix } {
    const [sparsities, qualities] = [this.sparsities.slice(), this.qualities.transposed()];
    this.columns.forEach((column, a) => {
      const variance = this.covariance[a][a];
      sparsities[column] = 1 / variance - this.precisions[a];
      this.means.forEach((mean, v) => qualities.set(column, v, mean[a] / variance));
    });
    return { sparsities, qualities };
  }

  set(column: number, precision: number): void {
    const at = this.columns.indexOf(column);
    if (at < 0) this.add(column, precision);
    else this.change(at, precision);
  }

  private change(at: number, precision: number): void {
    const pivot = [...this.covariance[at]];
    const weight = 1 / (pivot[at] + 1 / (precision - this.precisions[at]));
    this.shift(
      pivot,
      this.combined(pivot),
      -weight,
      this.means.map((mean) => weight * mean[at]),
    );
    this.precisions[at] = precision;
    if (precision < Infinity) return;
    for (const list of [
      this.columns,
      this.precisions,
      this.crosses,
      ...this.covariance,
      this.covariance,
      ...this.means,
    ])
      list.splice(at, 1);
  }

  private add(column: number, precision: number): void {
    const cross = this.products.rowsAt([column]).data;
    const pivot = this.covariance.map((row) =>
      row.reduce((total, entry, b) => total + entry * cross[this.columns[b]], 0),
    );
    const variance = 1 / (precision + this.sparsities[column]);
    const means = this.means.map((_, v) => variance * this.qualities.get(v, column));
    const projection = this.combined(pivot);
    addScaled(projection, -1, cross);
    this.shift(pivot, projection, variance, means);
    const border = pivot.map((entry) => -variance * entry);
    this.covariance.forEach((row, a) => row.push(border[a]));
    this.covariance.push([...border, variance]);
    this.means.forEach((mean, v) => mean.push(means[v]));
    this.columns.push(column);
    this.precisions.push(precision);
    this.crosses.push(cross);
  }

  private combined(weights: readonly number[]): Float64Array {
    const total = new Float64Array(this.sparsities.length);
    this.crosses.forEach((cross, a) => addScaled(total, weights[a], cross));
    return total;
  }

  /** Σ gains weight·pivot·pivotᵀ, and each output's mean loses its step along the pivot. */
  private shift(
    pivot: readonly number[],
    projection: Float64Array,
    weight: number,
    steps: readonly number[],
  ): void {
    const { sparsities } = this;
    this.covariance.forEach((row, a) => {
      for (let b = 0; b < row.length; b++) row[b] += weight * pivot[a] * pivot[b];
    });
    for (let j = 0; j < sparsities.length; j++)
      sparsities[j] -= weight * projection[j] * projection[j];
    this.means.forEach((mean, v) => {
      for (let a = 0; a < mean.length; a++) mean[a] -= steps[v] * pivot[a];
      addScaled(this.qualities.row(v), steps[v], projection);
    });
  }
}
