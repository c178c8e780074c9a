// The standard masks. Lines are in centred order: line ⌊size/2⌋ is k = 0.

import type { Random } from '#numerics';

/** The `count` lines nearest k = 0, nearest first: 0, −1, 1, −2, … */
export function lowPass(size: number, count: number): number[] {
  return Array.from(
    { length: count },
    (_, i) => (size >> 1) + (i % 2 === 0 ? i / 2 : -(i + 1) / 2),
  );
}

/** How many central lines a mask of `count` lines has, unless the user says. */
export function defaultCenter(count: number): number {
  return Math.min(16, count >> 2);
}

export function linesOutside(size: number, lines: readonly number[]): number[] {
  const taken = new Set(lines);
  return Array.from({ length: size }, (_, line) => line).filter((line) => !taken.has(line));
}

/** The fixed lines, and others spread evenly over all that remain. */
export function equispaced(size: number, fixed: readonly number[], count: number): number[] {
  const open = linesOutside(size, fixed);
  const wanted = count - fixed.length;
  return [
    ...fixed,
    ...Array.from(
      { length: wanted },
      (_, i) => open[Math.floor(((i + 0.5) * open.length) / wanted)],
    ),
  ];
}

/** The fixed lines, and others drawn without replacement with weight (1 − |k|/kmax)^exponent. */
export function variableDensity(
  size: number,
  fixed: readonly number[],
  count: number,
  exponent: number,
  random: Random,
): number[] {
  const weightOf = (line: number): number =>
    (1 - Math.abs(line - (size >> 1)) / (size / 2)) ** exponent + Number.EPSILON ** 2;
  // The order of independent exponential waiting times is that of successive weighted draws.
  const waits = linesOutside(size, fixed).map((line) => ({
    line,
    wait: -Math.log(1 - random.uniform()) / weightOf(line),
  }));
  return [
    ...fixed,
    ...waits
      .toSorted((a, b) => a.wait - b.wait)
      .slice(0, count - fixed.length)
      .map(({ line }) => line),
  ];
}
