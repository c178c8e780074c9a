// Algebra on a few rows of a large sparse matrix.

import { addScaled, Matrix, multiply, transpose } from '#numerics';
import type { SparseMatrix } from '#operators';

/** Below this share of non-zeros, a loop over them beats a dense product. */
const SPARSE = 0.08;

export function rowCountOf({ rowStarts }: SparseMatrix): number {
  return rowStarts.length - 1;
}

export function rowsAt(matrix: SparseMatrix, indices: ArrayLike<number>): SparseMatrix {
  const rowStarts = new Int32Array(indices.length + 1);
  for (let i = 0; i < indices.length; i++)
    rowStarts[i + 1] =
      rowStarts[i] + matrix.rowStarts[indices[i] + 1] - matrix.rowStarts[indices[i]];
  const [columnIndices, values] = [
    new Int32Array(rowStarts[indices.length]),
    new Float64Array(rowStarts[indices.length]),
  ];
  for (let i = 0, to = 0; i < indices.length; i++) {
    for (let from = matrix.rowStarts[indices[i]]; to < rowStarts[i + 1]; from++, to++) {
      columnIndices[to] = matrix.columnIndices[from];
      values[to] = matrix.values[from];
    }
  }
  return { columns: matrix.columns, rowStarts, columnIndices, values };
}

/** In order, and always with column 0. */
export function usedColumns({ columnIndices }: SparseMatrix): Int32Array {
  return Int32Array.from(new Set(columnIndices).add(0)).toSorted();
}

/** With these columns alone, numbered from 0. */
export function restricted(matrix: SparseMatrix, kept: Int32Array): SparseMatrix {
  const places = new Int32Array(matrix.columns).fill(-1);
  kept.forEach((column, place) => (places[column] = place));
  const [rowStarts, columnIndices, values] = [
    matrix.rowStarts.slice(),
    matrix.columnIndices.slice(),
    matrix.values.slice(),
  ];
  let to = 0;
  for (let i = 1, from = 0; i < rowStarts.length; rowStarts[i++] = to) {
    for (; from < rowStarts[i]; from++) {
      if (places[columnIndices[from]] < 0) continue;
      columnIndices[to] = places[columnIndices[from]];
      values[to++] = values[from];
    }
  }
  return {
    columns: kept.length,
    rowStarts,
    columnIndices: columnIndices.subarray(0, to),
    values: values.subarray(0, to),
  };
}

export function denseOf(matrix: SparseMatrix): Matrix {
  const { columns, rowStarts, columnIndices, values } = matrix;
  const dense = new Matrix(rowCountOf(matrix), columns);
  for (let i = 0; i < dense.rows; i++)
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
      dense.data[i * columns + columnIndices[k]] = values[k];
  return dense;
}

function isDense(matrix: SparseMatrix): boolean {
  return matrix.values.length > SPARSE * rowCountOf(matrix) * matrix.columns;
}

export function timesDense(matrix: SparseMatrix, right: Matrix): Matrix {
  if (isDense(matrix)) return multiply(denseOf(matrix), right);
  const { rowStarts, columnIndices, values } = matrix;
  const product = new Matrix(rowCountOf(matrix), right.columns);
  for (let i = 0; i < product.rows; i++) {
    const row = product.row(i);
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
      addScaled(row, values[k], right.data, row.length, columnIndices[k] * row.length);
  }
  return product;
}

/** Σⱼ weightⱼ·aⱼ·bⱼ for each row of a and each of b. */
export function innerProducts(a: SparseMatrix, b: SparseMatrix, weights?: Float64Array): Matrix {
  const scaled = weights
    ? { ...a, values: a.values.map((value, k) => value * weights[a.columnIndices[k]]) }
    : a;
  if (isDense(a) && isDense(b)) return multiply(denseOf(scaled), transpose(denseOf(b)));
  const products = new Matrix(rowCountOf(a), rowCountOf(b));
  const scattered = new Float64Array(a.columns);
  const { rowStarts, columnIndices, values } = b;
  for (let i = 0, at = 0; i < products.rows; i++) {
    for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++)
      scattered[a.columnIndices[k]] = scaled.values[k];
    for (let j = 0, k = 0; j < products.columns; j++) {
      let total = 0;
      for (const end = rowStarts[j + 1]; k < end; k++)
        total += values[k] * scattered[columnIndices[k]];
      products.data[at++] = total;
    }
    for (let k = a.rowStarts[i]; k < a.rowStarts[i + 1]; k++) scattered[a.columnIndices[k]] = 0;
  }
  return products;
}

export function squaredLengths(matrix: SparseMatrix, weights?: Float64Array): Float64Array {
  const { rowStarts, columnIndices, values } = matrix;
  const squares = new Float64Array(rowCountOf(matrix));
  for (let i = 0; i < squares.length; i++)
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
      squares[i] += values[k] ** 2 * (weights ? weights[columnIndices[k]] : 1);
  return squares;
}

export function squaredDistances(a: SparseMatrix, b: SparseMatrix): Matrix {
  const [products, left, right] = [innerProducts(a, b), squaredLengths(a), squaredLengths(b)];
  return Matrix.of(left.length, right.length, (i, j) =>
    Math.max(left[i] + right[j] - 2 * products.get(i, j), 0),
  );
}
