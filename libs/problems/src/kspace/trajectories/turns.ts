// What spokes and interleaves share: each is one curve, turned about k = 0.

import { type ImageShape, upTo } from '#numerics';
import { allNear, type Scheme, settled } from './scheme.js';

export interface Turns extends Pick<
  Scheme,
  | 'count'
  | 'samples'
  | 'full'
  | 'allowed'
  | 'warnings'
  | 'pathOf'
  | 'describe'
  | 'central'
  | 'near'
  | 'reach'
> {
  /** The shots nearest these fractions of the period. */
  at(this: void, fractions: readonly number[], fixed: readonly number[]): number[];
}

/** The curve is in cycles per pixel. Shot j turns it by j/count of the period, from the image's rows towards its columns. */
export function turnsOf(
  { rows, columns }: ImageShape,
  curve: Float64Array,
  { count, period, full }: { count: number; period: number; full: number },
): Turns {
  const allowed = upTo(count);
  const apart = (a: number, b: number): number =>
    Math.abs(a - b - count * Math.round((a - b) / count));
  return {
    count,
    samples: curve.length / 2,
    full,
    allowed,
    warnings: [],
    pathOf(shot) {
      const angle = (Math.PI * period * shot) / (180 * count);
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const path = new Float64Array(curve.length);
      for (let i = 0; i < curve.length; i += 2) {
        path[i] = rows * (cos * curve[i] + sin * curve[i + 1]);
        path[i + 1] = columns * (cos * curve[i + 1] - sin * curve[i]);
      }
      return path;
    },
    describe: (shots) => ({ angles: shots.map((shot) => (period * shot) / count) }),
    central: () => [],
    near: (shot) => allNear(count, shot, (other) => (apart(shot, other) * full) / count),
    reach: full,
    at: (fractions, fixed) =>
      settled(
        fractions.map((fraction) => fraction * count),
        fixed,
        allowed,
        apart,
      ),
  };
}

export function evenly(count: number): number[] {
  return upTo(count).map((i) => i / count);
}
