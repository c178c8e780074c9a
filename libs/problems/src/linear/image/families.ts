import { fullDepth } from '#inference';
import { type ImageShape, Matrix, upTo } from '#numerics';
import { hadamard, hartley, type Operator, wavelet, waveletLevels } from '#operators';

/** A pattern is stored as text, and no instrument shows more digits than these. */
const DECIMALS = 1e7;

export type FamilyName = 'hadamard' | 'fourier' | 'wavelet';

const folded = (k: number, length: number): number => Math.min(k, length - k) / length;

/** The sign changes of a row of Sylvester's matrix: its bits reversed, and read as a Gray code. */
function sequency(k: number, length: number): number {
  let changes = 0;
  for (let bit = 1; bit < length; bit *= 2)
    changes = 2 * changes + ((changes & 1) ^ Number((k & bit) > 0));
  return changes / length;
}

function byFrequency(along: typeof folded): (shape: ImageShape) => Float64Array {
  return ({ rows, columns }) =>
    Matrix.of(rows, columns, (i, j) => Math.hypot(along(i, rows), along(j, columns))).data;
}

const FAMILIES: Record<
  FamilyName,
  { basisOf(shape: ImageShape): Operator; finenessOf(shape: ImageShape): Float64Array }
> = {
  hadamard: { basisOf: hadamard, finenessOf: byFrequency(sequency) },
  fourier: { basisOf: hartley, finenessOf: byFrequency(folded) },
  wavelet: {
    basisOf: (shape) => wavelet(shape, fullDepth(shape)),
    finenessOf: (shape) => waveletLevels(shape, fullDepth(shape)).map((level) => -level),
  },
};

export interface Family {
  rowsAt(indices: readonly number[]): Matrix;
  /** Each image's product with every member. */
  responsesTo(images: Matrix): Matrix;
}

export function rounded({ rows, columns, data }: Matrix): Matrix {
  return new Matrix(
    rows,
    columns,
    data.map((entry) => Math.round(entry * DECIMALS) / DECIMALS + 0),
  );
}

export function familyOf(name: FamilyName, shape: ImageShape): Family {
  const { apply, adjoint, inputSize: size } = FAMILIES[name].basisOf(shape);
  return {
    rowsAt(indices) {
      const rows = new Matrix(indices.length, size);
      indices.forEach((index, i) =>
        adjoint(new Float64Array(size).fill(1, index, index + 1), rows.row(i)),
      );
      return rounded(rows);
    },
    responsesTo(images) {
      const responses = new Matrix(images.rows, size);
      for (let i = 0; i < images.rows; i++) apply(images.row(i), responses.row(i));
      return responses;
    },
  };
}

/** A family's members, from coarse to fine. */
export function coarseToFine(name: FamilyName, shape: ImageShape): number[] {
  const fineness = FAMILIES[name].finenessOf(shape);
  return upTo(fineness.length).toSorted((a, b) => fineness[a] - fineness[b]);
}
