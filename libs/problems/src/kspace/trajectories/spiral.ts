// Interleaves of one spiral, told apart by the angle at which they leave the centre (Nickisch, §6.4.2).

import { type ImageShape, mean, sum, upTo } from '#numerics';
import type { TrajectoryOf } from './definition.js';
import { weightedDraw } from './masks.js';
import { drawn, type Scheme } from './scheme.js';
import { spiralCurve } from './spiral-curve.js';
import { evenly, turnsOf } from './turns.js';

const ANGLES = 720;
/** How far a start's interleaves may stray from even spacing, in spacings. */
const JITTERS = [1.5, 0.5, 2.5, 1];
/** Beside even spacing. Each is the least coherent of some draws. */
const [STARTS, STARTS_WITH_COILS, DRAWS_FOR_A_START] = [48, 12, 100];

/**
 * The mth ring of aliasing has strength |mean of exp(2πi·m·offset)|. Even spacing puts it all in one ring, which a
 * sparse prior cannot undo; the fourth power favours many faint ones.
 */
function coherence(offsets: readonly number[], interleaves: number): number {
  const strengthOf = (m: number): number =>
    Math.hypot(
      ...[Math.cos, Math.sin].map((wave) =>
        mean(offsets.map((offset) => wave(2 * Math.PI * m * offset))),
      ),
    );
  return sum(upTo(interleaves).map((m) => (m === 0 ? 0 : strengthOf(m) ** 4)));
}

export function spiralScheme(shape: ImageShape, spiral: TrajectoryOf<'spiral'>): Scheme {
  const curve = spiralCurve(shape.rows, shape.columns, spiral);
  const turns = turnsOf(shape, curve, { count: ANGLES, period: 360, full: spiral.interleaves });
  return {
    ...turns,
    noun: 'interleave',
    standards: ({ count, fixed }, random) => [
      { name: 'equispaced', masks: [turns.at(evenly(count), fixed)] },
      {
        name: 'random offsets',
        masks: drawn(() => weightedDraw(turns.allowed, fixed, count, random)),
      },
    ],
    starts({ count, fixed, hasCoils }, random) {
      const leastCoherent = (jitter: number): number[] =>
        upTo(Math.ceil(DRAWS_FOR_A_START * Math.min((8 / count) ** 2, 1)))
          .map(() =>
            evenly(count).map((fraction) => fraction + (jitter * random.uniform()) / count),
          )
          .map((offsets) => ({ offsets, level: coherence(offsets, spiral.interleaves) }))
          .reduce((best, each) => (each.level < best.level ? each : best)).offsets;
      const others = upTo(hasCoils ? STARTS_WITH_COILS : STARTS).map((i) =>
        leastCoherent(JITTERS[i % JITTERS.length] / (hasCoils ? 3 : 1)),
      );
      // With very few interleaves, a close pair does more than low coherence, and only free draws have one.
      const free = upTo(hasCoils ? 0 : STARTS).map(() => upTo(count).map(() => random.uniform()));
      return [evenly(count), ...others, ...free].map((offsets) => turns.at(offsets, fixed));
    },
    takesExchanges: false,
  };
}
