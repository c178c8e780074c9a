// The information in a measurement whose prediction is a mixture of Gaussians: its entropy, less that of the noise.
// Unlike a Gaussian's gain, it knows that telling two rival models apart is worth log 2 at most.

import { clamp, LOG_TWO_PI, sum } from '#numerics';

/** Lighter components are merged into one. */
const MOST_COMPONENTS = 12;
/** In standard deviations from a component's mean: the ends of the panels of quadrature. */
const REACHES = [-7, -4, -2, 0, 2, 4, 7];
/** Gauss–Legendre, on [0, 1]. */
const NODES = [0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263];
const WEIGHTS = [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269];

export interface Component {
  readonly weight: number;
  readonly mean: number;
  /** Of the noise-free response. */
  readonly variance: number;
}

function merged(components: readonly Component[]): Component {
  const weight = sum(components.map((each) => each.weight));
  const average = (of: (each: Component) => number): number =>
    sum(components.map((each) => each.weight * of(each))) / weight;
  const mean = average((each) => each.mean);
  return { weight, mean, variance: average((each) => each.variance + (each.mean - mean) ** 2) };
}

/** In nats. The heaviest components come first, and the weights add up to 1. */
export function mixtureGain(all: readonly Component[], noise: number): number {
  const bound = Math.log1p(merged(all).variance / noise ** 2) / 2;
  const components =
    all.length > MOST_COMPONENTS
      ? [...all.slice(0, MOST_COMPONENTS - 1), merged(all.slice(MOST_COMPONENTS - 1))]
      : all;
  // The quadrature's own error would swamp so small a gain, which is nearly a Gaussian's.
  if (components.length === 1 || bound < 0.01) return bound;
  const means = components.map(({ mean }) => mean / noise);
  const sds = components.map(({ variance }) => Math.sqrt(1 + variance / noise ** 2));
  const heights = components.map(({ weight }, c) => weight / (sds[c] * Math.sqrt(2 * Math.PI)));
  const ends = Float64Array.from(
    means.flatMap((mean, c) => REACHES.map((reach) => mean + reach * sds[c])),
  ).toSorted();
  let entropy = 0;
  for (let panel = 1; panel < ends.length; panel++) {
    const width = ends[panel] - ends[panel - 1];
    for (let k = 0; k < NODES.length; k++) {
      const at = ends[panel - 1] + width * NODES[k];
      let density = Number.MIN_VALUE;
      for (let c = 0; c < means.length; c++)
        density += heights[c] * Math.exp(-(((at - means[c]) / sds[c]) ** 2) / 2);
      entropy -= width * WEIGHTS[k] * density * Math.log(density);
    }
  }
  return clamp(entropy - (LOG_TWO_PI + 1) / 2, 1e-9, bound);
}
