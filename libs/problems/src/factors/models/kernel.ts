// A factor study under one of the kernel engines. Its inputs are each quantity's place in its range, and each category's indicators.

import { type Belief, labelLinks, type LearnerName, learners, Predictor } from '#inference';
import { Matrix } from '#numerics';
import { InputError } from '../../errors.js';
import type { Candidate, Response } from '../../fields.js';
import { checkChoice } from '../../models/engine-choice.js';
import type { HeldOut, Modelling, Run } from '../../models/modelling.js';
import { magnitudeWarnings } from '../../models/scales.js';
import type { RowProblem } from '../../problem.js';
import { areNamed, declaredTasks, tasksIn } from '../../tasks.js';
import type { FactorsDefinition } from '../definition.js';
import type { Factor } from '../factor.js';
import { beyondListed } from './listed.js';
import { merge } from './points.js';
import { effectProjector } from './projected-effects.js';

const VERSION = 1;
/** In standard deviations of the results. */
const NOISE = { guess: 0.3, spread: 0.7 };
/** It gives a place from −1 to 1 an sd of 1. */
const STRETCH = Math.sqrt(3);
const GREATEST_LEVERAGE = 0.95;

export function kernelChooser(
  factors: readonly Factor[],
  definition: FactorsDefinition,
  engine: LearnerName,
): RowProblem['modelFor'] {
  const { model = {}, responses } = definition;
  const stray = (['prior', 'variances', 'maxIterations', 'interactions'] as const).find(
    (field) => model[field] !== undefined,
  );
  if (stray) throw InputError.at(['model', stray], `does not apply to ${engine}`);
  const varied = factors.filter(({ columnCount }) => columnCount > 0);
  const width = varied.reduce(
    (total, { levels, columnCount }) => total + (levels ? columnCount : 1),
    0,
  );
  const rowsOf = (candidates: readonly Candidate[]): Matrix =>
    Matrix.fromRows(
      candidates.map(({ settings }) =>
        varied
          .flatMap((factor) =>
            factor.levels
              ? factor.encode(settings![factor.name])
              : factor.position(settings![factor.name]),
          )
          .map((entry) => STRETCH * entry),
      ),
      width,
    );

  const choose: RowProblem['modelFor'] = (
    observations,
    hasTasks = declaredTasks(definition).length > 0,
  ) => {
    if (hasTasks || areNamed(tasksIn(observations)))
      throw InputError.at(['model', 'engine'], `${engine} cannot be used: it does not take tasks`);
    const need = beyondListed({ ...definition, responses: [] }, observations);
    if (need)
      throw InputError.at(
        ['model'],
        `${need} can be fitted only by the default model, without model.engine`,
      );
    for (const { type } of responses)
      checkChoice(
        engine,
        model.options,
        { rows: observations.length, inputs: width, outputs: 1, isBinary: type === 'binary' },
        ['model'],
      );
    return kernelModelling(factors, definition, engine, rowsOf);
  };
  choose([]);
  return choose;
}

function kernelModelling(
  factors: readonly Factor[],
  { model = {} }: FactorsDefinition,
  engine: LearnerName,
  rowsOf: Modelling['rowsOf'],
): Modelling {
  let project: ReturnType<typeof effectProjector> | undefined;

  function formulate(
    response: Response,
    runs: readonly Run[],
  ): ReturnType<typeof merge> & { values: Float64Array } {
    const merged = merge(response, runs, model.noise);
    return {
      ...merged,
      values: Float64Array.from(merged.latents, ({ value, side }) =>
        side ? Number(side > 0) : value,
      ),
    };
  }

  return {
    engine,
    version: VERSION,
    rowsOf,
    learn(response, runs, { random }) {
      const { link, values } = formulate(response, runs);
      const noise = model.noise ? { guess: model.noise / link.unit, spread: 0 } : NOISE;
      const targets = {
        values: new Matrix(runs.length, 1, values),
        isBinary: response.type === 'binary',
        noise,
      };
      const { fitted, converged, logEvidence } = learners[engine].learn(
        { inputs: rowsOf(runs), targets },
        model.options ?? {},
        random,
      );
      const warnings = converged
        ? []
        : [`${engine} had not settled. Treat means and intervals as rough.`];
      return {
        scales: [Math.sqrt(fitted.noise[0][0])],
        logEvidence,
        diagnostics: {
          converged,
          iterations: 1,
          warnings,
          details: { size: fitted.weights.length },
        },
        parameters: {},
        fitted,
      };
    },
    surrogate(response, runs, { fitted, scales: [noise], logEvidence }) {
      const { link, signal, values } = formulate(response, runs);
      const { isBinary } = fitted!;
      const own = new Predictor(fitted!).belief();
      // A study's yes or no is in probits.
      const unit = isBinary ? 1 / labelLinks.logistic.width : 1;
      const belief = isBinary ? rescaled(own, unit) : own;
      return {
        belief,
        link,
        noise,
        scatter: () => noise ** 2,
        freedom: () => (signal.measured && !isBinary ? Math.max(runs.length - 1, 1) : Infinity),
        effects: () => (project ??= effectProjector(factors, rowsOf))(belief),
        blocks: () => [],
        heldOut() {
          const { means, variances } = own.at(rowsOf(runs));
          return Array.from(means, (mean, i): HeldOut => {
            const chance = labelLinks.logistic.chance(mean);
            const [weight, pull] = isBinary
              ? [chance * (1 - chance), values[i] - chance]
              : [noise ** -2, (values[i] - mean) / noise ** 2];
            const apart = variances[i] / (1 - Math.min(variances[i] * weight, GREATEST_LEVERAGE));
            const expected = {
              mean: unit * (mean - apart * pull),
              variance: unit ** 2 * apart + noise ** 2,
            };
            return { ...expected, apart: expected };
          });
        },
        expect(run) {
          const { means, variances } = belief.at(rowsOf([run]));
          return { mean: means[0], variance: variances[0] + noise ** 2 };
        },
        priors: [],
        logEvidence: logEvidence === null ? null : logEvidence - runs.length * Math.log(link.unit),
        warnings: isBinary ? [] : magnitudeWarnings(signal),
      };
    },
  };
}

function rescaled(belief: Belief, unit: number): Belief {
  const times = (values: Float64Array, power: number): Float64Array =>
    values.map((value) => value * unit ** power);
  return {
    rowCost: belief.rowCost,
    means: (rows) => times(belief.means(rows), 1),
    at(rows) {
      const { means, variances, noises, workings } = belief.at(rows);
      return {
        rows,
        workings,
        means: times(means, 1),
        variances: times(variances, 2),
        noises: times(noises, 2),
      };
    },
    covariance(few, many) {
      const { rows, columns, data } = belief.covariance(few, many);
      return new Matrix(rows, columns, times(data, 2));
    },
  };
}
