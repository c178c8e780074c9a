// The orthonormal, periodic Daubechies wavelet of four taps (Daubechies, Ten Lectures on Wavelets,
// 1992, table 6.1), on a real image. Each level splits the coarse corner that the last one left. Of
// an odd side it leaves the last sample as it is, so any size stays orthonormal.

import type { ImageShape } from '#numerics';
import type { Operator } from './operator.js';

const ROOT_3 = Math.sqrt(3);
const [A, B, C, D] = [1 + ROOT_3, 3 + ROOT_3, 3 - ROOT_3, 1 - ROOT_3].map(
  (tap) => tap / (4 * Math.SQRT2),
);

export function wavelet({ rows, columns }: ImageShape, levels: number): Operator {
  const line = new Float64Array(Math.max(rows, columns) + 2);

  function split(image: Float64Array, start: number, step: number, half: number): void {
    for (let i = 0; i < 2 * half; i++) line[i] = image[start + i * step];
    line[2 * half] = line[0];
    line[2 * half + 1] = line[1];
    for (let i = 0, k = 0; i < half; i++, k += 2) {
      image[start + i * step] = A * line[k] + B * line[k + 1] + C * line[k + 2] + D * line[k + 3];
      image[start + (half + i) * step] =
        D * line[k] - C * line[k + 1] + B * line[k + 2] - A * line[k + 3];
    }
  }

  function merge(image: Float64Array, start: number, step: number, half: number): void {
    for (let i = 0; i < 2 * half; i++) line[i] = image[start + i * step];
    for (let i = 0, last = half - 1; i < half; last = i++) {
      image[start + 2 * i * step] =
        A * line[i] + D * line[half + i] + C * line[last] + B * line[half + last];
      image[start + (2 * i + 1) * step] =
        B * line[i] - C * line[half + i] + D * line[last] - A * line[half + last];
    }
  }

  function transform(input: Float64Array, image: Float64Array, inverse: boolean): void {
    const pass = inverse ? merge : split;
    image.set(input);
    for (let step = 0; step < levels; step++) {
      const level = inverse ? levels - 1 - step : step;
      const height = rows >> level;
      const width = columns >> level;
      for (let row = 0; row < height; row++) pass(image, row * columns, 1, width >> 1);
      for (let column = 0; column < width; column++) pass(image, column, columns, height >> 1);
    }
  }

  return {
    inputSize: rows * columns,
    outputSize: rows * columns,
    apply: (image, coefficients) => transform(image, coefficients, false),
    adjoint: (coefficients, image) => transform(coefficients, image, true),
  };
}

/** Each coefficient's level: 0 for the finest details, and `levels` for the coarse corner. */
export function waveletLevels({ rows, columns }: ImageShape, levels: number): Float64Array {
  return new Float64Array(rows * columns).map((_, at) => {
    let level = 0;
    while (
      level < levels &&
      Math.floor(at / columns) < rows >> (level + 1) &&
      at % columns < columns >> (level + 1)
    )
      level++;
    return level;
  });
}
