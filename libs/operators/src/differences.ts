import type { ImageShape, Workspace } from '#numerics';
import type { Operator } from './operator.js';

/**
 * Forward differences that wrap around. Each plane of the image (1 if real, 2 if complex) gives a
 * plane of differences down it and one across it, so all of a pixel's differences lie a plane apart.
 */
export function differences(
  space: Workspace,
  { rows, columns }: ImageShape,
  planes: 1 | 2,
): Operator {
  const size = planes * rows * columns;
  const plane = rows * columns * 8;
  const { kernel } = space;

  function eachPlane(
    routine: typeof kernel.differences,
    image: Float64Array,
    steps: Float64Array,
  ): void {
    const imageAt = space.addressOf(image, size);
    const stepsAt = space.addressOf(steps, 2 * size);
    for (let at = 0; at < size * 8; at += plane)
      routine(rows, columns, imageAt + at, stepsAt + 2 * at, stepsAt + 2 * at + plane);
  }

  return {
    inputSize: size,
    outputSize: 2 * size,
    apply: (image, steps) => eachPlane(kernel.differences, image, steps),
    adjoint: (steps, image) => eachPlane(kernel.differencesAdjoint, image, steps),
  };
}

/** The normal operator of the differences along one axis is a convolution, with this gain at each centred frequency. */
export function differenceGains(length: number): Float64Array {
  return new Float64Array(length).map(
    (_, k) => 2 - 2 * Math.cos((2 * Math.PI * (k - (length >> 1))) / length),
  );
}

/** Of a real image, without the wrap: the last difference along each axis is 0. It needs no workspace. */
export function slopes({ rows, columns }: ImageShape): Operator {
  const size = rows * columns;
  return {
    inputSize: size,
    outputSize: 2 * size,
    apply(image, output) {
      for (let k = 0; k < size - columns; k++) output[k] = image[k + columns] - image[k];
      output.fill(0, size - columns, size);
      for (let k = 0; k < size - 1; k++) output[size + k] = image[k + 1] - image[k];
      for (let k = columns - 1; k < size; k += columns) output[size + k] = 0;
    },
    adjoint(input, image) {
      image.fill(0);
      for (let k = 0; k < size - columns; k++) {
        image[k] -= input[k];
        image[k + columns] += input[k];
      }
      for (let start = 0; start < size; start += columns) {
        for (let k = start; k < start + columns - 1; k++) {
          image[k] -= input[size + k];
          image[k + 1] += input[size + k];
        }
      }
    },
  };
}
