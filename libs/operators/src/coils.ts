// An array of receiver coils, each of which samples the image times its own sensitivity (Pruessmann, Weiger,
// Scheidegger and Boesiger, Magn. Reson. Med. 42:952, 1999). Maps and samples lie one coil after another.

import { type ImageShape, withWorkspace, type Workspace } from '#numerics';
import { fourier } from './fourier.js';
import type { Operator, Sampling } from './operator.js';

/** Equal parts of a vector. */
export function partsOf(vector: Float64Array, length: number): Float64Array[] {
  return Array.from({ length: length && vector.length / length }, (_, i) =>
    vector.subarray(i * length, (i + 1) * length),
  );
}

/** `maps` lie in the workspace. */
export function throughCoils(space: Workspace, one: Operator, maps: Float64Array): Operator {
  const { inputSize, outputSize } = one;
  const coils = partsOf(maps, inputSize);
  const seen = space.vector(inputSize);
  return {
    inputSize,
    outputSize: coils.length * outputSize,
    apply(image, samples) {
      partsOf(samples, outputSize).forEach((part, coil) => {
        space.multiplyComplex(seen, coils[coil], image);
        one.apply(seen, part);
      });
    },
    adjoint(samples, image) {
      image.fill(0);
      partsOf(samples, outputSize).forEach((part, coil) => {
        one.adjoint(part, seen);
        space.addConjugateProduct(image, coils[coil], seen);
      });
    },
  };
}

/** The same, with what a solver needs. */
export function coilSampling(
  space: Workspace,
  shape: ImageShape,
  one: Sampling,
  maps: Float64Array,
): Sampling {
  const coils = partsOf(maps, one.inputSize);
  const seen = space.vector(one.inputSize);
  const gains = blurredGains(shape, one, coils);
  return {
    ...throughCoils(space, one, maps),
    normal(input, output) {
      space.kernel.clear(output.length, space.addressOf(output, one.inputSize));
      for (const map of coils) {
        space.multiplyComplex(seen, map, input);
        one.normal(seen, seen);
        space.addConjugateProduct(output, map, seen);
      }
    },
    gainAt: (row, column) => Math.max(gains[row * shape.columns + column], 0),
    isCirculant: false,
  };
}

/** The gains, correlated with the maps' power spectrum (Koolstra et al., Magn. Reson. Med. 81:670, 2019). */
function blurredGains(
  shape: ImageShape,
  { gainAt }: Sampling,
  coils: readonly Float64Array[],
): Float64Array {
  return withWorkspace((space) => {
    const { rows, columns } = shape;
    const size = rows * columns;
    const transform = fourier(space, shape);
    const [spectrum, power, gains] = [0, 1, 2].map(() => space.vector(2 * size));
    for (const map of coils) {
      transform.apply(map, spectrum);
      space.addConjugateProduct(power, spectrum, spectrum);
    }
    for (let row = 0, i = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        gains[i++] = gainAt(row, column) / Math.sqrt(size);
    transform.adjoint(power, power);
    transform.adjoint(gains, gains);
    space.addConjugateProduct(spectrum.fill(0), power, gains);
    transform.apply(spectrum, spectrum);
    return spectrum.slice(0, size);
  });
}
