import { joined, sigmoid } from '#numerics';
import {
  learnedShare,
  logFactors,
  logOddsOf,
  type Support,
  tiltedBy,
  USUAL_SHARE,
} from './support.js';

/** Every coefficient of every task has the same chance. It is learned, unless it is given. */
export function independentSupport(given?: number): Support {
  let share = given ?? USUAL_SHARE;
  return {
    share,
    tilt(tasks, slabs) {
      const factors = tasks.map((cavities) => logFactors(cavities, slabs));
      share = given ?? learnedShare(joined(factors.filter((own) => own.some(Boolean))), share, 3);
      const logOdds = logOddsOf(share);
      return tasks.map((cavities, t) =>
        tiltedBy(
          cavities,
          slabs,
          factors[t].map((factor) => sigmoid(factor + logOdds)),
        ),
      );
    },
  };
}
