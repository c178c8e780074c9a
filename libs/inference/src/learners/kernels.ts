// Gaussian kernels, exp(−Σₖ scaleₖ·(xₖ − centreₖ)²), with their derivatives.

import { Matrix, median, multiply, transpose, upTo } from '#numerics';

/** Both have a row for each kernel. */
export interface Kernels {
  readonly centres: Matrix;
  readonly scales: Matrix;
}

export function alike(centres: Matrix, scales: ArrayLike<number>): Kernels {
  return { centres, scales: Matrix.of(centres.rows, centres.columns, (_, k) => scales[k]) };
}

/** A row for each input, and a column for each kernel. The square is expanded, to make one product of it. */
export function evaluate({ centres, scales }: Kernels, inputs: Matrix): Matrix {
  const size = inputs.columns;
  const left = Matrix.of(inputs.rows, 2 * size, (i, k) =>
    k < size ? inputs.get(i, k) : inputs.get(i, k - size) ** 2,
  );
  const right = Matrix.of(centres.rows, 2 * size, (m, k) =>
    k < size ? -2 * scales.get(m, k) * centres.get(m, k) : scales.get(m, k - size),
  );
  const offsets = upTo(centres.rows).map((m) =>
    centres.row(m).reduce((total, centre, k) => total + scales.get(m, k) * centre * centre, 0),
  );
  const values = multiply(left, transpose(right));
  const { data } = values;
  for (let at = 0; at < data.length;)
    for (let m = 0; m < offsets.length; m++, at++)
      data[at] = Math.exp(-Math.max(data[at] + offsets[m], 0));
  return values;
}

/** From an objective's derivatives in the kernels' values, those in their scales and centres. */
export function kernelGradients(
  { centres, scales }: Kernels,
  inputs: Matrix,
  values: Matrix,
  slopes: Matrix,
): Kernels {
  const pulls = values.map((value, at) => value * slopes.data[at]);
  const totals = pulls.columnSums();
  const [first, second] = [inputs, inputs.map((entry) => entry * entry)].map((each) =>
    multiply(transpose(pulls), each),
  );
  const totalAt = (at: number): number => totals[Math.floor(at / centres.columns)];
  return {
    scales: centres.map(
      (centre, at) => 2 * centre * first.data[at] - second.data[at] - centre * centre * totalAt(at),
    ),
    centres: centres.map(
      (centre, at) => 2 * scales.data[at] * (first.data[at] - centre * totalAt(at)),
    ),
  };
}

/** The scale at which a kernel falls to 1/e across the data's spread. */
export function usualScale(inputs: Matrix): number {
  const means = inputs.columnSums().map((total) => total / inputs.rows);
  const squares = inputs.map((entry, at) => entry - means[at % inputs.columns]).rowSquaredNorms();
  return 1 / ((inputs.rows > 1 && 2 * median(squares)) || inputs.columns || 1);
}
