// Spokes through k = 0, at any twentieth of a degree. Sample ⌊n/2⌋ is at the centre.

import { type ImageShape, upTo } from '#numerics';
import type { TrajectoryOf } from './definition.js';
import { type Scheme } from './scheme.js';
import { evenly, turnsOf } from './turns.js';

const ANGLES = 3600;
/** Of half a turn (Winkelmann et al., IEEE Trans. Med. Imaging 26:68, 2007). */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export function radialScheme(shape: ImageShape, trajectory: TrajectoryOf<'radial'>): Scheme {
  const side = Math.max(shape.rows, shape.columns);
  const { samples = 2 * side } = trajectory;
  const spoke = new Float64Array(2 * samples).map((_, i) =>
    i & 1 ? ((i >> 1) - (samples >> 1)) / samples : 0,
  );
  const turns = turnsOf(shape, spoke, {
    count: ANGLES,
    period: 180,
    full: Math.ceil((Math.PI / 2) * side),
  });
  const golden = (count: number, fixed: readonly number[]): number[] =>
    turns.at(
      upTo(count).map((i) => i * GOLDEN),
      fixed,
    );
  return {
    ...turns,
    noun: 'spoke',
    standards: ({ count, fixed }) => [
      { name: 'equal angles', masks: [turns.at(evenly(count), fixed)] },
      { name: 'golden angle', masks: [golden(count, fixed)] },
    ],
    // Equal angles, crowded towards some direction.
    pattern: ({ count, fixed }) => ({
      dimension: 2,
      leastGain: 0.015,
      rivals: [golden(count, fixed)],
      shotsAt([upright, slanted]) {
        const shift = (angle: number): number =>
          0.03 * (upright * Math.sin(angle) + slanted * (Math.cos(angle) - 1));
        return turns.at(
          evenly(count).map((fraction) => fraction + shift(2 * Math.PI * fraction)),
          fixed,
        );
      },
    }),
    takesExchanges: false,
  };
}
