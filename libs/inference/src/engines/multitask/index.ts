// Multi-task sparse Bayesian learning: tasks share which coefficients matter, and how much, but not their values.

import { sum, upTo, withWorkspace } from '#numerics';
import { dense } from '#operators';
import { z } from 'zod';
import { likeliestClusters } from '../../clusters.js';
import { because, diagnosed, type Engine, type Findings, type FitState } from '../../engine.js';
import {
  type Conditional,
  conditionerOf,
  floorOf,
  logBayesFactor,
} from '../../gaussian/conditional.js';
import { FactoredPosterior } from '../../gaussian/factored-posterior.js';
import { gaussianPosterior } from '../../gaussian/given-variances.js';
import { mixtureGain } from '../../gaussian/mixture.js';
import { factorisableRows } from '../../gaussian/representation.js';
import {
  type Data,
  heldCoefficients,
  type Model,
  oneSidedRefusal,
  scalesMatching,
  usualVariances,
} from '../../model.js';
import { usualDial } from '../../relevance/selection.js';
import { averageOf, byTask, splitByTask } from '../../tasks.js';
import { operatorTask, USUAL_EFFORT } from './covariance-free.js';
import { learnTogether, LEVEL, logEvidenceOf, type Shared, type Sharing } from './learning.js';
import { selectColumns } from './selection.js';

const BATCH_STEPS = 100;
const LEAST_SHARE = 1e-3;

const options = z.strictObject({
  clusters: z
    .int()
    .min(1)
    .max(20)
    .optional()
    .describe('Groups of tasks, each with its own sparsity. Default: 1.'),
  noise: z
    .enum(['learned', 'integrated'])
    .optional()
    .describe(
      'integrated gives each task a level of its own, and allows for not knowing it. Default: learned.',
    ),
  solver: z
    .enum(['exact', 'covariance-free'])
    .optional()
    .describe('covariance-free learns by conjugate gradients and random probes. Default: exact.'),
});

function sharingOf(
  model: Model,
  tasks: readonly Data[],
  isIntegrated: boolean,
): Sharing<Conditional> {
  return {
    tasks: tasks.map((task) => {
      const condition = conditionerOf(task);
      return { rowCount: task.rows.rows, solve: (variances, noise) => condition(variances, noise) };
    }),
    usual: usualVariances(model),
    held: heldCoefficients(model),
    noise: model.noise,
    isIntegrated,
  };
}

export const multitask: Engine = {
  summary: 'Multi-task sparse Bayesian learning: related tasks use the same few inputs.',
  version: 1,
  hasSpikes: true,
  options,
  sharesTasks: true,
  isWorthTrying: ({ hasTasks }) => Boolean(hasTasks),
  refusal: (model) => because(oneSidedRefusal(model)),
  rowLimit: factorisableRows,

  fit(model, data, { random, maxIterations = 1000, options: given = {} }) {
    const { clusters = 1, noise, solver } = options.parse(given);
    const tasks = splitByTask(data);
    const sharing = sharingOf(model, tasks, noise === 'integrated');
    const effort = { ...USUAL_EFFORT, seed: random.index(2 ** 31) };
    const start =
      solver === 'covariance-free'
        ? withWorkspace((space) =>
            learnTogether(
              {
                ...sharing,
                tasks: tasks.map(({ rows, values }) =>
                  operatorTask(space, dense(space, rows), values, effort),
                ),
              },
              { clusters, steps: Math.min(effort.iterations, maxIterations), isExact: false },
            ),
          )
        : learnTogether(sharing, {
            clusters,
            steps: Math.min(BATCH_STEPS, maxIterations),
            isExact: true,
          });
    const price = usualDial(sharing.held.filter((isHeld) => !isHeld).length);
    return stateOf(
      model,
      sharing,
      selectColumns(sharing, start, price, maxIterations - start.iterations),
    );
  },

  findings(model, data, { scales: [noise], parameters, diagnostics: { details } }) {
    const tasks = splitByTask(data);
    const count = Number(details.clusters);
    const shares = tasks.map((_, t) => parameters.shares.slice(t * count, (t + 1) * count));
    const clusters = likeliestClusters(shares);
    return byTask(data, (t): Findings => {
      const { rows } = tasks[t];
      const condition = conditionerOf(tasks[t]);
      const kept = upTo(count)
        .filter((c) => shares[t][c] > LEAST_SHARE)
        .toSorted((a, b) => shares[t][b] - shares[t][a]);
      const parts = kept.map((c) => {
        const { mean, misfit } = condition(Float64Array.from(parameters[`variances ${c}`]), noise);
        const level =
          details.noise === 'integrated'
            ? (misfit + 2 * LEVEL.rate) / (rows.rows + 2 * LEVEL.shape - 2)
            : 1;
        const floored = Float64Array.from(
          parameters[`floored ${c}`],
          (variance) => level * variance,
        );
        return gaussianPosterior(rows, mean, floored, noise * Math.sqrt(level));
      });
      const weights = kept.map((c) => shares[t][c] / sum(kept.map((other) => shares[t][other])));
      return { posterior: mixtureOf(parts, weights), ...(count > 1 && { cluster: clusters[t] }) };
    });
  },
};

function mixtureOf(
  parts: readonly FactoredPosterior[],
  weights: readonly number[],
): FactoredPosterior {
  if (parts.length === 1) return parts[0];
  const blend = FactoredPosterior.blend(parts, weights);
  return blend.withGains((rows) => {
    const [means, variances] = [
      parts.map(({ mean }) => rows.times(mean)),
      parts.map((part) => part.rowVariances(rows)),
    ];
    return means[0].map((_, i) =>
      mixtureGain(
        weights.map((weight, c) => ({ weight, mean: means[c][i], variance: variances[c][i] })),
        blend.noise,
      ),
    );
  });
}

function stateOf(model: Model, sharing: Sharing<Conditional>, shared: Shared): FitState {
  const { tasks, usual, held, isIntegrated } = sharing;
  const { variances, shares, noise } = shared;
  const solved = variances.map((own) => tasks.map((task) => task.solve(own, noise, 0)));
  const expected = (of: (each: Conditional, t: number) => number): number =>
    sum(solved.flatMap((each, c) => each.map((one, t) => shares[t][c] * of(one, t))));
  const floored = variances.map((own, c) => {
    const kept = own.filter((variance, j) => variance > 0 && !held[j]).length;
    return own.map((variance, j) => {
      const factors = solved[c].map(
        ({ sparsities, qualities }, t) =>
          shares[t][c] * logBayesFactor(sparsities[j], qualities[j], usual[j]),
      );
      // A coefficient that the other tasks lack may still matter to one of them.
      return (
        variance ||
        floorOf(
          usual[j],
          Math.max(sum(factors), ...factors.filter((_, t) => tasks[t].rowCount > 0)),
          kept,
        )
      );
    });
  });
  return {
    scales: [noise, ...scalesMatching(model, averageOf(variances))],
    logEvidence: expected((one, t) => logEvidenceOf(isIntegrated, tasks[t].rowCount, one)),
    determined: expected(({ determined }) => determined),
    diagnostics: diagnosed('Multi-task learning', shared, {
      size: expected(({ variance }, t) =>
        tasks[t].rowCount > 0 ? variance.filter(Boolean).length : 0,
      ),
      clusters: variances.length,
      noise: isIntegrated ? 'integrated' : 'learned',
    }),
    parameters: Object.fromEntries([
      ['shares', shares.flat()] as const,
      ...variances.map((own, c) => [`variances ${c}`, [...own]] as const),
      ...floored.map((own, c) => [`floored ${c}`, [...own]] as const),
    ]),
  };
}
