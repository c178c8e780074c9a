// Orthonormal bases of real images, as a single-pixel camera shows them. `apply` gives an image's coefficients, and
// `adjoint` of a unit vector gives a pattern.

import { addScaled, type ImageShape, Matrix, multiply, transpose } from '#numerics';
import type { Operator } from './operator.js';

type Factors = readonly [down: Matrix, across: Matrix];

/** image ↦ Σ down·image·acrossᵀ */
function separable({ rows, columns }: ImageShape, ...terms: readonly Factors[]): Operator {
  function transform(input: Float64Array, output: Float64Array, isAdjoint: boolean): void {
    const image = new Matrix(rows, columns, input);
    output.fill(0);
    for (const [down, across] of terms) {
      const product = isAdjoint
        ? multiply(multiply(transpose(down), image), across)
        : multiply(multiply(down, image), transpose(across));
      addScaled(output, 1, product.data);
    }
  }
  return {
    inputSize: rows * columns,
    outputSize: rows * columns,
    apply: (image, coefficients) => transform(image, coefficients, false),
    adjoint: (coefficients, image) => transform(coefficients, image, true),
  };
}

function waves(length: number, wave: (k: number, i: number) => number): Matrix {
  return Matrix.of(length, length, (k, i) => wave(k, i) / Math.sqrt(length));
}

const parity = (bits: number): number => (bits === 0 ? 1 : -parity(bits & (bits - 1)));

/** In Sylvester's order. Both sides must be powers of two. */
export function hadamard(shape: ImageShape): Operator {
  const signs = (length: number): Matrix => waves(length, (k, i) => parity(k & i));
  return separable(shape, [signs(shape.rows), signs(shape.columns)]);
}

/** The real Fourier basis: plane waves cas(a + b) = cos a·cas b + sin a·cas(−b), where cas = cos + sin. */
export function hartley(shape: ImageShape): Operator {
  const mixed = (length: number, cosine: number, sine: number): Matrix =>
    waves(length, (k, i) => {
      const angle = (2 * Math.PI * ((k * i) % length)) / length;
      return cosine * Math.cos(angle) + sine * Math.sin(angle);
    });
  const { rows, columns } = shape;
  return separable(
    shape,
    [mixed(rows, 1, 0), mixed(columns, 1, 1)],
    [mixed(rows, 0, 1), mixed(columns, 1, -1)],
  );
}

/** The DCT-II. It diagonalises the normal operator of `slopes`. */
export function cosines(shape: ImageShape): Operator {
  const along = (length: number): Matrix =>
    waves(length, (k, i) =>
      k === 0 ? 1 : Math.SQRT2 * Math.cos((Math.PI * k * (i + 0.5)) / length),
    );
  return separable(shape, [along(shape.rows), along(shape.columns)]);
}
