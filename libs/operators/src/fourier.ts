// The centred, unitary 2-D Fourier transform of a complex image, of any size:
//
//   K[p, q] = Σ u[r, c]·exp(−2πi·(p′r′/R + q′c′/C)) / √(RC),   where x′ = x − ⌊size/2⌋.

import { AxisFft, type ImageShape, type LinearMap, type Workspace } from '#numerics';
import type { Operator } from './operator.js';

export function fourier(space: Workspace, shape: ImageShape): Operator {
  const [down, across] = [new AxisFft(space, shape, 0), new AxisFft(space, shape, 1)];
  const size = 2 * shape.rows * shape.columns;
  return {
    inputSize: size,
    outputSize: size,
    apply(image, spectrum) {
      down.forward(image, spectrum);
      across.forward(spectrum, spectrum);
    },
    adjoint(spectrum, image) {
      down.inverse(spectrum, image);
      across.inverse(image, image);
    },
  };
}

/** Fᴴ·diag(gain)·F: a circular convolution, given by its real gain at each centred frequency. */
export function circulant(
  space: Workspace,
  shape: ImageShape,
  gainAt: (row: number, column: number) => number,
): LinearMap {
  const [down, across] = [new AxisFft(space, shape, 0), new AxisFft(space, shape, 1)];
  const gains = down.arrange(gainAt);
  return (input, output) => {
    across.forward(input, output);
    down.filter(output, output, gains);
    across.inverse(output, output);
  };
}
