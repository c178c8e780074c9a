// How close a magnitude image is to the true one.

import type { ImageShape } from '#numerics';

const WINDOW = 7;

export interface Quality {
  /** ‖|û| − |u|‖ / ‖u‖ */
  readonly nrmse: number;
  /** In decibels, against the true image's maximum. */
  readonly psnr: number;
  readonly ssim: number;
}

export function relativeError(estimate: Float64Array, truth: Float64Array): number {
  let misses = 0;
  let squares = 0;
  for (let i = 0; i < truth.length; i++) {
    misses += (estimate[i] - truth[i]) ** 2;
    squares += truth[i] ** 2;
  }
  return Math.sqrt(misses / squares);
}

export function qualityOf(shape: ImageShape, estimate: Float64Array, truth: Float64Array): Quality {
  const nrmse = relativeError(estimate, truth);
  const peak = truth.reduce((largest, value) => Math.max(largest, value), 0);
  const meanSquare = truth.reduce((total, value) => total + value * value, 0) / truth.length;
  const psnr = 10 * Math.log10(peak ** 2 / (nrmse ** 2 * meanSquare));
  return { nrmse, psnr, ssim: structuralSimilarity(shape, estimate, truth, peak) };
}

/** Wang, Bovik, Sheikh and Simoncelli, IEEE Trans. Image Process. 13:600 (2004), over uniform 7×7 windows. */
function structuralSimilarity(
  { rows, columns }: ImageShape,
  a: Float64Array,
  b: Float64Array,
  peak: number,
): number {
  const [c1, c2] = [(0.01 * peak) ** 2, (0.03 * peak) ** 2];
  const count = WINDOW * WINDOW;
  let total = 0;
  for (let top = 0; top + WINDOW <= rows; top++) {
    for (let left = 0; left + WINDOW <= columns; left++) {
      let sumA = 0;
      let sumB = 0;
      let squares = 0;
      let products = 0;
      for (let row = top; row < top + WINDOW; row++) {
        for (let i = row * columns + left, end = i + WINDOW; i < end; i++) {
          sumA += a[i];
          sumB += b[i];
          squares += a[i] * a[i] + b[i] * b[i];
          products += a[i] * b[i];
        }
      }
      const meanProduct = (sumA * sumB) / count ** 2;
      const meanSquares = (sumA * sumA + sumB * sumB) / count ** 2;
      const covariance = (products - count * meanProduct) / (count - 1);
      const variances = (squares - count * meanSquares) / (count - 1);
      total +=
        ((2 * meanProduct + c1) * (2 * covariance + c2)) / ((meanSquares + c1) * (variances + c2));
    }
  }
  return total / ((rows - WINDOW + 1) * (columns - WINDOW + 1));
}
