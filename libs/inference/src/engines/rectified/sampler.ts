// A Gaussian cut to an orthant, by exact Hamiltonian Monte Carlo (Pakman and Paninski, J. Comput. Graph. Stat. 23:518, 2014).
// A point moves on an ellipse about the Gaussian's mean, and bounces off the walls.

import { addScaled, type Matrix, mean, upTo } from '#numerics';
import { onColumns } from '../../gaussian/given-variances.js';
import type { Method } from './moments.js';

const DRAWS = 8;
const MOST_BOUNCES = 5000;

/** Moves `point` for a quarter of a turn. Time is kept as u = tan(t/2), in which a wall is the root of a quadratic. */
function glide(
  point: Float64Array,
  velocity: Float64Array,
  centre: Float64Array,
  covariance: Matrix,
  isBound: Uint8Array,
): void {
  const size = point.length;
  for (let left = 1, bounces = 0; bounces < MOST_BOUNCES; bounces++) {
    let time = left;
    let wall = -1;
    for (let j = 0; j < size; j++) {
      const bend = 2 * centre[j] - point[j];
      // It cannot reach the wall sooner than this.
      if (
        !isBound[j] ||
        point[j] + time * (2 * Math.min(velocity[j], 0) + time * Math.min(bend, 0)) > 0
      )
        continue;
      const root = Math.sqrt(velocity[j] ** 2 - bend * point[j]);
      const hit = velocity[j] > 0 ? (velocity[j] + root) / -bend : point[j] / (root - velocity[j]);
      if (hit >= 0 && hit < time) [time, wall] = [hit, j];
    }
    const sine = (2 * time) / (1 + time * time);
    const cosine = (1 - time * time) / (1 + time * time);
    for (let j = 0; j < size; j++) {
      const offset = point[j] - centre[j];
      const moved = centre[j] + offset * cosine + velocity[j] * sine;
      point[j] = isBound[j] && moved < 0 ? 0 : moved;
      velocity[j] = velocity[j] * cosine - offset * sine;
    }
    if (wall < 0) return;
    addScaled(velocity, (-2 * velocity[wall]) / covariance.get(wall, wall), covariance.row(wall));
    left = (left - time) / (1 + left * time);
  }
}

export const sampled: Method = ({ rows, values }, held, random) => {
  const columns = rows.transposed();
  let last: Float64Array | undefined;
  return (variances, noise) => {
    const start = (last ??= variances.map(Math.sqrt));
    const active = upTo(rows.columns).filter((j) => variances[j] > 0);
    // In units of each prior's scale.
    const { sds, factor, meanTimesNoise } = onColumns(columns, values, active, variances, noise);
    const centre = meanTimesNoise.map((entry) => entry / noise);
    const covariance = factor.inverse();
    const point = Float64Array.from(active, (j, a) => start[j] / sds[a]);
    const isBound = Uint8Array.from(active, (j) => Number(!held[j]));
    const draws = upTo(DRAWS).map(() => {
      glide(point, factor.solveUpper(random.normals(active.length)), centre, covariance, isBound);
      return point.map((entry, a) => entry * sds[a]);
    });
    const moments = {
      mean: new Float64Array(rows.columns),
      variance: new Float64Array(rows.columns),
    };
    active.forEach((j, a) => {
      start[j] = draws[DRAWS - 1][a];
      moments.mean[j] = mean(draws.map((draw) => draw[a]));
      moments.variance[j] = mean(draws.map((draw) => (draw[a] - moments.mean[j]) ** 2));
    });
    return moments;
  };
};
