// The double loop as an engine for dense rows. Its variances come from a factorisation where EP could
// afford one, and from perturbed solves beyond.

import { dot, withWorkspace, Workspace } from '#numerics';
import type { Diagnostics, Engine, FitState } from '../../engine.js';
import { factorisableRows, solverFor } from '../../gaussian/representation.js';
import { type Data, type Model, scalesOf, unsupportedPrior, withinReach } from '../../model.js';
import { logStep } from '../../scale-step.js';
import type { OuterStep } from '../../variational/double-loop.js';
import { lanczosRoots } from '../../variational/roots.js';
import { IterativePosterior } from './iterative-posterior.js';
import { distribute, joined, RowLoop } from './loop.js';
import { factorisedVariances, sampledVariances } from './variances.js';

const LANCZOS_STEPS = 300;

const SCHEDULES = {
  exact: {
    tolerance: 1e-3,
    outerSteps: 500,
    inner: { reweightings: 3, maxSteps: 10, tolerance: 1e-3 },
  },
  lanczos: {
    tolerance: 1e-2,
    outerSteps: 40,
    inner: { reweightings: 5, maxSteps: 200, tolerance: 1e-3 },
  },
  perturbed: {
    tolerance: 3e-2,
    outerSteps: 40,
    inner: { reweightings: 5, maxSteps: 200, tolerance: 1e-3 },
  },
};

export type VarianceMethod = keyof typeof SCHEDULES;

export const doubleLoop: Engine = {
  version: 1,
  takesVariances: true,
  refusal: (model) => unsupportedPrior(model, 'bound'),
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
      function updateVariances(): number | undefined {
        if (solver) return factorisedVariances(loop, solver);
        return method === 'lanczos'
          ? loop.estimateVariances(lanczosRoots(LANCZOS_STEPS, seed))
          : sampledVariances(loop, seed);
      }

      const steps: OuterStep[] = [];
      do {
        let moves: number[] = [];
        const { change, bound } = loop.step(() => {
          const logDeterminant = updateVariances();
          moves = scaleMoves(model, loop);
          return logDeterminant;
        }, inner);
        steps.push({ change: Math.max(change, ...moves.map(Math.abs)), bound });
        loop.scales = loop.scales.map((scale, i) => scale * Math.exp(moves[i]));
        loop.reweigh();
      } while (steps.at(-1)!.change >= tolerance && steps.length < (maxIterations ?? outerSteps));

      const { bound, change } = steps.at(-1)!;
      return {
        scales: loop.scales,
        logEvidence: bound === undefined ? null : -bound,
        diagnostics: diagnose(method, steps, change < tolerance),
        parameters: {
          mean: [...loop.mean],
          variance: [...joined(loop.variances)],
          precision: [...loop.sitePrecision()],
          seed: solver ? [] : [seed],
        },
      };
    });
  },

  posterior(model, data, state) {
    const { mean, variance, precision, seed } = state.parameters;
    const [noise] = state.scales;
    if (seed.length === 0) {
      const sites = {
        precision: Float64Array.from(precision),
        shift: new Float64Array(precision.length),
      };
      return solverFor(data).solve(sites, noise).posterior();
    }
    const open = (): RowLoop => reopen(model, data, state);
    return new IterativePosterior({
      mean: Float64Array.from(mean),
      variances: Float64Array.from(variance),
      noise,
      seed: seed[0],
      open,
    });
  },
};

function reopen(model: Model, data: Data, { scales, parameters }: FitState): RowLoop {
  const loop = new RowLoop(new Workspace(), model, data, scales);
  distribute(parameters.precision, loop.precisions);
  return loop;
}

/** The bound has the derivatives of the Gaussian model with these precisions. */
function scaleMoves(model: Model, loop: RowLoop): number[] {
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
    freedom: groups.reduce((left, { freedom }) => left - freedom, loop.model.data!.values.length),
  };
  return scalesOf(model).map((scale, i) =>
    logStep(scale, scales[i], i === 0 ? noise : groups[i - 1]),
  );
}

function diagnose(
  method: VarianceMethod,
  steps: readonly OuterStep[],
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
