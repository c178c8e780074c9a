// One gene's regression on a set of regressors, with the coefficients integrated out, and what one more would add: the
// sparsity and quality factors of Tipping and Faul, AISTATS 9 (2003).

import { addScaled, dot, Matrix, type Random } from '#numerics';

/** Columns of values, one row for each experiment, with the products of every two. */
export class Regressors {
  readonly values: Matrix;
  readonly products: Matrix;
  private readonly rooms: Float64Array[] = [];

  constructor(experiments: number, count: number) {
    [this.values, this.products] = [new Matrix(experiments, count), new Matrix(count, count)];
  }

  /** A copy in a numbered vector that is used again and again. Allocating would cost more than the arithmetic. */
  copy(values: Float64Array, room: number): Float64Array {
    const copy = (this.rooms[room] ??= new Float64Array(values.length));
    copy.set(values);
    return copy;
  }

  productsWith(column: Float64Array): Float64Array {
    const { columns, data } = this.values;
    const products = new Float64Array(columns);
    for (let e = 0; e < column.length; e++)
      if (column[e] !== 0) addScaled(products, column[e], data, columns, e * columns);
    return products;
  }

  replace(index: number, column: Float64Array): void {
    for (let e = 0; e < column.length; e++) this.values.set(e, index, column[e]);
    const products = this.productsWith(column);
    this.products.row(index).set(products);
    for (let j = 0; j < products.length; j++) this.products.set(j, index, products[j]);
  }
}

/** For each regressor as a further member: its coefficient's precision and mean, and the Bayes factor's logarithm. */
export interface Additions {
  readonly precisions: Float64Array;
  readonly means: Float64Array;
  readonly logFactors: Float64Array;
}

export interface RegressionInput {
  /** It is 0 in the experiments that are left out. */
  readonly target: Float64Array;
  readonly leftOut: readonly number[];
  readonly noise: number;
  /** Of each coefficient, about 0. */
  readonly priorPrecisions: Float64Array;
}

export class Regression {
  private readonly known = new Map<number, Float64Array>();
  private readonly squares: Float64Array;
  private readonly withTarget: Float64Array;

  constructor(
    private readonly regressors: Regressors,
    private readonly input: RegressionInput,
  ) {
    const { products, values } = regressors;
    const { target, leftOut, noise } = input;
    this.withTarget = regressors.productsWith(target);
    this.squares = new Float64Array(products.rows);
    for (let j = 0; j < products.rows; j++) {
      let square = products.get(j, j);
      for (const e of leftOut) square -= values.get(e, j) ** 2;
      this.squares[j] = square / noise ** 2;
      this.withTarget[j] /= noise ** 2;
    }
  }

  /** The result lasts until the next call. */
  additions(members: readonly number[]): Additions {
    const { priorPrecisions } = this.input;
    const { lower, whitened } = this.factorised(members);
    const { regressors } = this;
    const precisions = regressors.copy(this.squares, 0);
    const means = regressors.copy(this.withTarget, 1);
    const loadings: Float64Array[] = [];
    members.forEach((member, a) => {
      const loading = regressors.copy(this.productsOf(member), 3 + a);
      const inverse = 1 / lower[a][a];
      const explained = whitened[a];
      for (let b = 0; b < a; b++) addScaled(loading, -lower[a][b], loadings[b]);
      for (let j = 0; j < loading.length; j++) {
        loading[j] *= inverse;
        precisions[j] -= loading[j] * loading[j];
        means[j] -= loading[j] * explained;
      }
      loadings.push(loading);
    });
    const logFactors = regressors.copy(means, 2);
    for (let j = 0; j < means.length; j++) {
      precisions[j] = Math.max(precisions[j], 0) + priorPrecisions[j];
      means[j] /= precisions[j];
      logFactors[j] =
        (means[j] * means[j] * precisions[j] - Math.log(precisions[j] / priorPrecisions[j])) / 2;
    }
    return { precisions, means, logFactors };
  }

  /** The members' coefficients, and the sum of the squared residuals that they leave. */
  draw(members: readonly number[], random: Random): { coefficients: number[]; squares: number } {
    const { lower, whitened } = this.factorised(members);
    const coefficients = whitened.map((each) => each + random.normal());
    const residuals = this.input.target.slice();
    for (let a = members.length - 1; a >= 0; a--) {
      coefficients[a] /= lower[a][a];
      for (let b = 0; b < a; b++) coefficients[b] -= lower[a][b] * coefficients[a];
      for (let e = 0; e < residuals.length; e++)
        residuals[e] -= coefficients[a] * this.regressors.values.get(e, members[a]);
    }
    for (const e of this.input.leftOut) residuals[e] = 0;
    return { coefficients, squares: dot(residuals, residuals) };
  }

  private productsOf(member: number): Float64Array {
    let products = this.known.get(member);
    if (products) return products;
    const { values } = this.regressors;
    products = this.regressors.products.row(member).slice();
    for (const e of this.input.leftOut) addScaled(products, -values.get(e, member), values.row(e));
    for (let j = 0; j < products.length; j++) products[j] /= this.input.noise ** 2;
    this.known.set(member, products);
    return products;
  }

  /** The Cholesky factor L of the members' precision, and L⁻¹ times their products with the target. */
  private factorised(members: readonly number[]): { lower: number[][]; whitened: number[] } {
    const [lower, whitened]: [number[][], number[]] = [[], []];
    members.forEach((member, a) => {
      const [row, products]: [number[], Float64Array] = [[], this.productsOf(member)];
      let right = this.withTarget[member];
      for (let b = 0; b <= a; b++) {
        let entry = products[members[b]];
        for (let c = 0; c < b; c++) entry -= row[c] * (b < a ? lower[b][c] : row[c]);
        row.push(
          b < a
            ? entry / lower[b][b]
            : Math.sqrt(Math.max(entry, 0) + this.input.priorPrecisions[member]),
        );
        if (b < a) right -= row[b] * whitened[b];
      }
      lower.push(row);
      whitened.push(right / row[a]);
    });
    return { lower, whitened };
  }
}
