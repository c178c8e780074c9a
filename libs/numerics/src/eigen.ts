import { EigenvalueDecomposition, Matrix as SmallMatrix } from 'ml-matrix';
import { Matrix } from './matrix.js';

export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** Of a small symmetric matrix, the largest first. */
export function eigenpairs(matrix: Matrix): Eigenpair[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new SmallMatrix(matrix.toRows()),
    { assumeSymmetric: true },
  );
  return realEigenvalues
    .map((value, i) => ({ value, vector: Float64Array.from(eigenvectorMatrix.getColumn(i)) }))
    .toSorted((a, b) => b.value - a.value);
}

/** The same, of a tridiagonal one. */
export function tridiagonalEigenpairs(
  diagonal: readonly number[],
  offDiagonal: readonly number[],
): Eigenpair[] {
  return eigenpairs(
    Matrix.of(diagonal.length, diagonal.length, (i, j) =>
      i === j ? diagonal[i] : Math.abs(i - j) === 1 ? offDiagonal[Math.min(i, j)] : 0,
    ),
  );
}
