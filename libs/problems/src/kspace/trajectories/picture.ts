import { type Shades, shadesOf } from '../imaging/shades.js';
import { pathsOf, schemeOf } from './index.js';
import type { Geometry } from './scheme.js';

/** 1 in each cell of the Cartesian grid that holds a sample, and 0 elsewhere. */
export function maskOf(geometry: Geometry, shots: readonly number[]): Float64Array {
  const { rows, columns } = geometry;
  const k = pathsOf(schemeOf(geometry), shots);
  const cellOf = (position: number, size: number): number =>
    Math.min(Math.max(Math.round(position) + (size >> 1), 0), size - 1);
  const mask = new Float64Array(rows * columns);
  for (let i = 0; i < k.length; i += 2)
    mask[cellOf(k[i], rows) * columns + cellOf(k[i + 1], columns)] = 1;
  return mask;
}

/** Short of white, which would vanish on a page. */
export function maskShades(geometry: Geometry, shots: readonly number[]): Shades {
  return shadesOf(geometry, maskOf(geometry, shots), 1.2);
}
