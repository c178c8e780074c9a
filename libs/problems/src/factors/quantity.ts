// A quantity is mapped to x in [−1, 1], and has orthogonal polynomials in x for its columns. The
// effect `temperature` is the coefficient of x: the change from the middle of the range to its top.

import { orthogonalPolynomials } from '#inference';
import { InputError, quote } from '../errors.js';
import type { Factor } from './factor.js';

const POWERS = ['', '²', '³'];
/** The root mean square of each degree's column: curvature is expected to be smaller than slope. */
const COLUMN_SIZES = [1 / 2, 1 / 4, 1 / 8];
const STEPS_WHEN_CONTINUOUS = 1000;
const MOST_EXCHANGES = 21;
const MOST_BASIS_POINTS = 201;
/** In half-widths of the range. Further out, a value is surely a slip, and its powers would swamp the fit. */
const FURTHEST = 1000;

export function quantityFromLevels(name: string, levels: readonly number[]): Factor {
  const sorted = levels.toSorted((a, b) => a - b);
  const slack = 1e-9 * (sorted.at(-1)! - sorted[0]);
  const valueNear = (value: number): number | undefined =>
    sorted.find((level) => Math.abs(level - value) <= slack);
  return { ...quantityFactor(name, sorted.length, (index) => sorted[index]), valueNear };
}

export function quantityFromRange(
  name: string,
  [low, high]: readonly number[],
  step?: number,
): Factor {
  const spacing = step ?? (high - low) / STEPS_WHEN_CONTINUOUS;
  const count = Math.floor((high - low) / spacing + 1e-9) + 1;
  // Rounds off the binary dust of low + index·spacing, as in 0.30000000000000004.
  const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(low), Math.abs(high))));
  const tidy = (value: number): number =>
    Number(decimals >= 0 ? value.toFixed(decimals) : value.toPrecision(14)) + 0;
  const within = (value: number): number => Math.min(high, Math.max(low, tidy(value)));
  function valueNear(value: number): number | undefined {
    const nearest = within(
      step ? low + Math.min(Math.round((value - low) / step), count - 1) * step : value,
    );
    return Math.abs(nearest - value) <= 1e-9 * (high - low) ? nearest : undefined;
  }
  return { ...quantityFactor(name, count, (index) => within(low + index * spacing)), valueNear };
}

function quantityFactor(
  name: string,
  valueCount: number,
  valueAt: (index: number) => number,
): Factor {
  const [low, high] = [valueAt(0), valueAt(valueCount - 1)];
  const coded = (value: number): number =>
    high > low ? (2 * value - low - high) / (high - low) : 0;
  const spread = (most: number): number[] => {
    const length = Math.min(most, valueCount);
    return Array.from({ length }, (_, i) =>
      valueAt(Math.round((i * (valueCount - 1)) / Math.max(length - 1, 1))),
    );
  };
  const points = spread(MOST_BASIS_POINTS).map(coded);
  const distinct = new Set(points.map((x) => Math.round(x * 1e6))).size;
  const basis = orthogonalPolynomials(points, Math.min(POWERS.length, distinct - 1));
  const scales = basis.norms.map((norm, k) => COLUMN_SIZES[k] / norm);

  return {
    name,
    coded,
    columnCount: scales.length,
    valueCount,
    valueAt,
    exchanges: spread(MOST_EXCHANGES),
    read(value) {
      if (typeof value !== 'number') {
        throw InputError.at(['settings', name], `must be a number, not ${quote(value)}`);
      }
      if (Math.abs(coded(value)) > FURTHEST) {
        throw InputError.at(
          ['settings', name],
          `${value} is very far outside ${low} to ${high}; check its units`,
        );
      }
      return value;
    },
    encode: (value) => basis.evaluate(coded(value as number)).map((entry, k) => entry * scales[k]),
    effects: scales.map((scale, k) => ({
      name: name + POWERS[k],
      weights: scales.map((_, column) => (column === k ? scale : 0)),
    })),
  };
}
