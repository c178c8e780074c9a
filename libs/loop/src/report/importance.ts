// A factor's importance is its total Sobol index in the predicted response: half the mean squared change
// when it alone is redrawn, over the variance (Jansen, Comput. Phys. Commun. 117:35, 1999).

import { clamp, mean, Random, standardDeviation } from '#numerics';
import type { Candidate } from '#problems';
import type { Fit, ResponseFit } from '../fit.js';
import { spaceSample } from '../goals.js';
import type { ResponseReport } from '../results.js';

/** The sample is as large as these operations allow, within limits. */
const BUDGET = 4e8;
const SAMPLE_LIMITS = [64, 2048] as const;

export function importanceOf(
  fit: Fit,
  { belief, runs }: ResponseFit,
): ResponseReport['importance'] {
  const { columns } = fit.problem.layout;
  const random = new Random(fit.snapshot.definition.seed, 'importance');
  const size = Math.round(
    clamp(BUDGET / (columns.length ** 2 * (runs.length + 100)), ...SAMPLE_LIMITS),
  );
  const space = spaceSample(fit, size, random);
  if (space.length < 2) return undefined;
  const draw = (): Candidate[] =>
    Array.from({ length: Math.ceil(size / space.length) }, () => random.shuffled(space)).flat();
  const [sample, donors] = [draw(), draw()];
  const predicted = (candidates: readonly Candidate[]): Float64Array =>
    belief.means(fit.modelling.rowsOf(candidates));
  const base = predicted(sample);
  const variance = standardDeviation(base) ** 2;
  if (variance === 0) return undefined;
  return columns
    .map(({ name }) => {
      const redrawn = predicted(
        sample.map(({ settings, task }, i) => ({
          task,
          settings: { ...settings, [name]: donors[i].settings![name] },
        })),
      );
      const share = mean(redrawn.map((value, i) => (value - base[i]) ** 2)) / (2 * variance);
      return { factor: name, share: Math.min(share, 1) };
    })
    .toSorted((a, b) => b.share - a.share);
}
