// Whole phase-encode lines of a 2-D Cartesian scan.

import { clamp, type ImageShape, upTo } from '#numerics';
import { cartesianSampling } from '#operators';
import type { TrajectoryOf } from './definition.js';
import { DENSITY_EXPONENTS, equispaced, firstLine, lowPass, variableDensity } from './masks.js';
import { allNear, type Budget, drawn, type Scheme, settled, without } from './scheme.js';

const STARTING_EXPONENTS = [4, 6, 3, 8, 2, 5];

/** The jth of n lines on a side lies gap·j + (reach·L − gap·n)·(j/n)^power from the centre's edge, where L are there. */
interface Widening {
  readonly gap: number;
  readonly power: number;
  readonly reach: number;
  /** How much further the upper side reaches than the lower. */
  readonly tilt?: number;
}

export function lineScheme(
  shape: ImageShape,
  { partialFourier }: TrajectoryOf<'cartesian'>,
): Scheme {
  const { rows, columns } = shape;
  const first = firstLine(rows, partialFourier);
  const allowed = upTo(rows).slice(first);
  const central = (width: number): number[] =>
    lowPass(rows, rows)
      .filter((line) => line >= first)
      .slice(0, width);
  const middle = rows >> 1;

  function widening({ count, fixed }: Budget, { gap, power, reach, tilt = 0 }: Widening): number[] {
    let [low, high] = [middle, middle - 1];
    while (fixed.includes(high + 1)) high++;
    while (fixed.includes(low - 1)) low--;
    const centre = upTo(high + 1 - low).map((i) => low + i);
    const lengths = [low * (1 - tilt), (rows - 1 - high) * (1 + tilt)].map(
      (length) => reach * length,
    );
    // Under partial Fourier the lower side is cut short, and the lines that it loses are shared out again.
    for (let total = count - centre.length; ; total++) {
      const positions = [-1, 1]
        .flatMap((sign, side) => {
          const n = (total + side) >> 1;
          const step = Math.min(gap, lengths[side] / n);
          const distances = upTo(n).map(
            (j) => step * (j + 1) + (lengths[side] - step * n) * ((j + 1) / n) ** power,
          );
          return distances.map((distance) => (side ? high : low) + sign * distance);
        })
        .filter((position) => first === 0 || position > first - 0.5);
      if (centre.length + positions.length >= count)
        return settled([...centre, ...positions].slice(0, count), fixed, allowed);
    }
  }

  return {
    noun: 'line',
    count: rows,
    samples: columns,
    full: rows,
    allowed,
    warnings: [],
    onGrid: (space, lines) => cartesianSampling(space, shape, lines),
    pathOf: (line) =>
      new Float64Array(2 * columns).map((_, i) =>
        i & 1 ? (i >> 1) - (columns >> 1) : line - middle,
      ),
    describe: () => ({}),
    central,
    near: (line) => allNear(rows, line, (other) => Math.abs(other - line)),
    reach: rows,
    standards(budget, random) {
      const { count, fixed, hasCoils } = budget;
      const widenings = [1.5, 2.5].flatMap((power) =>
        [0.5, 0.7, 0.9].map((reach) => ({ gap: 2, power, reach })),
      );
      return [
        { name: 'low-pass', masks: [[...fixed, ...without(central(rows), fixed)].slice(0, count)] },
        { name: 'equispaced', masks: [equispaced(allowed, fixed, count)] },
        ...DENSITY_EXPONENTS.map((exponent) => ({
          name: 'variable density',
          setting: `p = ${exponent}`,
          masks: drawn(() => variableDensity(rows, fixed, count, exponent, random, allowed)),
        })),
        ...(hasCoils ? widenings : []).map((each) => ({
          name: 'widening gaps',
          setting: `q = ${each.power}, r = ${each.reach}`,
          masks: [widening(budget, each)],
        })),
      ];
    },
    // Coils undo even gaps. One coil needs them uneven, for the prior to undo.
    pattern: (budget) =>
      budget.hasCoils
        ? {
            dimension: 4,
            leastGain: 0.003,
            shotsAt: ([reach, gap, power, tilt]) =>
              widening(budget, {
                reach: clamp(0.7 + 0.15 * reach, 0.05, 1),
                gap: Math.max(2 + 0.5 * gap, 1),
                power: 1 + 1.5 * 2 ** power,
                tilt: clamp(0.15 * tilt, -0.9, 0.9),
              }),
          }
        : undefined,
    starts: ({ count, fixed }, random) =>
      STARTING_EXPONENTS.map((exponent) =>
        variableDensity(rows, fixed, count, exponent, random, allowed),
      ),
    takesExchanges: true,
  };
}
