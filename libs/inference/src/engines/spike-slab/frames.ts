// Each task is a frame with a field of its own, which drifts: uₙ = ρ·uₙ₋₁ + √(1 − ρ²)·noise (after Kuzin, Isupova and Mihaylova,
// IEEE Trans. Signal Process. 66:4598, 2018, whose random walk has no steady state). ρ = 0 makes the frames independent.

import { Cholesky, gram, type Matrix } from '#numerics';
import {
  combined,
  fieldMoments,
  type Information,
  informationIn,
  levelFor,
  moveSites,
  noSites,
  verdictOn,
} from './field.js';
import { logFactors, type Support, tiltedBy } from './support.js';

export interface Drift {
  readonly persistence: number;
  /** A frame then hears only from those before it. */
  readonly isOnline: boolean;
}

/** For each frame, the message from all that come before it in this list: a Kalman filter's prediction, over the prior. */
export function passedOn(frames: readonly Information[], persistence: number): Information[][] {
  const size = frames[0].shift.length;
  const messages: Information[][] = [[]];
  for (const [n, frame] of frames.slice(0, -1).entries()) {
    const { precision, shift } = combined(size, [frame, ...messages[n]]);
    const factor = Cholesky.of(precision);
    const root = factor.inverseRoot().map((entry) => persistence * entry);
    const next = Cholesky.of(gram(root).addToDiagonal(1 - persistence ** 2)).inverse();
    const pull = next.times(factor.solve(shift).map((entry) => persistence * entry));
    messages.push([{ precision: next.addToDiagonal(-1), shift: pull }]);
  }
  return messages;
}

export function frameSupport(
  root: Matrix,
  share: number,
  count: number,
  { persistence, isOnline }: Drift,
): Support {
  const sites = Array.from({ length: count }, () => noSites(root.rows));
  const level = levelFor(share);
  return {
    share,
    tilt(tasks, slabs) {
      const frames = sites.map((own) => informationIn(root, own));
      const earlier = persistence > 0 ? passedOn(frames, persistence) : [];
      // The process looks the same backwards.
      const later =
        persistence > 0 && !isOnline ? passedOn(frames.toReversed(), persistence).toReversed() : [];
      return tasks.map((cavities, n) => {
        const field = fieldMoments(root, [
          frames[n],
          ...(earlier.at(n) ?? []),
          ...(later.at(n) ?? []),
        ]);
        const verdict = verdictOn(field, level, sites[n], logFactors(cavities, slabs));
        moveSites(sites[n], verdict.sites);
        return tiltedBy(cavities, slabs, verdict.inclusion);
      });
    },
  };
}
