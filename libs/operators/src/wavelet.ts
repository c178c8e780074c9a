// The orthonormal, periodic Daubechies wavelet of four taps (Daubechies, Ten Lectures on Wavelets,
// 1992, table 6.1), on a real image. Each level splits the coarse corner that the last one left. Of
// an odd side it leaves the last sample as it is, so any size stays orthonormal.

import type { ImageShape } from '#numerics';
import type { Operator } from './operator.js';

const ROOT_3 = Math.sqrt(3);
const SMOOTH = [1 + ROOT_3, 3 + ROOT_3, 3 - ROOT_3, 1 - ROOT_3].map(
  (tap) => tap / (4 * Math.SQRT2),
);
const DETAIL = [SMOOTH[3], -SMOOTH[2], SMOOTH[1], -SMOOTH[0]];

export function wavelet({ rows, columns }: ImageShape, levels: number): Operator {
  const line = new Float64Array(Math.max(rows, columns));

  function split(
    image: Float64Array,
    start: number,
    step: number,
    half: number,
    inverse: boolean,
  ): void {
    line.fill(0);
    for (let i = 0; i < half; i++) {
      for (let tap = 0; tap < 4; tap++) {
        const sample = 2 * i + tap < 2 * half ? 2 * i + tap : tap - 2;
        if (inverse) {
          line[sample] +=
            SMOOTH[tap] * image[start + i * step] + DETAIL[tap] * image[start + (half + i) * step];
        } else {
          line[i] += SMOOTH[tap] * image[start + sample * step];
          line[half + i] += DETAIL[tap] * image[start + sample * step];
        }
      }
    }
    for (let i = 0; i < 2 * half; i++) image[start + i * step] = line[i];
  }

  function transform(input: Float64Array, image: Float64Array, inverse: boolean): void {
    image.set(input);
    for (let step = 0; step < levels; step++) {
      const level = inverse ? levels - 1 - step : step;
      const height = rows >> level;
      const width = columns >> level;
      for (let row = 0; row < height; row++) split(image, row * columns, 1, width >> 1, inverse);
      for (let column = 0; column < width; column++)
        split(image, column, columns, height >> 1, inverse);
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
