// Points of the ky–kz plane of a 3-D Cartesian scan. Each is a whole readout, so that after a transform along the
// readout every slice across it is sampled at the same points. Point ky·columns + kz is a shot of one sample.

import { clamp, type ImageShape, upTo } from '#numerics';
import { pointSampling } from '#operators';
import type { TrajectoryOf } from './definition.js';
import { dithered } from './dither.js';
import { DENSITY_EXPONENTS, firstLine, weightedDraw } from './masks.js';
import { type Budget, drawn, type Scheme, without } from './scheme.js';

const REACH = 3;
const SLOPES = [5, 10, 20, 40];

export function pointScheme(shape: ImageShape, { partialFourier }: TrajectoryOf<'ky-kz'>): Scheme {
  const { rows, columns } = shape;
  const count = rows * columns;
  const first = firstLine(rows, partialFourier) * columns;
  const allowed = upTo(count).slice(first);
  const kyOf = (point: number): number => Math.floor(point / columns) - (rows >> 1);
  const kzOf = (point: number): number => (point % columns) - (columns >> 1);
  /** 1 on the ellipse that touches the edges. */
  const radiusOf = (point: number): number =>
    2 * Math.sqrt((kyOf(point) / rows) ** 2 + (kzOf(point) / columns) ** 2);
  const nearestFirst = (points: readonly number[]): number[] =>
    points.toSorted((a, b) => radiusOf(a) - radiusOf(b));

  /** The weight is given at positions from −1 to 1. */
  function spread(
    budget: Budget,
    cap: number,
    weightAt: (y: number, z: number) => number,
  ): number[] {
    const weights = new Float64Array(count);
    for (const point of allowed)
      weights[point] = weightAt((2 * kyOf(point)) / rows, (2 * kzOf(point)) / columns) + 1e-80;
    for (const point of budget.fixed) weights[point] = Infinity;
    return [
      ...budget.fixed,
      ...nearestFirst(without(dithered(shape, weights, cap, budget.count), budget.fixed)),
    ];
  }

  return {
    noun: 'point',
    count,
    samples: 1,
    full: count,
    allowed,
    warnings: [],
    onGrid: (space, points) => pointSampling(space, shape, points),
    pathOf: (point) => Float64Array.of(kyOf(point), kzOf(point)),
    describe: (points) => ({
      points: points.map((point) => [Math.floor(point / columns), point % columns]),
    }),
    central(width) {
      const isCentral = (k: number): boolean => k >= -(width >> 1) && k < width - (width >> 1);
      return nearestFirst(
        allowed.filter((point) => isCentral(kyOf(point)) && isCentral(kzOf(point))),
      );
    },
    near(point) {
      const offsets = upTo(2 * REACH + 1).map((i) => i - REACH);
      return offsets
        .flatMap((down) =>
          offsets.map((across) => ({
            shot: point + down * columns + across,
            distance: Math.hypot(down, across),
            across,
          })),
        )
        .filter(
          ({ shot, across }) =>
            shot !== point && shot >= 0 && shot < count && kzOf(shot) === kzOf(point) + across,
        );
    },
    reach: REACH,
    standards(budget, random) {
      const { fixed } = budget;
      return [
        {
          name: 'low-pass',
          masks: [[...fixed, ...nearestFirst(without(allowed, fixed))].slice(0, budget.count)],
        },
        ...DENSITY_EXPONENTS.map((exponent) => ({
          name: 'variable density',
          setting: `p = ${exponent}`,
          masks: drawn(() =>
            weightedDraw(
              allowed,
              fixed,
              budget.count,
              random,
              (point) => (1 - radiusOf(point) / Math.SQRT2) ** exponent,
            ),
          ),
        })),
        ...SLOPES.map((slope) => ({
          name: 'blue noise',
          setting: `v = ${slope}`,
          masks: [spread(budget, 1, (y, z) => (1 + slope * (y * y + z * z)) ** -2)],
        })),
      ];
    },
    // A stretched exponential in the radius, which may be capped, tilted to one side, and elliptical.
    pattern: (budget) => ({
      dimension: 5,
      leastGain: 0.001,
      shotsAt: ([decay, cap, power, tilt, aspect]) =>
        spread(budget, clamp((budget.hasCoils ? 0.4 : 0.7) * 1.25 ** cap, 0.05, 1), (y, z) => {
          const radius =
            Math.sqrt(y * y * 1.2 ** aspect + z * z * 1.2 ** -aspect) +
            clamp(0.15 * tilt, -0.6, 0.6) * y;
          return Math.exp(
            -2.5 * 1.3 ** (decay - power) * (2.5 * Math.max(radius, 0)) ** (1.3 ** power),
          );
        }),
    }),
    takesExchanges: false,
  };
}
