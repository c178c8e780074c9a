// The routines that fit a table's numbers, in whole or in a fold.

import {
  expectedChance,
  labelLinks,
  type Learned,
  type LearnerName,
  learners,
  Predictor,
  type Projection,
  type Tasks,
} from '#inference';
import { Matrix, type PlainMatrix, Random, upTo } from '#numerics';
import type { EngineOptions } from '#problems';
import type { ModelResponse } from './file.js';
import { allBut, type Check, type Fold, timed } from './validation.js';

/** In sds of the response. It is held loosely, and matters only for nearly exact data. */
const NOISE = { guess: 0.1, spread: 1.5 };

export interface Training {
  readonly engine: LearnerName;
  readonly options: EngineOptions;
  readonly seed: number;
  readonly inputs: PlainMatrix;
  /** For an engine that shares between them. */
  readonly tasks?: Tasks;
  readonly responses: readonly (ModelResponse & { readonly values: readonly number[] })[];
}

/** Numbers are fitted together where the engine can, and otherwise each response has a part of its own. */
export function learnParts({
  engine,
  options,
  seed,
  inputs,
  responses,
  tasks,
  rows = upTo(inputs.rows),
}: Training & { rows?: readonly number[] }): Learned[] {
  const learner = learners[engine];
  const own = Matrix.from(inputs).rowsAt(rows);
  const isJoint =
    learner.sharesBasis &&
    responses.every(({ classes }) => !classes) &&
    rows.length > 2 * responses.length;
  return (isJoint ? [responses] : responses.map((each) => [each])).map((group) => {
    const values = Matrix.of(rows.length, group.length, (i, v) => group[v].values[rows[i]]);
    return learner.learn(
      {
        inputs: own,
        tasks: tasks && { ...tasks, ofRows: rows.map((i) => tasks.ofRows[i]) },
        targets: { values, isBinary: group[0].classes !== undefined, noise: NOISE },
      },
      options,
      new Random(seed, 'model'),
    );
  });
}

/** All that is learned, the choice of inputs too, is learned without the held-out rows. */
export function validateTable({
  heldOut,
  ...training
}: Training & { heldOut: readonly number[] }): Fold {
  const [parts, seconds] = timed(() =>
    learnParts({ ...training, rows: allBut(training.inputs.rows, heldOut) }),
  );
  const taskOf = (row: number): number => training.tasks?.ofRows[row] ?? 0;
  const outputs: Projection[][] = [];
  const places: number[] = [];
  for (const task of new Set(heldOut.map(taskOf))) {
    const own = heldOut.filter((row) => taskOf(row) === task);
    own.forEach((row, i) => (places[row] = i));
    const unseen = Matrix.from(training.inputs).rowsAt(own);
    outputs[task] = parts.flatMap(({ fitted, byTask }) => {
      const predictor = new Predictor(byTask?.[task] ?? fitted);
      return fitted.noise.map((_, v) => predictor.belief(v).at(unseen));
    });
  }
  const checks = training.responses.map(({ classes, unit, values }, r) =>
    heldOut.map((row): Check => {
      const [{ means, variances, noises }, i] = [outputs[taskOf(row)][r], places[row]];
      if (classes)
        return {
          chance: expectedChance(
            labelLinks.logistic,
            (2 * values[row] - 1) * means[i],
            variances[i],
          ),
        };
      return {
        miss: unit * (values[row] - means[i]),
        variance: unit ** 2 * (variances[i] + noises[i]),
      };
    }),
  );
  return {
    checks,
    size: parts.reduce((total, { fitted }) => total + fitted.weights.length, 0),
    seconds,
  };
}
