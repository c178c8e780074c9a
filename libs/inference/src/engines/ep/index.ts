// Expectation propagation for the sparse linear model (Seeger, JMLR 9:759, 2008).

import { dot } from '#numerics';
import { because, type Diagnostics, type Engine, type FitState } from '../../engine.js';
import { factorisableRows, jitterWarnings, solverFor } from '../../gaussian/representation.js';
import type { Solver } from '../../gaussian/solver.js';
import { groupIndices, type Model, scalesOf, unsupportedPrior, withinReach } from '../../model.js';
import { iterate, type Outcome, type Schedule } from './iteration.js';
import { priorSites } from './sites.js';
import { logEvidence, type Point } from './sweep.js';

/**
 * Each is tried only if the one before does not converge. Power 0.9 is steadier than 1 with few
 * rows, and closer to the truth where columns are collinear.
 */
const SCHEDULES: readonly Schedule[] = [
  { power: 0.9, step: 1, accelerated: true, maxSweeps: 80 },
  { power: 0.9, step: 0.5, accelerated: true, maxSweeps: 150 },
  { power: 0.5, step: 0.5, accelerated: false, maxSweeps: 300 },
];

export const expectationPropagation: Engine = {
  summary: 'Expectation propagation: a linear model in which every effect stays uncertain.',
  takesDigests: true,
  version: 1,
  refusal: (model) => because(unsupportedPrior(model, 'tilt')),
  isWorthTrying: () => true,
  rowLimit: factorisableRows,

  fit(model, data, { warmStart, maxIterations = Infinity }) {
    const solver = solverFor(data);
    let point = warmStart ? pointOf(model, warmStart) : coldStart(model);
    let sweeps = 0;
    for (let attempt = 0; ; attempt++) {
      const schedule = SCHEDULES[attempt];
      const maxSweeps = Math.min(schedule.maxSweeps, maxIterations - sweeps);
      const outcome = iterate(model, solver, point, { ...schedule, maxSweeps });
      sweeps += outcome.sweeps;
      point = outcome.best.point;
      if (outcome.converged || sweeps >= maxIterations || attempt === SCHEDULES.length - 1) {
        return {
          scales: [...point.scales],
          logEvidence: logEvidence(model, outcome.best, 1),
          determined:
            point.sites.precision.length -
            dot(point.sites.precision, outcome.best.marginals.variance),
          diagnostics: diagnose({ ...outcome, sweeps }, schedule, solver),
          parameters: {
            sitePrecision: [...point.sites.precision],
            siteShift: [...point.sites.shift],
          },
        };
      }
    }
  },

  findings(model, data, state) {
    const { sites, scales } = pointOf(model, state);
    const posterior = solverFor(data).solve(sites, scales[0]).posterior();
    const nonNegative = groupIndices(model).map(
      (group) => model.groups[group].type === 'one-sided',
    );
    return () => ({ posterior, nonNegative });
  },
};

function coldStart(model: Model): Point {
  const scales = Float64Array.from(scalesOf(model), ({ guess }) => guess);
  return { sites: priorSites(model, scales), scales };
}

function pointOf(model: Model, { scales, parameters }: FitState): Point {
  return {
    sites: {
      precision: Float64Array.from(parameters.sitePrecision),
      shift: Float64Array.from(parameters.siteShift),
    },
    scales: Float64Array.from(scalesOf(model), (scale, i) => withinReach(scale, scales[i])),
  };
}

function diagnose(
  outcome: Outcome,
  { power, step }: Schedule,
  { representation }: Solver,
): Diagnostics {
  const warnings = jitterWarnings(outcome.best.solution.jitter);
  if (!outcome.converged) {
    warnings.push(
      `The fit did not settle in ${outcome.sweeps} sweeps: an estimate was still moving by ` +
        `${outcome.distance.toPrecision(2)} standard deviations a sweep. Treat means and intervals as ` +
        'rough. Suggestions are still valid measurements, but may not be the best ones. More ' +
        'observations, or a known noise level in model.noise, usually cure this.',
    );
  } else if (power < 0.9) {
    warnings.push(
      'The fit settled only with gentler updates, which can make standard deviations about 10% too small.',
    );
  }
  return {
    converged: outcome.converged,
    iterations: outcome.sweeps,
    warnings,
    details: { representation, power, step },
  };
}
