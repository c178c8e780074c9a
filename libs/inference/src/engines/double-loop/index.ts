// The double loop as an engine for dense rows. Its variances come from a factorisation where EP could
// afford one, and from perturbed solves beyond.

import { dot, joined, withWorkspace } from '#numerics';
import {
  because,
  type Diagnostics,
  type Engine,
  type FitState,
  type Posterior,
} from '../../engine.js';
import { factorisableRows, solverFor } from '../../gaussian/representation.js';
import { centredSites } from '../../gaussian/sites.js';
import { type Data, type Model, scalesOf, unsupportedPrior, withinReach } from '../../model.js';
import { logStep, overshoots } from '../../scale-step.js';
import type { OuterStep } from '../../variational/double-loop.js';
import { lanczosRoots } from '../../variational/roots.js';
import { IterativePosterior } from './iterative-posterior.js';
import { distribute, RowLoop } from './loop.js';
import {
  DRAW_LIMITS,
  factorisedVariances,
  type SampledFacts,
  sampledVariances,
} from './variances.js';

const LANCZOS_STEPS = 300;
const ITERATIVE = { ...DRAW_LIMITS, reweightings: 3 };

const SCHEDULES = {
  exact: {
    tolerance: 1e-3,
    outerSteps: 500,
    inner: { reweightings: 3, maxSteps: 10, tolerance: 1e-3 },
  },
  lanczos: {
    tolerance: 1e-2,
    outerSteps: 40,
    inner: ITERATIVE,
  },
  perturbed: {
    tolerance: 3e-2,
    outerSteps: 40,
    inner: ITERATIVE,
  },
};

type VarianceMethod = keyof typeof SCHEDULES;

export const doubleLoop: Engine = {
  summary: 'The same model as ep by a variational bound, for very large studies.',
  takesDigests: true,
  version: 1,
  takesVariances: true,
  refusal: (model) => because(unsupportedPrior(model, 'bound')),
  rowLimit: () => Infinity,

  fit(model, data, { random, warmStart, maxIterations, variances }) {
    const affordable = data.rows.rows <= factorisableRows(data.rows.columns);
    const method =
      variances === 'exact' || !variances ? (affordable ? 'exact' : 'perturbed') : variances;
    const { tolerance, outerSteps, inner } = SCHEDULES[method];
    const seed = random.index(2 ** 31);

    return withWorkspace((space) => {
      const scales = scalesOf(model).map((scale, i) =>
        withinReach(scale, warmStart?.scales[i] ?? scale.guess),
      );
      const loop = new RowLoop(space, model, data, scales);
      loop.assumeVariances(1);
      if (warmStart) {
        loop.mean.set(warmStart.parameters.mean);
        distribute(warmStart.parameters.variance, loop.variances);
        loop.reweigh();
      }
      const solver = method === 'exact' ? solverFor(data) : undefined;
      if (!solver) loop.minimise(inner);
      let sampled: SampledFacts | undefined;
      let moves = scales.map(() => 0);
      const gains = scales.map(() => 1);

      function updateVariances(): number | undefined {
        let logDeterminant: number | undefined;
        if (solver) logDeterminant = factorisedVariances(loop, solver);
        else if (method === 'lanczos') loop.estimateVariances(lanczosRoots(LANCZOS_STEPS, seed));
        else sampled = sampledVariances(loop, seed);
        const previous = moves;
        moves = scaleMoves(model, loop, data.count ?? data.rows.rows, sampled?.noiseFreedom);
        moves.forEach((move, i) => (gains[i] /= overshoots(move, previous[i]) ? 2 : 1));
        return logDeterminant;
      }

      const steps: Omit<OuterStep, 'typicalChange'>[] = [];
      do {
        const { change, bound } = loop.step(updateVariances, inner);
        steps.push({ change: Math.max(change, ...moves.map(Math.abs)), bound });
        loop.scales = loop.scales.map((scale, i) => scale * Math.exp(gains[i] * moves[i]));
        loop.reweigh();
      } while (steps.at(-1)!.change >= tolerance && steps.length < (maxIterations ?? outerSteps));

      const { bound, change } = steps.at(-1)!;
      return {
        scales: loop.scales,
        logEvidence: bound === undefined ? null : -bound,
        diagnostics: diagnose(method, steps, change < tolerance && sampled?.solved !== false),
        determined: data.rows.columns - dot(loop.sitePrecision(), joined(loop.variances)),
        parameters: {
          mean: [...loop.mean],
          variance: [...joined(loop.variances)],
          precision: [...loop.sitePrecision()],
          seed: solver ? [] : [seed],
        },
      };
    });
  },

  findings(model, data, state) {
    const posterior = posteriorOf(model, data, state);
    return () => ({ posterior });
  },
};

function posteriorOf(model: Model, data: Data, state: FitState): Posterior {
  const { mean, variance, precision, seed } = state.parameters;
  const [noise] = state.scales;
  if (seed.length === 0) {
    const sites = centredSites(Float64Array.from(precision));
    return solverFor(data).solve(sites, noise).posterior();
  }
  return new IterativePosterior({
    mean: Float64Array.from(mean),
    variances: Float64Array.from(variance),
    noise,
    seed: seed[0],
    open(space) {
      const loop = new RowLoop(space, model, data, state.scales);
      distribute(precision, loop.precisions);
      return loop;
    },
  });
}

/** The bound has the derivatives of the Gaussian model with these precisions. */
function scaleMoves(model: Model, loop: RowLoop, count: number, noiseFreedom?: number): number[] {
  const { scales } = loop;
  let start = 0;
  const groups = loop.precisions.map((precision, g) => {
    const mean = loop.mean.subarray(start, (start += precision.length));
    return {
      signal: dot(
        precision,
        mean.map((entry) => entry * entry),
      ),
      freedom: precision.length - dot(precision, loop.variances[g]),
    };
  });
  const noise = {
    signal: loop.residualSquares() / scales[0] ** 2,
    freedom: noiseFreedom ?? groups.reduce((left, { freedom }) => left - freedom, count),
  };
  return scalesOf(model).map((scale, i) =>
    logStep(scale, scales[i], i === 0 ? noise : groups[i - 1]),
  );
}

function diagnose(
  method: VarianceMethod,
  steps: readonly Omit<OuterStep, 'typicalChange'>[],
  converged: boolean,
): Diagnostics {
  const warnings = [];
  if (!converged) {
    warnings.push(
      `The fit did not settle in ${steps.length} outer steps. Treat means and intervals as rough. ` +
        'Raise model.maxIterations, or give model.noise.',
    );
  }
  if (method === 'lanczos') {
    warnings.push(
      'Lanczos variances fall short of the truth, far short with many coefficients, so the sds are too small.',
    );
  }
  const bounds = steps.flatMap(({ bound }) => bound ?? []);
  return {
    converged,
    iterations: steps.length,
    warnings,
    details: {
      variances: method,
      changes: steps.map(({ change }) => change),
      ...(bounds.length > 0 && { bounds }),
    },
  };
}
