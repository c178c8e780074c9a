// The default model of a factor study: every main effect and interaction, with learned scales, fitted as a
// Gaussian process.

import {
  type BlockedCovariance,
  fitProcess,
  known,
  NO_BLOCK,
  type NoiseModel,
  noiseVariances,
  type Points,
  type Process,
  PROCESS_VERSION,
  ProcessPosterior,
  type ProductCovariance,
  productKernel,
  type Component,
  type TaskCovariance,
  taskKernel,
  withBlocks,
} from '#inference';
import { LOG_TWO_PI, Matrix, median, normalTail, placesByKey, sum } from '#numerics';
import type { Candidate, Response } from '../../fields.js';
import { latentOf } from '../../models/link.js';
import type { HeldOut, Modelling, Run } from '../../models/modelling.js';
import { magnitudeWarnings } from '../../models/scales.js';
import { TaskCodes, taskOf, tasksIn } from '../../tasks.js';
import type { FactorsDefinition } from '../definition.js';
import type { Factor } from '../factor.js';
import { type Merged, merge } from './points.js';
import { blockOffsets, processEffects } from './process-effects.js';

const FEWEST_OF_A_LEAD = 8;
/** Their Cholesky factor takes 290 MB. */
export const MOST_POINTS = 6000;
/** In probits. */
const BINARY_AMPLITUDE = 1.5;
/** In standard deviations of the results. */
const NOISE = { guess: 0.35, spread: 0.8 };

type Inner = ProductCovariance | TaskCovariance;

interface Formulation extends Merged {
  /** Of each kind of block. */
  readonly labels: string[][];
  readonly labelledRows: (runs: readonly Run[]) => Matrix;
  readonly process: Process<BlockedCovariance<Inner>>;
  readonly data: Points;
}

/**
 * The Gaussian measurement that is expected to shrink the variance as much as a yes or no does. With
 * z = mean/√(1 + v), its variance is (1 + v)·Φ(z)·Φ(−z)/φ(z)² − v.
 */
const probitNoise: NoiseModel = (mean, variance) => {
  const z = Math.min(Math.abs(mean) / Math.sqrt(1 + variance), 20);
  const logRatio = normalTail(z).logMass + normalTail(-z).logMass + z * z + LOG_TWO_PI;
  return (1 + variance) * Math.exp(logRatio) - variance;
};

export function processModelling(
  allFactors: readonly Factor[],
  { blocks = [], model = {} }: FactorsDefinition,
  hasTasks: boolean,
): Modelling {
  const codes = new TaskCodes();
  const factors = allFactors.filter(({ columnCount }) => columnCount > 0);
  const axes = factors.map((factor) => factor.axis());
  const interactions = model.interactions ?? true;

  function rowsOf(candidates: readonly Candidate[]): Matrix {
    const rows = new Matrix(candidates.length, factors.length + blocks.length + Number(hasTasks));
    rows.data.fill(NO_BLOCK);
    if (hasTasks)
      candidates.forEach((each, i) => rows.set(i, factors.length, codes.of(taskOf(each))));
    factors.forEach((factor, j) =>
      candidates.forEach(({ settings }, i) =>
        rows.set(i, j, factor.position(settings![factor.name])),
      ),
    );
    return rows;
  }

  /** The runs that name no block of some kind are together in one. */
  const labelOf = (run: Run, kind: string): string =>
    run.blocks && Object.hasOwn(run.blocks, kind) ? run.blocks[kind] : '';

  function formulate(response: Response, runs: readonly Run[]): Formulation {
    const merged = merge(response, runs, model.noise);
    const labels = blocks.map((kind) => [...new Set(runs.map((run) => labelOf(run, kind)))]);
    function labelledRows(chosen: readonly Run[]): Matrix {
      const rows = rowsOf(chosen);
      labels.forEach((named, k) =>
        chosen.forEach((run, i) => {
          const at = named.indexOf(labelOf(run, blocks[k]));
          rows.set(i, rows.columns - blocks.length + k, at < 0 ? named.length : at);
        }),
      );
      return rows;
    }
    const isBinary = response.type === 'binary';
    const amplitude = isBinary ? BINARY_AMPLITUDE : 1;
    const given = isBinary ? 1 : model.noise && model.noise / merged.link.unit;
    const alone = productKernel(axes, { amplitude, interactions });
    const seen = tasksIn(runs).map((task) => codes.of(task));
    const process = {
      ...(hasTasks && { groups: merged.members.map(([first]) => codes.of(taskOf(runs[first]))) }),
      kernel: withBlocks<Inner>(
        hasTasks
          ? taskKernel(
              alone,
              factors.length,
              seen,
              amplitude,
              leadAmong(runs.map((run) => codes.of(taskOf(run)))),
            )
          : alone,
        labels.map(({ length }) => length),
      ),
      noise: given ? known(given) : NOISE,
      learned: merged.signal.measured,
    };
    const rows = labelledRows(merged.members.map(([first]) => runs[first]));
    return { ...merged, labels, labelledRows, process, data: { rows, points: merged.points } };
  }

  return {
    engine: 'process',
    version: PROCESS_VERSION,
    taskOf: hasTasks ? (row) => codes.names[row[factors.length]] : undefined,
    rowsOf,
    learn(response, runs, options) {
      const { process, data } = formulate(response, runs);
      return fitProcess(process, data, { ...options, maxIterations: model.maxIterations });
    },
    surrogate(response, runs, state) {
      const formulation = formulate(response, runs);
      const { link, signal, latents, labels, process, data } = formulation;
      const isBinary = response.type === 'binary';
      const [learned] = state.scales;
      const noise =
        runs.length > 0 && latents.every(({ variance }) => variance)
          ? Math.sqrt(median(latents.map(({ variance }) => variance!)))
          : learned;
      const noiseOf = isBinary ? probitNoise : (): number => noise ** 2;
      const posterior = new ProcessPosterior(process, data, state, noiseOf);
      const { prior } = posterior;
      const common = 'common' in prior.inner ? prior.inner.common : prior.inner;
      const componentsOf = (tasks: readonly string[]): Component[] =>
        'common' in prior.inner
          ? prior.inner.componentsOf(tasks.map((task) => codes.of(task)))
          : [
              {
                prior: common,
                weight: 1,
                level: 0,
                weightsOf: ({ rows }) => new Float64Array(rows).fill(1),
              },
            ];
      const newBlocks = labels.map(({ length }, kind) => prior.ofOffsets(kind, length, length));
      const continuousCount = latents.filter(({ side }) => !side).length;
      return {
        belief: posterior,
        link,
        noise,
        scatter: () => noise ** 2 + sum(newBlocks),
        // The spread of the results is itself estimated from them.
        freedom: () => (signal.measured && !isBinary ? Math.max(runs.length - 1, 1) : Infinity),
        effects: (tasks, share = 1) =>
          processEffects(factors, {
            posterior,
            points: data.rows,
            components: componentsOf(tasks),
            share,
          }),
        blocks: () => blockOffsets(blocks, labels, posterior, data.rows),
        heldOut: () => heldOutRuns(formulation, posterior, learned),
        expect(run) {
          const { means, variances } = posterior.at(formulation.labelledRows([run]));
          const { variance = learned ** 2 } = latentOf(response, link, run);
          return { mean: means[0], variance: variances[0] + variance };
        },
        priors: factors.map(({ name }, i) => ({
          name,
          type: 'gaussian',
          sd: link.unit * Math.sqrt(common.weights[0] * common.scales[i]),
        })),
        logEvidence:
          (state.logEvidence ?? posterior.solution.logDensity()) -
          continuousCount * Math.log(link.unit),
        warnings: isBinary ? [] : magnitudeWarnings(signal),
      };
    },
  };
}

function heldOutRuns(
  { latents, points, members }: Merged,
  { solution }: ProcessPosterior,
  noise: number,
): HeldOut[] {
  const { values: means, variances } = solution.heldOut();
  const noises = noiseVariances(points, noise);
  const result: HeldOut[] = [];
  points.forEach(({ count, value }, p) => {
    const [variance, own] = [Math.max(variances[p] - noises[p], 0), noises[p] * count];
    const apart = { mean: means[p], variance: variance + own };
    // The other replicates pull the prediction towards their own mean.
    const share = variance / (own + (count - 1) * variance);
    for (const i of members[p]) {
      const pull = count * value - latents[i].value - (count - 1) * means[p];
      result[i] = { mean: means[p] + share * pull, variance: own * (1 + share), apart };
    }
  });
  return result;
}

/** The only task with enough results to show its own effects, if there is one. */
function leadAmong(tasks: readonly number[]): number | undefined {
  const measured = [...placesByKey(tasks)].filter(([, own]) => own.length >= FEWEST_OF_A_LEAD);
  return measured.length === 1 ? measured[0][0] : undefined;
}
