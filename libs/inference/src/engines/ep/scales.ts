// Learning the noise and the prior scales, by maximising the evidence times their log-normal priors.
//
// At a fixed point of EP, the log evidence's derivative in the logarithm of a scale is
// `signal − freedom` (Seeger, JMLR 9:759, 2008, §5):
//
//   the noise:  signal = ‖y − X·mean‖²/σ²      freedom = m − Σγⱼ
//   a group:    signal = −Σ meanⱼ·slopeⱼ/η     freedom = Σγⱼ
//
// where γⱼ, from 0 to 1, is how well the data determine coefficient j. The step is MacKay's,
// scale² ← scale²·signal/freedom (Neural Computation 4:415, 1992), with the prior added.

import { clamp } from '#numerics';
import { type Model, type Scale, scalesOf, withinReach } from '../../model.js';
import type { Sweep } from './sweep.js';

const LONGEST_LOG_STEP = 1;

export interface Balance {
  readonly signal: number;
  readonly freedom: number;
}

/** The two sides of each scale's derivative: the noise first, then the groups. */
export function balances(model: Model, swept: Sweep): Balance[] {
  const { point, power, cavities, tilted } = swept;
  let j = 0;
  const groups = model.groups.map(({ size }) => {
    let signal = 0;
    let freedom = 0;
    for (const end = j + size; j < end; j++) {
      signal -= (tilted[j].mean * tilted[j].slope) / power;
      freedom += 1 - (1 - tilted[j].variance / cavities.variance[j]) / power;
    }
    return { signal, freedom };
  });
  const freedom = swept.marginals.variance.reduce(
    (left, variance, k) => left - (1 - point.sites.precision[k] * variance),
    swept.rowCount,
  );
  return [{ signal: swept.solution.residualSquares / point.scales[0] ** 2, freedom }, ...groups];
}

/** The change that each scale's logarithm wants. */
export function logScaleSteps(model: Model, swept: Sweep): Float64Array {
  const sides = balances(model, swept);
  return Float64Array.from(scalesOf(model), (scale, i) =>
    logStep(scale, swept.point.scales[i], sides[i]),
  );
}

function logStep(scale: Scale, value: number, { signal, freedom }: Balance): number {
  if (scale.spread === 0) return 0;
  const stiffness = 1 / scale.spread ** 2;
  const derivative = signal - freedom - stiffness * Math.log(value / scale.guess);
  const ratio = 1 + derivative / (Math.max(freedom, 0) + stiffness / 2);
  const step = clamp(Math.log(Math.max(ratio, 0)) / 2, -LONGEST_LOG_STEP, LONGEST_LOG_STEP);
  return Math.log(withinReach(scale, value * Math.exp(step)) / value);
}
