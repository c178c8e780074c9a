import { type ImageShape, joined } from '#numerics';
import { NARROWEST_CALIBRATION } from '../coils/espirit.js';
import type { Trajectory } from './definition.js';
import { lineScheme } from './lines.js';
import { pointScheme } from './points.js';
import { radialScheme } from './radial.js';
import type { Geometry, Scheme } from './scheme.js';
import { spiralScheme } from './spiral.js';
import { suppliedScheme } from './supplied.js';

const schemes = {
  cartesian: lineScheme,
  'ky-kz': pointScheme,
  radial: radialScheme,
  spiral: spiralScheme,
  supplied: suppliedScheme,
};

const made = new WeakMap<Trajectory, ImageShape & { scheme: Scheme }>();

/** Throws an InputError if the trajectory does not suit the matrix. */
export function schemeOf({ rows, columns, trajectory }: Geometry): Scheme {
  const known = made.get(trajectory);
  if (known?.rows === rows && known.columns === columns) return known.scheme;
  // TypeScript cannot see that the type ties each function to its own trajectory.
  const make = schemes[trajectory.type] as (shape: ImageShape, trajectory: Trajectory) => Scheme;
  const scheme = make({ rows, columns }, trajectory);
  made.set(trajectory, { rows, columns, scheme });
  return scheme;
}

export function pathsOf({ pathOf }: Scheme, shots: readonly number[]): Float64Array {
  return joined(shots.map(pathOf));
}

/** The shots of a 2-D Cartesian scan are known to users as lines. */
export function fieldOf({ type }: Trajectory): 'line' | 'shot' {
  return type === 'cartesian' ? 'line' : 'shot';
}

export function listed(
  trajectory: Trajectory,
  shots: readonly number[],
): { lines?: number[]; shots?: number[] } {
  return { [`${fieldOf(trajectory)}s`]: [...shots] };
}

/** The width of the centre of a design of `count` shots, unless the user says. Coils are calibrated from it. */
export function defaultCenter({ type }: Trajectory, count: number, coils: number = 1): number {
  if (type !== 'cartesian' && type !== 'ky-kz') return 0;
  const widthOf = (shots: number): number =>
    Math.floor(type === 'cartesian' ? shots : Math.sqrt(shots));
  const least = coils > 1 && widthOf(count) > NARROWEST_CALIBRATION ? NARROWEST_CALIBRATION : 0;
  return Math.max(Math.min(16, widthOf(count / 4)), least);
}
