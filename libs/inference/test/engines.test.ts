// The conformance suite. Every registered engine passes it.

import { engines, known, priors, takingTasks } from '#inference';
import { Matrix, Random } from '#numerics';
import { describe, expect, test } from 'vitest';
import {
  exactGaussian,
  randomMatrix,
  relativeGap,
  toOracle,
} from '../../../test/support/algebra.js';
import { onEachBackend } from '../../../test/support/tools.js';
import { disagreement, fitWith, modelOf, sparseData } from './models.js';

/** How far two fits of the same posterior may differ, and how far an sd may be from the truth. */
const TOLERANCES = {
  ep: { repeat: 0.003, bias: 0.06 },
  gibbs: { repeat: 0.15, bias: 0.08 },
  // With no data, the bound on a Laplace prior has 1/√2 of its sd.
  'double-loop': { repeat: 0.003, bias: 0.3 },
  sbl: { repeat: 0.01, bias: 0.001 },
  'spike-slab': { repeat: 0.02, bias: 0.001 },
  pursuit: { repeat: 0.02, bias: 0.001 },
  multitask: { repeat: 0.01, bias: 0.001 },
  mixed: { repeat: 0.003, bias: 0.001 },
  // Its prior is the half-normal of the same mean square.
  rectified: { repeat: 0.01, bias: 0.15, type: 'one-sided' },
};
const SHAPES = [
  [30, 6],
  [5, 14],
];

onEachBackend(() => {
  describe.each(Object.entries(engines))('%s', (name, engine) => {
    const { repeat, bias, type = 'laplace' } = TOLERANCES[name];

    test.each(SHAPES)('is exact with Gaussian priors, on %i rows of %i', (rowCount, size) => {
      const data = sparseData(rowCount, size, 0.3);
      const groups = [
        { name: 'a', size: 2, type: 'gaussian', scale: known(3) },
        { name: 'b', size: size - 2, type: 'gaussian', scale: known(0.5) },
      ];
      const fit = fitWith(engine, { noise: known(0.3), groups }, data, { maxIterations: 40 });
      const exact = exactGaussian(
        data,
        0.3,
        Array.from({ length: size }, (_, j) => (j < 2 ? 3 : 0.5)),
      );
      expect(relativeGap(fit.mean, exact.mean)).toBeLessThan(1e-8);
      expect(relativeGap(fit.covariance, exact.covariance)).toBeLessThan(1e-8);
      expect(fit.state.logEvidence ?? exact.logEvidence).toBeCloseTo(exact.logEvidence, 6);
    });

    test.each(SHAPES)(
      'predicts and conditions as dense algebra does, on %i rows of %i',
      (rowCount, size) => {
        const data = sparseData(rowCount, size, 0.3);
        const { posterior } = fitWith(engine, modelOf(size, 'gaussian', 2, 0.3), data, {
          maxIterations: 20,
        });
        const pending = randomMatrix(new Random(2), 3, size);
        const probes = randomMatrix(new Random(3), 4, size);
        const after = posterior
          .conditionedOn(pending.rowRange(0, 2))
          .conditionedOn(pending.rowRange(2, 3));
        const all = Matrix.fromRows([...data.rows.toRows(), ...pending.toRows()]);
        const { covariance } = exactGaussian(
          { rows: all, values: new Float64Array(all.rows) },
          0.3,
          Array(size).fill(2),
        );
        const cross = toOracle(probes).mmul(covariance);
        expect(relativeGap(after.timesCovariance(probes), cross)).toBeLessThan(1e-8);
        expect(
          relativeGap(after.rowVariances(probes), cross.mmul(toOracle(probes).transpose()).diag()),
        ).toBeLessThan(1e-8);
        expect(
          relativeGap(after.blockCovariance(2, 3), covariance.subMatrix(2, 4, 2, 4)),
        ).toBeLessThan(1e-8);
      },
    );

    test.each(SHAPES)('ignores the order of %i rows of %i', (rowCount, size) => {
      const data = sparseData(rowCount, size, 0.3);
      const reversed = {
        rows: Matrix.fromRows(data.rows.toRows().toReversed()),
        values: data.values.toReversed(),
      };
      const model = modelOf(size, 'laplace', 0.5, 0.3);
      expect(
        disagreement(fitWith(engine, model, reversed), fitWith(engine, model, data)),
      ).toBeLessThan(repeat);
    });

    test.each([1e-9, 1e9])(
      'gives the same answer in units %d times as large, with learned scales',
      (unit) => {
        const data = sparseData(12, 8, 0.3);
        const inUnit = (size) => {
          const model = modelOf(
            8,
            'laplace',
            { guess: size, spread: 1 },
            { guess: size, spread: 1 },
          );
          return fitWith(engine, model, {
            ...data,
            values: data.values.map((value) => value * size),
          });
        };
        expect(disagreement(inUnit(unit), inUnit(1), 1 / unit)).toBeLessThan(repeat);
      },
    );

    test('takes four replicates for one row of half the noise', () => {
      const data = sparseData(4, 12, 0.3);
      const fourfold = {
        rows: Matrix.fromRows(data.rows.toRows().flatMap((row) => [row, row, row, row])),
        values: Float64Array.from(
          [...data.values].flatMap((value) => [value - 1, value, value, value + 1]),
        ),
      };
      const once = fitWith(engine, modelOf(12, 'laplace', 0.5, 0.3), data);
      expect(
        disagreement(fitWith(engine, modelOf(12, 'laplace', 0.5, 0.6), fourfold), once),
      ).toBeLessThan(repeat);
    });

    test('returns the prior when there is no data', () => {
      const fit = fitWith(engine, modelOf(3, type, 2, 1), sparseData(0, 3, 1));
      const { mean, variance } = priors[type];
      expect(
        disagreement(fit, {
          mean: Array(3).fill(2 * mean),
          sd: Array(3).fill(2 * Math.sqrt(variance)),
        }),
      ).toBeLessThan(bias);
      expect(fit.state.logEvidence ?? 0).toBeCloseTo(
        name === 'double-loop' ? 3 * Math.log(Math.sqrt(Math.PI / 2 / Math.E)) : 0,
        4,
      );
      expect(fit.state.diagnostics).toMatchObject({ converged: true, warnings: [] });
    });

    test('learns the noise from a guess ten times too large', () => {
      const model = modelOf(8, 'laplace', { guess: 3, spread: 1.5 }, { guess: 3, spread: 1.5 });
      const [noise, scale] = fitWith(engine, model, sparseData(400, 8, 0.3), {
        maxIterations: 1000,
      }).state.scales;
      expect(noise).toBeCloseTo(0.3, 1);
      expect(scale).toBeLessThan(0.6);
    });

    test('rebuilds the very same posterior from a state that went through JSON', () => {
      const [model, data] = [modelOf(14, 'laplace', 0.5, 0.3), sparseData(5, 14, 0.3)];
      const { state, posterior } = fitWith(engine, model, data, { maxIterations: 200 });
      const rebuilt = engine.findings(model, data, JSON.parse(JSON.stringify(state)))().posterior;
      expect({ ...rebuilt, gains: rebuilt.gains?.(data.rows) }).toEqual({
        ...posterior,
        gains: posterior.gains?.(data.rows),
      });
    });

    test('takes an empty task, one of a single reading, and a new one', () => {
      const data = {
        ...sparseData(31, 8, 0.1),
        tasks: { names: ['empty', 'many', 'single'], ofRows: [...Array(30).fill(1), 2] },
      };
      const [model, tasked] = [
        modelOf(8, type, { guess: 0.5, spread: 1 }, 0.1),
        takingTasks(engine),
      ];
      const findings = tasked.findings(
        model,
        data,
        JSON.parse(
          JSON.stringify(tasked.fit(model, data, { random: new Random(1), maxIterations: 400 })),
        ),
      );
      const [many, ...others] = ['many', 'single', 'empty', 'new'].map(
        (task) => findings(task).posterior,
      );
      expect(relativeGap(many.mean, [1, 0, 0, 0, 1, 0, 0, 0])).toBeLessThan(0.1);
      for (const other of others) {
        expect([...other.mean, ...other.variances().map(Math.log)].every(Number.isFinite)).toBe(
          true,
        );
        expect(other.variances()[0]).toBeGreaterThan(3 * many.variances()[0]);
      }
    });

    test('says what it means when it is stopped before it converges', () => {
      const { diagnostics } = fitWith(
        engine,
        modelOf(40, 'laplace', 0.02, 0.01),
        sparseData(20, 40, 0.01),
        { maxIterations: 2 },
      ).state;
      expect(diagnostics.converged).toBe(false);
      expect(diagnostics.warnings.join()).toContain('Treat means and intervals as rough');
    });
  });
});

test('the sampler declares what it cannot do', () => {
  expect(engines.gibbs.refusal(modelOf(3, 'one-sided', 1, 1)).reason).toContain('one-sided');
  expect(engines.gibbs.refusal(modelOf(600, 'laplace', 1, 1)).reason).toContain('at most 512');
  expect(engines.gibbs.refusal(modelOf(3, 'laplace', 1, 1))).toBeUndefined();
});
