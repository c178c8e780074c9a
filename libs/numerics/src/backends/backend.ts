import type { Matrix } from '../matrix.js';

export type BackendName = 'wasm' | 'openblas';

/** A matrix as it enters a product: as stored, or transposed. */
export interface Operand {
  readonly matrix: Matrix;
  readonly transposed: boolean;
}

/** The cubic-time operations. Callers have checked the shapes, and no matrix is empty. */
export interface Backend {
  readonly name: BackendName;
  /** result ← a·b */
  multiply(a: Operand, b: Operand, result: Matrix): void;
  /** The lower triangle of result ← a·aᵀ. The rest is left undefined. */
  gram(a: Operand, result: Matrix): void;
  /** The lower triangle of a ← L, where a = L·Lᵀ. False if a is not positive definite. */
  cholesky(a: Matrix): boolean;
  /** Each row x of b ← L⁻¹x */
  solveLower(lower: Matrix, b: Matrix): void;
  /** L⁻ᵀ, given L with zeros above its diagonal. */
  invertLower(lower: Matrix): Matrix;
}

export function shapeOf({ matrix, transposed }: Operand): [rows: number, columns: number] {
  return transposed ? [matrix.columns, matrix.rows] : [matrix.rows, matrix.columns];
}
