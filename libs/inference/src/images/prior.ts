// The prior of a real image: Laplace potentials on the lengths of its gradients, and on its wavelet details (Nickisch,
// "Bayesian inference and experimental design for large generalised linear models", TU Berlin, 2010, §5.2).

import { type ImageShape, Matrix } from '#numerics';
import { cosines, type Operator, slopes, wavelet, waveletLevels } from '#operators';

export type ImagePrior = 'differences' | 'wavelet';

/** A pixel's precision, for a gradient's of 1, times the pixels. It leaves the mean brightness all but free. */
const LEVEL_PRECISION = 1e-4;

export interface ImageTerm {
  readonly name: ImagePrior;
  /** Its normal operator is near that of the differences. A group's members lie one image apart. */
  readonly operator: Operator;
  /** Of the prior's weight. */
  readonly share: number;
}

/** Down to the last pixel of the shorter side. */
export const fullDepth = ({ rows, columns }: ImageShape): number =>
  Math.floor(Math.log2(Math.min(rows, columns)));

/** A natural image's details double from level to level, so each level is weighed by half the last. */
function details(shape: ImageShape): Operator {
  const levels = fullDepth(shape);
  const { apply, adjoint, inputSize } = wavelet(shape, levels);
  const weights = waveletLevels(shape, levels).map((level) =>
    level < levels ? 2 ** (1 - level) : 0,
  );
  const weighed = new Float64Array(inputSize);
  function weigh(input: Float64Array, output: Float64Array): Float64Array {
    for (let k = 0; k < inputSize; k++) output[k] = weights[k] * input[k];
    return output;
  }
  return {
    inputSize,
    outputSize: inputSize,
    apply(image, coefficients) {
      apply(image, coefficients);
      weigh(coefficients, coefficients);
    },
    adjoint: (coefficients, image) => adjoint(weigh(coefficients, weighed), image),
  };
}

const TERMS = {
  differences: { operatorOf: slopes, weight: 4 },
  wavelet: { operatorOf: details, weight: 1 },
};

export function termsOf(shape: ImageShape, names: readonly ImagePrior[]): ImageTerm[] {
  const total = names.reduce((sofar, name) => sofar + TERMS[name].weight, 0);
  return names.map((name) => ({
    name,
    operator: TERMS[name].operatorOf(shape),
    share: TERMS[name].weight / total,
  }));
}

/** The Gaussian that stands in for the prior in a preconditioner, with the precision DᵀD + level·I. */
export class SmoothPrior {
  readonly level: number;
  readonly differences: Operator;
  private readonly basis: Operator;
  private readonly variances: Float64Array;

  constructor(shape: ImageShape) {
    const { rows, columns } = shape;
    this.level = LEVEL_PRECISION / (rows * columns);
    [this.differences, this.basis] = [slopes(shape), cosines(shape)];
    this.variances = Matrix.of(
      rows,
      columns,
      (i, j) =>
        1 /
        (this.level +
          4 -
          2 * Math.cos((Math.PI * i) / rows) -
          2 * Math.cos((Math.PI * j) / columns)),
    ).data;
  }

  /** Each row, times the covariance. */
  spread(images: Matrix): Matrix {
    const { basis, variances } = this;
    const [result, spectrum] = [
      new Matrix(images.rows, images.columns),
      new Float64Array(images.columns),
    ];
    for (let i = 0; i < images.rows; i++) {
      basis.apply(images.row(i), spectrum);
      for (let k = 0; k < spectrum.length; k++) spectrum[k] *= variances[k];
      basis.adjoint(spectrum, result.row(i));
    }
    return result;
  }
}
