// The routines that fit a table's numbers, in whole or in a fold.

import {
  expectedChance,
  labelLinks,
  type Learned,
  type LearnerName,
  learners,
  Predictor,
  type Tasks,
} from '#inference';
import { groupedBy, Matrix, type PlainMatrix, Random, upTo } from '#numerics';
import { type EngineOptions } from '#problems';
import type { ModelResponse } from './file.js';
import { outputsAt } from './outputs.js';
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
  const inputs = Matrix.from(training.inputs);
  const checksOfRows: Check[][] = [];
  for (const [task, rows] of groupedBy(heldOut, (row) => training.tasks?.ofRows[row] ?? 0)) {
    const unseen = inputs.rowsAt(rows);
    const outputs = parts.flatMap(({ fitted, byTask }) =>
      outputsAt(new Predictor(byTask?.[task] ?? fitted), unseen),
    );
    rows.forEach((row, i) => {
      checksOfRows[row] = training.responses.map(({ classes, unit, values }, r): Check => {
        const { mean, variance } = outputs[r].latents[i];
        if (classes)
          return {
            chance: expectedChance(labelLinks.logistic, (2 * values[row] - 1) * mean, variance),
          };
        return {
          miss: unit * (values[row] - mean),
          variance: unit ** 2 * (variance + outputs[r].noise),
        };
      });
    });
  }
  return {
    checks: training.responses.map((_, r) => heldOut.map((row) => checksOfRows[row][r])),
    size: parts.reduce((total, { fitted }) => total + fitted.weights.length, 0),
    seconds,
  };
}
