import { Matrix, upTo } from '#numerics';
import type { Basis } from './fitted.js';
import { alike, evaluate, type Kernels } from './kernels.js';

export function kernelsOf({ centres, scales, inputs }: Basis): Kernels {
  const all = Matrix.fromRows(centres, inputs.length);
  return scales.length === 1
    ? alike(all, scales[0])
    : { centres: all, scales: Matrix.fromRows(scales, inputs.length) };
}

/** `own` are the inputs that the basis reads. */
export function designAt(basis: Basis, own: Matrix): Matrix {
  const columns =
    basis.type === 'linear'
      ? own
      : basis.type === 'gaussian'
        ? evaluate(kernelsOf(basis), own)
        : summed(basis, own);
  return basis.hasConstant ? withConstant(columns) : columns;
}

function summed({ centres, scales: [scales], gains }: Basis, own: Matrix): Matrix {
  return Matrix.of(own.rows, centres.length, (i, m) => {
    let total = 0;
    for (let k = 0; k < scales.length; k++)
      total += gains![k] * Math.exp(-scales[k] * (own.get(i, k) - centres[m][k]) ** 2);
    return total;
  });
}

/** How Σ weight·column moves with each input's shared scale, or with its gain. */
export function shapeSlopes(
  basis: Basis,
  own: Matrix,
  weightOf: (row: number, column: number) => number,
): Matrix {
  const {
    type,
    centres,
    scales: [scales],
    hasConstant,
  } = basis;
  const values = type === 'gaussian' && evaluate(kernelsOf(basis), own);
  return Matrix.of(own.rows, own.columns, (i, k) => {
    let total = 0;
    for (let m = 0; m < centres.length; m++) {
      const square = (own.get(i, k) - centres[m][k]) ** 2;
      total +=
        weightOf(i, m + Number(hasConstant)) *
        (values ? -square * values.get(i, m) : Math.exp(-scales[k] * square));
    }
    return total;
  });
}

/** It leaves out the inputs that no kernel depends on. */
export function gaussianBasis(
  { centres, scales }: Kernels,
  hasConstant: boolean,
  shared?: ArrayLike<number>,
): Basis {
  const all = shared ? Matrix.fromRows([shared]) : scales;
  const inputs = upTo(centres.columns).filter((k) => upTo(all.rows).some((m) => all.get(m, k) > 0));
  return {
    type: 'gaussian',
    inputs,
    hasConstant,
    centres: centres.columnsAt(inputs).toRows(),
    scales: all.columnsAt(inputs).toRows(),
  };
}

export function withConstant(matrix: Matrix): Matrix {
  const wider = new Matrix(matrix.rows, matrix.columns + 1);
  for (let i = 0; i < matrix.rows; i++) wider.row(i).fill(1, 0, 1).set(matrix.row(i), 1);
  return wider;
}

export const withConstantRow = (rows: Matrix): Matrix =>
  Matrix.stacked(new Matrix(1, rows.columns, new Float64Array(rows.columns).fill(1)), rows);

export function linearBasis(inputs: number[]): Basis {
  return { type: 'linear', inputs, hasConstant: true, centres: [], scales: [] };
}
