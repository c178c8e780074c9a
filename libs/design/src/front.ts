// The expected growth of the volume that a Pareto front dominates. Along a direction λ from a reference
// point, an outcome reaches min(merit/λ). The volume is proportional to the mean, over directions, of the
// furthest reach to the power of the dimension (Zhang and Golovin, ICML 2020). One fixed sample of
// directions and of responses serves all candidates.

import { normalised, type Random, rootMeanSquare } from '#numerics';
import { logOf } from './criteria.js';
import { merit, type Outcome, soughtAmong, type Wish } from './wishes.js';

const DRAWS = 256;
/** How far the reference lies below the worst measured merit, as a fraction of their range. */
const MARGIN = 0.1;
/** Where no draw improves the front, the candidate's uncertainty still ranks it. */
const TIE_BREAK = 1e-9;

/** The logarithm of the improvement that is expected of Gaussian responses. */
export type Improvement = (means: Outcome, sds: Outcome) => number;

/** The improvement on some outcomes, in units where the measured merits of each sought response span 1. */
export function frontImprovement(
  wishes: readonly Wish[],
  measured: readonly Outcome[],
  random: Random,
  drawCount: number = DRAWS,
): (outcomes: readonly Outcome[]) => Improvement {
  const frames = soughtAmong(wishes).map((at) => {
    const { aim } = wishes[at];
    const merits = measured.map((outcome) => merit(aim, outcome[at])).toSorted((a, b) => a - b);
    const span = merits.at(-1)! - merits[0] || 1;
    return { at, aim, span, reference: merits[0] - MARGIN * span };
  });
  const draws = Array.from({ length: drawCount }, () => ({
    stretch: normalised(random.normals(frames.length)).map(
      (part, k) => 1 / Math.abs(part * frames[k].span),
    ),
    shocks: random.normals(frames.length),
  }));
  const certain = wishes.map(() => 0);

  function reachOf(
    { stretch, shocks }: (typeof draws)[number],
    means: Outcome,
    sds: Outcome,
  ): number {
    let reach = Infinity;
    for (let k = 0; k < frames.length; k++) {
      const { at, aim, reference } = frames[k];
      reach = Math.min(
        reach,
        (merit(aim, means[at] + shocks[k] * sds[at]) - reference) * stretch[k],
      );
    }
    return reach;
  }

  return (outcomes) => {
    const furthest = draws.map((draw) =>
      outcomes.reduce((best, each) => Math.max(best, reachOf(draw, each, certain)), 0),
    );
    return (means, sds) => {
      let growth = 0;
      for (let s = 0; s < draws.length; s++) {
        const reach = reachOf(draws[s], means, sds);
        if (reach > furthest[s]) growth += reach ** frames.length - furthest[s] ** frames.length;
      }
      const spread = rootMeanSquare(frames.map(({ at, span }) => sds[at] / span));
      return logOf(growth / draws.length + TIE_BREAK * spread);
    };
  };
}
