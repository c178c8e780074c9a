import { backend } from '#numerics';
import { describePrior } from '#problems';
import type { Fit } from './fit.js';
import type { PosteriorReport } from './results.js';

export function report({
  snapshot,
  problem,
  engine,
  model,
  offset,
  state,
  posterior,
  warnings,
}: Fit): PosteriorReport {
  const { converged, iterations, details } = state.diagnostics;
  return {
    revision: snapshot.revision,
    converged,
    coefficients: problem.coefficients(posterior, offset),
    observationCount: snapshot.observations.length,
    noise: posterior.noise,
    priors: model.groups.map(({ name, type }, i) => ({
      name,
      ...describePrior(type, state.scales[i + 1]),
    })),
    logEvidence: state.logEvidence,
    engine,
    diagnostics: { iterations, ...details, backend: backend().name },
    warnings: [...warnings],
  };
}
