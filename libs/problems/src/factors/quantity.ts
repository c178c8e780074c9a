// A quantity is mapped to x in [−1, 1], and its effects are orthogonal polynomials in x. The
// effect `temperature` is the coefficient of x: the change from the middle of the range to its top.

import { orthogonalPolynomials, quantityAxis } from '#inference';
import { clamp } from '#numerics';
import { InputError, quote } from '../errors.js';
import type { Factor } from './factor.js';

const POWERS = ['', '²', '³'];
/** The root mean square of each degree's column: curvature is expected to be smaller than slope. */
const COLUMN_SIZES = [1 / 2, 1 / 4, 1 / 8];
const STEPS_WHEN_CONTINUOUS = 1000;
const MOST_EXCHANGES = 11;
/** Small moves, as fractions of the range, which let a search close in on an optimum. */
const NUDGES = [0.001, 0.004, 0.015, 0.04].flatMap((size) => [size, -size]);
const MOST_GRID_POINTS = 41;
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
      Math.round((i * (valueCount - 1)) / Math.max(length - 1, 1)),
    );
  };
  const ranks = spread(MOST_GRID_POINTS);
  const points = ranks.map((rank) => coded(valueAt(rank)));
  const distinct = new Set(points.map((x) => Math.round(x * 1e6))).size;
  const basis = orthogonalPolynomials(points, Math.min(POWERS.length, distinct - 1));
  const scales = basis.norms.map((norm, k) => COLUMN_SIZES[k] / norm);
  const coarse = spread(MOST_EXCHANGES).map(valueAt);

  /** Where x would lie if the values were evenly spaced. */
  function evenPlace(x: number): number {
    if (x <= points[0] || x >= points.at(-1)!) return x;
    const above = points.findIndex((point) => point > x);
    const fraction = (x - points[above - 1]) / (points[above] - points[above - 1]);
    const rank = ranks[above - 1] + fraction * (ranks[above] - ranks[above - 1]);
    return (2 * rank) / (valueCount - 1) - 1;
  }

  function moved(value: number, steps: number): number {
    const index = Math.round(((evenPlace(coded(value)) + 1) / 2) * (valueCount - 1));
    return valueAt(clamp(index + steps, 0, valueCount - 1));
  }

  return {
    name,
    columnCount: scales.length,
    valueCount,
    valueAt,
    nearest: (value) => moved(value as number, 0),
    exchanges(value) {
      if (valueCount <= MOST_EXCHANGES) return coarse;
      const nudged = NUDGES.map((nudge) =>
        moved(value as number, Math.sign(nudge) * Math.ceil(Math.abs(nudge) * valueCount)),
      );
      return [...new Set([...coarse, ...nudged])];
    },
    position: (value) => coded(value as number),
    // Levels such as 0.1, 1 and 10 are chosen to be evenly spread in their effect, not in their size.
    axis: () => quantityAxis(Float64Array.from(points), (x) => (x + evenPlace(x)) / 2),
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
      contrast: () =>
        points.map((x) => basis.evaluate(x)[k] / (points.length * basis.norms[k] ** 2)),
      weights: () => scales.map((_, column) => (column === k ? scale : 0)),
    })),
  };
}
