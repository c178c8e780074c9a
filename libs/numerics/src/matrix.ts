import { addScaled, dot, joined } from './vector.js';

/** What is left of a matrix that has crossed to another thread. */
export type PlainMatrix = Pick<Matrix, 'rows' | 'columns' | 'data'>;

/** A dense float64 matrix in row-major order. The heavy operations are in `products.ts`. */
export class Matrix {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly data: Float64Array = new Float64Array(rows * columns),
  ) {
    if (data.length !== rows * columns) {
      throw new RangeError(`${data.length} numbers do not make a ${rows}×${columns} matrix`);
    }
  }

  static from({ rows, columns, data }: PlainMatrix): Matrix {
    return new Matrix(rows, columns, data);
  }

  static fromRows(rows: readonly ArrayLike<number>[], columns: number = rows[0].length): Matrix {
    const matrix = new Matrix(rows.length, columns);
    rows.forEach((row, i) => {
      if (row.length !== columns) {
        throw new RangeError(`row ${i} has ${row.length} numbers, not ${columns}`);
      }
      matrix.data.set(row, i * columns);
    });
    return matrix;
  }

  static of(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
    const data = new Float64Array(rows * columns);
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) data[k++] = entry(i, j);
    }
    return new Matrix(rows, columns, data);
  }

  /** The rows of one, then those of the other. */
  static stacked(top: Matrix, bottom: Matrix): Matrix {
    return new Matrix(top.rows + bottom.rows, top.columns, joined([top.data, bottom.data]));
  }

  get(row: number, column: number): number {
    return this.data[row * this.columns + column];
  }

  set(row: number, column: number, value: number): void {
    this.data[row * this.columns + column] = value;
  }

  /** A view: writing to it changes the matrix. */
  row(index: number): Float64Array {
    return this.data.subarray(index * this.columns, (index + 1) * this.columns);
  }

  /** A view of the rows from `start` up to, not including, `end`. */
  rowRange(start: number, end: number): Matrix {
    const { columns, data } = this;
    return new Matrix(end - start, columns, data.subarray(start * columns, end * columns));
  }

  /** A copy of these rows, in this order. */
  rowsAt(indices: readonly number[]): Matrix {
    return Matrix.fromRows(
      indices.map((i) => this.row(i)),
      this.columns,
    );
  }

  /** A copy of these columns, in this order. */
  columnsAt(indices: readonly number[]): Matrix {
    return Matrix.of(this.rows, indices.length, (i, k) => this.get(i, indices[k]));
  }

  /** `at` is the entry's place in `data`. */
  map(of: (entry: number, at: number) => number): Matrix {
    return new Matrix(this.rows, this.columns, this.data.map(of));
  }

  toRows(): number[][] {
    return Array.from({ length: this.rows }, (_, i) => Array.from(this.row(i)));
  }

  clone(): Matrix {
    return new Matrix(this.rows, this.columns, this.data.slice());
  }

  transposed(): Matrix {
    const { rows, columns, data } = this;
    const result = new Float64Array(data.length);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++) result[j * rows + i] = data[i * columns + j];
    }
    return new Matrix(columns, rows, result);
  }

  diagonal(): Float64Array {
    return new Float64Array(this.rows).map((_, i) => this.get(i, i));
  }

  /** In place. */
  addToDiagonal(amount: number | Float64Array): this {
    for (let i = 0; i < this.rows; i++) {
      this.data[i * this.columns + i] += typeof amount === 'number' ? amount : amount[i];
    }
    return this;
  }

  /** diag(factors) · this, written into `result`, which may be this matrix. */
  scaleRows(factors: Float64Array, result: Matrix = new Matrix(this.rows, this.columns)): Matrix {
    const { rows, columns, data } = this;
    const scaled = result.data;
    for (let i = 0, k = 0; i < rows; i++) {
      const factor = factors[i];
      for (const end = k + columns; k < end; k++) scaled[k] = factor * data[k];
    }
    return result;
  }

  /** this · diag(factors) */
  scaleColumns(factors: Float64Array): Matrix {
    const { rows, columns, data } = this;
    const scaled = new Float64Array(data.length);
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, k++) scaled[k] = factors[j] * data[k];
    }
    return new Matrix(rows, columns, scaled);
  }

  /** Σⱼ weightⱼ · xⱼ² for each row x. */
  rowSquaredNorms(weights?: Float64Array): Float64Array {
    const { rows, columns, data } = this;
    const norms = new Float64Array(rows);
    for (let i = 0, start = 0; i < rows; i++, start += columns) {
      if (weights) {
        let total = 0;
        for (let j = 0; j < columns; j++) total += weights[j] * data[start + j] * data[start + j];
        norms[i] = total;
      } else {
        norms[i] = dot(data, data, columns, start, start);
      }
    }
    return norms;
  }

  columnSums(): Float64Array {
    return this.transposeTimes(new Float64Array(this.rows).fill(1));
  }

  columnSquaredNorms(): Float64Array {
    const { rows, columns, data } = this;
    const norms = new Float64Array(columns);
    for (let i = 0, k = 0; i < rows; i++) {
      for (let j = 0; j < columns; j++, k++) norms[j] += data[k] * data[k];
    }
    return norms;
  }

  /** this · vector */
  times(vector: Float64Array): Float64Array {
    const { rows, columns, data } = this;
    const result = new Float64Array(rows);
    for (let i = 0; i < rows; i++) result[i] = dot(data, vector, columns, i * columns);
    return result;
  }

  /** thisᵀ · vector */
  transposeTimes(vector: Float64Array): Float64Array {
    const { rows, columns, data } = this;
    const result = new Float64Array(columns);
    for (let i = 0; i < rows; i++) addScaled(result, vector[i], data, columns, i * columns);
    return result;
  }
}
