// The standard Cartesian masks. Lines are in centred order: line ⌊size/2⌋ is k = 0.

import { type Random, upTo } from '#numerics';
import { without } from './scheme.js';

export const DENSITY_EXPONENTS = [2, 3, 4, 6, 8];

/** The `count` lines nearest k = 0, nearest first: 0, −1, 1, −2, … */
export function lowPass(size: number, count: number): number[] {
  return upTo(count).map((i) => (size >> 1) + (i % 2 === 0 ? i / 2 : -(i + 1) / 2));
}

/** The first line that a partial-Fourier scan measures. */
export function firstLine(size: number, partialFourier: number = 1): number {
  return Math.min(size - Math.round(partialFourier * size), size >> 1);
}

/** The fixed shots, and others spread evenly over all that remain. */
export function equispaced(
  allowed: readonly number[],
  fixed: readonly number[],
  count: number,
): number[] {
  const open = without(allowed, fixed);
  const wanted = count - fixed.length;
  return [
    ...fixed,
    ...upTo(wanted).map((i) => open[Math.floor(((i + 0.5) * open.length) / wanted)]),
  ];
}

/** The fixed shots, and others drawn without replacement with these weights. */
export function weightedDraw(
  allowed: readonly number[],
  fixed: readonly number[],
  count: number,
  random: Random,
  weightOf: (shot: number) => number = () => 1,
): number[] {
  // The order of independent exponential waiting times is that of successive weighted draws.
  const waits = without(allowed, fixed).map((shot) => ({
    shot,
    wait: -Math.log(1 - random.uniform()) / (weightOf(shot) + Number.EPSILON ** 2),
  }));
  waits.sort((a, b) => a.wait - b.wait);
  return [...fixed, ...waits.slice(0, count - fixed.length).map(({ shot }) => shot)];
}

/** Lines drawn with weight (1 − |k|/kmax)^exponent. */
export function variableDensity(
  size: number,
  fixed: readonly number[],
  count: number,
  exponent: number,
  random: Random,
  allowed: readonly number[] = upTo(size),
): number[] {
  const weightOf = (line: number): number =>
    (1 - Math.abs(line - (size >> 1)) / (size / 2)) ** exponent;
  return weightedDraw(allowed, fixed, count, random, weightOf);
}
