// A first grouping of tasks, from which EM or EP can start. Clusters that start alike would stay alike.

import { addScaled, dot, norm, placeOfLargest, upTo } from '#numerics';
import { averageOf } from './tasks.js';

const ROUNDS = 10;

const direction = (vector: Float64Array): Float64Array => {
  const length = norm(vector) || 1;
  return vector.map((entry) => entry / length);
};

/**
 * Each task's shares in `count` clusters, by spherical k-means from seeds that lie far apart. A profile says how
 * strongly a task uses each coefficient. A task without one has equal shares.
 */
export function firstClusters(
  profiles: readonly (Float64Array | undefined)[],
  count: number,
): number[][] {
  const given = profiles.filter((profile) => profile !== undefined).map(direction);
  const even = upTo(count).map(() => 1 / count);
  if (given.length === 0) return profiles.map(() => even);
  const average = averageOf(given);
  const points = given.map((profile) => direction(profile.map((entry, j) => entry - average[j])));
  const likeness = (point: Float64Array, centres: readonly Float64Array[]): number[] =>
    centres.map((centre) => dot(point, centre));

  let centres = [points[0]];
  while (centres.length < Math.min(count, points.length))
    centres.push(
      points[placeOfLargest(points.map((point) => -Math.max(...likeness(point, centres))))],
    );
  const nearest = (): number[] => points.map((point) => placeOfLargest(likeness(point, centres)));
  for (let round = 0; round < ROUNDS; round++) {
    const totals = centres.map(({ length }) => new Float64Array(length));
    nearest().forEach((c, t) => addScaled(totals[c], 1, points[t]));
    centres = totals.map(direction);
  }
  const labels = nearest();
  let next = 0;
  return profiles.map((profile) => {
    const label = profile && labels[next++];
    return profile ? even.map((_, c) => Number(c === label)) : even;
  });
}

/** Each task's likeliest cluster, numbered from 0 in the order of the tasks. */
export function likeliestClusters(
  shares: readonly (readonly number[])[],
): { index: number; probability: number }[] {
  const labels = shares.map(placeOfLargest);
  const order = [...new Set(labels)];
  return labels.map((label, t) => ({ index: order.indexOf(label), probability: shares[t][label] }));
}
