import { EigenvalueDecomposition, Matrix as SmallMatrix } from 'ml-matrix';
import type { Eigenpair } from './lanczos.js';
import type { Matrix } from './matrix.js';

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
