// Points that follow a density and keep apart, by error diffusion (Floyd and Steinberg, Proc. SID 17:75, 1976).

import { type ImageShape, Random } from '#numerics';

/** Of the threshold. Without any, the points fall into lattices, whose aliasing no prior can undo. */
const JITTER = 0.3;
const HALVINGS = 24;

/**
 * Exactly `count` points, with a density of min(cap, c·weight). A weight of Infinity is always taken, and one of 0 never.
 * Where the cap leaves too few, it is raised.
 */
export function dithered(
  shape: ImageShape,
  weights: Float64Array,
  cap: number,
  count: number,
): number[] {
  const { rows, columns } = shape;
  const density = densityOf(weights, cap, count);
  const random = new Random('dither');
  const level = density.slice();
  // How near each point came to being taken, or to being left.
  const margins = new Float64Array(level.length);
  for (let row = 0; row < rows; row++) {
    const step = row & 1 ? -1 : 1;
    for (let j = 0; j < columns; j++) {
      const i = row * columns + (step > 0 ? j : columns - 1 - j);
      const margin = level[i] - 0.5 - JITTER * (random.uniform() - 0.5);
      margins[i] =
        weights[i] === Infinity ? Number.MAX_VALUE : weights[i] === 0 ? -Number.MAX_VALUE : margin;
      const error = (level[i] - Number(margins[i] > 0)) / 16;
      if (j + 1 < columns) level[i + step] += 7 * error;
      if (row + 1 === rows) continue;
      level[i + columns] += 5 * error;
      if (j > 0) level[i + columns - step] += 3 * error;
      if (j + 1 < columns) level[i + columns + step] += error;
    }
  }
  const least = margins.toSorted()[margins.length - count];
  const [above, tied] = [
    (margin: number): boolean => margin > least,
    (margin: number): boolean => margin === least,
  ].map((holds) => [...margins.keys()].filter((i) => holds(margins[i])));
  return [...above, ...tied].slice(0, count);
}

function densityOf(weights: Float64Array, wantedCap: number, count: number): Float64Array {
  const possible = weights.reduce((total, weight) => total + Number(weight > 0), 0);
  const cap = Math.min(Math.max(wantedCap, (1.25 * count) / possible), 1);
  const density = new Float64Array(weights.length);
  let [low, high] = [-20, 200];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const scale = Math.exp((low + high) / 2);
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      density[i] = weights[i] === Infinity ? 1 : Math.min(cap, scale * weights[i]);
      total += density[i];
    }
    if (total > count) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  return density;
}
