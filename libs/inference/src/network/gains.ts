// What an experiment would tell about the network. Its result is the regressor, so the gain is averaged over steady
// states of some draws (Seeger, §4.1). At each, a gene's equation gains ½·log(1 + its variance over the draws/noise²).

import { mean } from '#numerics';
import { type Intervention, type NetworkDraw, regulation, steadyState } from './model.js';

const STATES = 6;

export function networkGains({
  draws,
  interventions,
}: {
  draws: readonly NetworkDraw[];
  interventions: readonly Intervention[];
}): number[] {
  const byGene = draws[0].map((_, gene) => draws.map((draw) => draw[gene]));
  const noises = byGene.map((equations) => mean(equations.map(({ noise }) => noise * noise)));
  return interventions.map((intervention) => {
    const pushes = new Map(intervention.pushed);
    const isSet = new Map(intervention.set);
    let total = 0;
    for (let state = 0; state < STATES; state++) {
      const changes = steadyState(
        draws[Math.floor(((state + 0.5) * draws.length) / STATES)],
        intervention,
      );
      byGene.forEach((equations, gene) => {
        if (isSet.has(gene)) return;
        const push = pushes.get(gene) ?? 0;
        let [first, second] = [0, 0];
        for (const equation of equations) {
          const expected = regulation(equation, changes) + equation.gain * push + equation.offset;
          first += expected;
          second += expected * expected;
        }
        total +=
          Math.log1p(
            Math.max(second / draws.length - (first / draws.length) ** 2, 0) / noises[gene],
          ) / 2;
      });
    }
    return total / STATES;
  });
}
