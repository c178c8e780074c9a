import { chooseBatch, type Criterion, merit } from '#design';
import { backend, Random } from '#numerics';
import { describePrior, keyOf } from '#problems';
import type { Fit } from './fit.js';
import { aimOf, bestOf } from './goals.js';
import { predict } from './predict.js';
import type { PosteriorReport } from './results.js';

export function report(fit: Fit): PosteriorReport {
  const { snapshot, problem, engine, model, offset, state, posterior, warnings } = fit;
  const { converged, iterations, details } = state.diagnostics;
  return {
    revision: snapshot.revision,
    converged,
    coefficients: problem.coefficients(posterior, offset),
    observationCount: snapshot.observations.length,
    ...bestIn(fit),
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

/** For the goal `optimize`: the best result so far, and the feasible candidate with the best posterior mean. */
function bestIn(fit: Fit): Pick<PosteriorReport, 'best'> {
  const {
    snapshot: { definition, observations, infeasible },
    problem,
    posterior,
    offset,
  } = fit;
  const aim = aimOf(definition);
  if (aim === undefined || observations.length === 0) return {};
  const random = new Random(definition.seed, 'best');
  const space = problem.searchSpace({ closed: new Set(infeasible.map(keyOf)), count: 1, random });
  const criterion: Criterion = (_, { rows }) => ({
    scores: () =>
      rows.times(posterior.mean).map((mean) => merit(aim, offset + mean) / posterior.noise),
    downdate() {},
  });
  const [choice] =
    space === 'free' ? [] : chooseBatch(posterior, space, { count: 1, random, criterion });
  if (!choice) return {};
  const [prediction] = predict(fit, { candidates: [choice.candidate] }).predictions;
  return {
    best: {
      observed: bestOf(observations, aim, ({ value }) => value as number),
      predicted: { ...choice.candidate, ...prediction },
    },
  };
}
