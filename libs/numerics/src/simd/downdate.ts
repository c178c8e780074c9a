import type { Matrix } from '../matrix.js';
import { withWorkspace } from './workspace.js';

/** Takes left·rightᵀ from a matrix, in place, and gives Σⱼ weightⱼ·xⱼ² for each row x that is left. */
export function downdatedNorms(
  matrix: Matrix,
  left: Float64Array,
  right: Float64Array,
  weights: Float64Array,
): Float64Array {
  return withWorkspace((space) => {
    const { kernel } = space;
    const { columns } = matrix;
    const row = space.vector(columns);
    const [x, scaled, r, w] = [
      row,
      space.vector(columns),
      space.vector(right),
      space.vector(weights),
    ].map(({ byteOffset }) => byteOffset);
    return left.map((entry, i) => {
      row.set(matrix.row(i));
      kernel.combine(columns, x, 1, x, -entry, r);
      matrix.data.set(row, i * columns);
      kernel.multiply(columns, scaled, x, w);
      return kernel.dot(columns, scaled, x);
    });
  });
}
