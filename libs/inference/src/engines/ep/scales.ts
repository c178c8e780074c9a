// At a fixed point of EP, the log evidence's derivative in the logarithm of a scale is
// `signal − freedom` (Seeger, JMLR 9:759, 2008, §5):
//
//   the noise:  signal = ‖y − X·mean‖²/σ²      freedom = m − Σγⱼ
//   a group:    signal = −Σ meanⱼ·slopeⱼ/η     freedom = Σγⱼ
//
// where γⱼ, from 0 to 1, is how well the data determine coefficient j.

import { type Model, scalesOf } from '../../model.js';
import { type Balance, logStep } from '../../scale-step.js';
import type { Sweep } from './sweep.js';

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
