import { type Intervention, type NetworkDraw, steadyState } from '#inference';
import { mean, normalQuantile, rootMeanSquare, standardDeviation } from '#numerics';
import type { Forecast } from '../problem.js';
import type { Frame } from './experiments.js';

const REACH = normalQuantile(0.95);

/** Each gene's level under each intervention, over the draws. The first gene's also stands at the top. */
export function forecastLevels(
  input: Pick<Frame, 'baselines' | 'units'> & {
    draws: readonly NetworkDraw[];
    interventions: readonly Intervention[];
    genes: readonly string[];
  },
): Forecast[] {
  const { draws, interventions, genes, baselines, units } = input;
  const noises = genes.map((_, gene) => rootMeanSquare(draws.map((draw) => draw[gene].noise)));
  return interventions.map((intervention) => {
    const states = draws.map((draw) => steadyState(draw, intervention));
    const forecasts = genes.map((_, gene) => {
      const isSet = intervention.set.some(([target]) => target === gene);
      const levels = states.map(
        (state, k) =>
          baselines[gene] + units[gene] * (state[gene] + (isSet ? 0 : draws[k][gene].offset)),
      );
      const [centre, sd] = [mean(levels), standardDeviation(levels)];
      const margin = REACH * Math.hypot(sd, units[gene] * noises[gene]);
      return { mean: centre, sd, interval: [centre - margin, centre + margin] };
    });
    return {
      ...forecasts[0],
      responses: Object.fromEntries(genes.map((name, gene) => [name, forecasts[gene]])),
    };
  });
}
