// The conformance suite of engines on tables. Every registered engine passes it.

import { fitted as fittedSchema, learners, Predictor } from '#inference';
import { eigenpairs, Matrix, mean, Random, rootMeanSquare, upTo } from '#numerics';
import { describe, expect, test } from 'vitest';
import { randomMatrix, relativeGap } from '../../../test/support/algebra.js';

const NOISE = 0.15;
const random = new Random('learners');
const [inputs, queries] = [randomMatrix(random, 70, 3), randomMatrix(random, 200, 3)];
const noises = random.normals(70);

describe.each(Object.entries(learners))('%s', (name, learner) => {
  const truthAt = (rows) =>
    Float64Array.from(
      upTo(rows.rows),
      (i) =>
        (learner.isLinear ? rows.get(i, 0) : Math.sin(1.5 * rows.get(i, 0))) + 0.3 * rows.get(i, 1),
    );
  const learn = (rows, values, isBinary = false) =>
    learner.learn(
      {
        inputs: rows,
        targets: {
          values: new Matrix(rows.rows, 1, values),
          isBinary,
          noise: { guess: 0.3, spread: 1 },
        },
      },
      {},
      new Random(1),
    ).fitted;
  const values = truthAt(inputs).map((truth, i) => truth + NOISE * noises[i]);
  let cached;
  const fitted = () => (cached ??= learn(inputs, values));
  const beliefOf = (model) => new Predictor(model).belief();

  test('finds the response and the noise, and covers new measurements', () => {
    const { means, variances, noises: predicted } = beliefOf(fitted()).at(queries);
    const errors = truthAt(queries).map((truth, i) => truth - means[i]);
    expect(rootMeanSquare(errors)).toBeLessThan(0.25);
    expect(Math.abs(Math.log(Math.sqrt(predicted[0]) / NOISE))).toBeLessThan(0.5);
    const fresh = new Random('fresh');
    expect(
      mean(
        errors.map((error, i) =>
          Number(
            Math.abs(error + NOISE * fresh.normal()) <
              1.645 * Math.sqrt(variances[i] + predicted[i]),
          ),
        ),
      ),
    ).toBeGreaterThan(0.72);
  });

  test.skipIf(learner.cannotDesign)('is far less sure where it has no data', () => {
    const { variances } = beliefOf(fitted()).at(
      Matrix.fromRows([
        [0, 0, 0],
        [9, 9, 0],
      ]),
    );
    expect(variances[1]).toBeGreaterThan(20 * variances[0]);
  });

  test.skipIf(learner.cannotDesign)(
    'has a covariance that is positive, and agrees with its variances',
    () => {
      const belief = beliefOf(fitted());
      const at = belief.at(queries.rowRange(0, 12));
      const covariance = belief.covariance(at, at);
      expect(relativeGap(covariance.diagonal(), at.variances)).toBeLessThan(1e-6);
      expect(eigenpairs(covariance).at(-1).value).toBeGreaterThan(-1e-8);
    },
  );

  test('gives the very same predictions from a model that went through JSON', () => {
    expect(beliefOf(fittedSchema.parse(JSON.parse(JSON.stringify(fitted())))).at(queries)).toEqual(
      beliefOf(fitted()).at(queries),
    );
  });

  test('hardly depends on the order of the rows', () => {
    const reversed = learn(Matrix.fromRows(inputs.toRows().toReversed()), values.toReversed());
    const [a, b] = [reversed, fitted()].map((model) => beliefOf(model).means(inputs));
    expect(rootMeanSquare(a.map((each, i) => each - b[i]))).toBeLessThan(NOISE / 2);
  });

  test.each([0, 1, 2, 6])('stays uncertain and finite on %i copies of one row', (count) => {
    const { means, variances } = beliefOf(
      fittedSchema.parse(
        learn(
          Matrix.of(count, 3, (_, k) => k / 2),
          new Float64Array(count),
        ),
      ),
    ).at(queries.rowRange(0, 5));
    expect(
      [...means, ...variances.map(learner.cannotDesign ? Number : Math.log)].every(Number.isFinite),
    ).toBe(true);
  });

  test.skipIf(learner.refusal({ rows: 70, inputs: 3, outputs: 1, isBinary: true }, {}))(
    'classifies, and takes one class alone',
    () => {
      const { means } = beliefOf(
        learn(
          inputs,
          values.map((value) => Number(value > 0)),
          true,
        ),
      ).at(queries);
      expect(
        mean(truthAt(queries).map((truth, i) => Number(truth * means[i] > 0))),
      ).toBeGreaterThan(0.8);
      const alone = beliefOf(learn(inputs.rowRange(0, 8), new Float64Array(8).fill(1), true)).at(
        inputs.rowRange(0, 8),
      );
      expect(mean(alone.means), name).toBeGreaterThan(0);
    },
  );
});
