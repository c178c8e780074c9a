// An image's k-space along every candidate at once.

import type { Workspace } from '#numerics';
import { fourier, nufft, type Operator } from '#operators';
import { schemeOf } from '../trajectories/index.js';
import type { Geometry } from '../trajectories/scheme.js';

/** Off the grid, only some samples of each shot are looked at: about this many in all. */
const MOST_SAMPLES = 150_000;

/** How many of each shot's samples a probe has. */
export function probedSamples(geometry: Geometry): number {
  const { count, samples, onGrid } = schemeOf(geometry);
  return onGrid ? samples : Math.min(samples, Math.ceil(MOST_SAMPLES / count));
}

/** Its output has one shot after another. */
export function probeOf(space: Workspace, geometry: Geometry): Operator {
  const { count, samples, onGrid, pathOf } = schemeOf(geometry);
  if (onGrid) return fourier(space, geometry);
  const kept = probedSamples(geometry);
  const points = new Float64Array(2 * count * kept);
  for (let shot = 0, i = 0; shot < count; shot++) {
    const path = pathOf(shot);
    for (let j = 0; j < kept; j++) {
      const at = 2 * Math.floor(((j + 0.5) * samples) / kept);
      points[i++] = path[at];
      points[i++] = path[at + 1];
    }
  }
  return nufft(space, geometry, points, 'quick');
}
