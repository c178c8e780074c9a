import type { Hardware } from './definition.js';

/** The proton's gyromagnetic ratio, in Hz/mT. */
export const GAMMA = 42_576;

/** The most that k may move in a dwell time, and the most that this move may change, in cycles per pixel. */
export function stepLimits(
  { fov, maxGradient, maxSlew, dwell }: Hardware,
  columns: number,
): { speed: number; acceleration: number } {
  const [pixel, seconds] = [fov / 1000 / columns, dwell / 1e6];
  return {
    speed: GAMMA * maxGradient * seconds * pixel,
    acceleration: GAMMA * 1000 * maxSlew * seconds ** 2 * pixel,
  };
}
