import type { Matrix } from './matrix.js';

/**
 * Adds row·rowᵀ to UᵀU, by Givens rotations of the upper triangle U. Unlike a sum of such products, it
 * keeps the digits of a small residual. The row is overwritten.
 */
export function absorbRow(upper: Matrix, row: Float64Array): void {
  const { data, columns: size } = upper;
  for (let k = 0; k < size; k++) {
    if (row[k] === 0) continue;
    const start = k * size;
    const length = Math.hypot(data[start + k], row[k]);
    const [cosine, sine] = [data[start + k] / length, row[k] / length];
    for (let j = k; j < size; j++) {
      const above = data[start + j];
      data[start + j] = cosine * above + sine * row[j];
      row[j] = cosine * row[j] - sine * above;
    }
  }
}
