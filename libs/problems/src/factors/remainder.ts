// A smooth Gaussian remainder, for what polynomials miss in the continuous factors. Without it the model
// is surest in the middle of the space, where nothing was measured, and suggests only corners.
//
// Its columns are random Fourier features exp(i·ω·x) (Rahimi and Recht, NIPS 2007) of a Matérn 5/2
// kernel, less their average and their part along each main effect, which so keep their meaning. The
// frequencies are fixed: they are part of the model, and not of any study's randomness.

import { addScaled, dot, Matrix, Random } from '#numerics';
import type { Settings } from '../fields.js';
import type { Factor } from './factor.js';

const FREQUENCIES = 128;
/** In half-widths of a range, for one factor. Distances, and so this, grow with the root of their number. */
const LENGTH = 0.4;
/** Of Student's t, which is the kernel's spectrum. */
const FREEDOM = 5;
/** Polynomials of the third degree already say all that there is to say about this many values. */
const MOST_VALUES_WITHOUT = 4;

export interface Remainder {
  readonly size: number;
  /** The columns have squares that sum to about 1. */
  write(columns: Float64Array, settings: Settings): void;
}

type Complex = readonly [real: number, imaginary: number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

export function remainderOf(factors: readonly Factor[]): Remainder {
  const smooth = factors.filter(
    ({ coded, valueCount }) => coded && valueCount > MOST_VALUES_WITHOUT,
  );
  if (smooth.length === 0) return { size: 0, write() {} };
  const random = new Random('remainder');
  const frequencies = Array.from({ length: FREQUENCIES }, () => {
    const chi = random.normals(FREEDOM);
    const scale = Math.sqrt(FREEDOM / dot(chi, chi) / smooth.length) / LENGTH;
    return random.normals(smooth.length).map((entry) => entry * scale);
  });
  let listedParts: Matrix | undefined;

  return {
    size: 2 * FREQUENCIES,
    write(columns, settings) {
      const point = Float64Array.from(smooth, ({ name, coded }) =>
        coded!(settings[name] as number),
      );
      frequencies.forEach((frequency, k) => {
        const angle = dot(frequency, point);
        columns[2 * k] = Math.cos(angle);
        columns[2 * k + 1] = Math.sin(angle);
      });
      const parts = (listedParts ??= listedPartsOf(smooth, frequencies));
      const listed = [1, ...smooth.flatMap((factor) => factor.encode(settings[factor.name]))];
      listed.forEach((weight, i) => addScaled(columns, -weight, parts.row(i)));
      for (let j = 0; j < columns.length; j++) columns[j] /= Math.sqrt(FREQUENCIES);
    },
  };
}

/** The features' regression on a constant and on each main-effect column, over the whole space. */
function listedPartsOf(factors: readonly Factor[], frequencies: readonly Float64Array[]): Matrix {
  const grids = factors.map((factor) =>
    factor.exchanges.map((value) => ({
      x: factor.coded!(value as number),
      codes: factor.encode(value),
    })),
  );
  const byFrequency = frequencies.map((frequency) => {
    /** Σ weight·exp(iωx) / Σ weight², over one factor's values. */
    function along(f: number, weightOf: (codes: readonly number[]) => number): Complex {
      let [real, imaginary, squares] = [0, 0, 0];
      for (const { x, codes } of grids[f]) {
        real += weightOf(codes) * Math.cos(frequency[f] * x);
        imaginary += weightOf(codes) * Math.sin(frequency[f] * x);
        squares += weightOf(codes) ** 2;
      }
      return [real / squares, imaginary / squares];
    }
    // The factors vary independently, so each average is a product over them.
    const averages = factors.map((_, f) => along(f, () => 1));
    const mainParts = factors.flatMap(({ columnCount }, f) =>
      Array.from({ length: columnCount }, (_, k) =>
        averages
          .with(
            f,
            along(f, (codes) => codes[k]),
          )
          .reduce(times),
      ),
    );
    return [averages.reduce(times), ...mainParts];
  });
  return Matrix.fromRows(byFrequency[0].map((_, i) => byFrequency.flatMap((parts) => parts[i])));
}
