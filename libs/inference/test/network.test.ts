import { sampleNetwork, steadyState } from '#inference';
import { Matrix, mean, Random, standardDeviation, sum, upTo } from '#numerics';
import { expect, test } from 'vitest';
import { exactGaussian, randomMatrix, relativeGap } from '../../../test/support/algebra.js';
import { Regression, Regressors } from '../src/network/regression.js';

test('Bayes factors and draws are those of dense algebra, without the experiments that are left out', () => {
  const random = new Random('regression');
  const [values, target] = [randomMatrix(random, 9, 5), random.normals(9).fill(0, 7)];
  const regressors = new Regressors(9, 5);
  for (const j of upTo(5)) regressors.replace(j, values.transposed().row(j));
  const regression = new Regression(regressors, {
    target,
    leftOut: [7, 8],
    noise: 0.6,
    priorPrecisions: new Float64Array(5).fill(4),
  });
  const exact = (members) =>
    exactGaussian(
      {
        rows: Matrix.of(7, members.length, (e, k) => values.get(e, members[k])),
        values: target.subarray(0, 7),
      },
      0.6,
      members.map(() => 0.5),
    );

  const { logFactors, means, precisions } = regression.additions([3, 1]);
  for (const j of [0, 2, 4]) {
    const larger = exact([3, 1, j]);
    expect(logFactors[j]).toBeCloseTo(larger.logEvidence - exact([3, 1]).logEvidence, 10);
    expect(
      relativeGap(
        [means[j], 1 / precisions[j]],
        [larger.mean.get(2, 0), larger.covariance.get(2, 2)],
      ),
    ).toBeLessThan(1e-10);
  }
  const firsts = upTo(20_000).map(() => regression.draw([3, 1], random).coefficients[0]);
  expect(mean(firsts)).toBeCloseTo(exact([3, 1]).mean.get(0, 0), 2);
  expect(standardDeviation(firsts)).toBeCloseTo(Math.sqrt(exact([3, 1]).covariance.get(0, 0)), 2);
});

const equation = (parents, effects) => ({ parents, effects, offset: 0, gain: 2, noise: 0.1 });

test('a push goes round a loop, and a knockout cuts it', () => {
  const loop = [equation([2], [-0.5]), equation([0], [0.8]), equation([1], [0.5])];
  expect(
    relativeGap(steadyState(loop, { set: [], pushed: [[0, 0.6]] }), [1, 0.8, 0.4]),
  ).toBeLessThan(1e-5);
  expect([...steadyState(loop, { set: [[0, -1]], pushed: [] })]).toEqual([-1, -0.8, -0.4]);
});

test('on random networks measured with noise, edges called likely are real about as often as claimed', () => {
  const size = 12;
  const calls = upTo(12).flatMap((seed) => {
    const random = new Random('calibration', seed);
    const truth = upTo(size).map((gene) => {
      const parents = upTo(gene).filter(() => random.uniform() < 0.25);
      return equation(
        parents,
        parents.map(() => 0.5 * random.normal()),
      );
    });
    const states = upTo(size).map((gene) =>
      steadyState(truth, { set: [[gene, -1]], pushed: [] }).map(
        (change) => change + 0.03 * random.normal(),
      ),
    );
    const experiments = {
      changes: Matrix.fromRows(states),
      isSet: Matrix.of(size, size, (e, gene) => Number(e === gene)),
      pushes: new Matrix(size, size),
    };
    const { present } = sampleNetwork({
      experiments,
      seed: String(seed),
      warmUp: 40,
      sweeps: 80,
    }).tallies;
    return upTo(size ** 2).map((at) => ({
      chance: present.data[at],
      isReal: Number(truth[Math.floor(at / size)].parents.includes(at % size)),
    }));
  });
  const likely = calls.filter(({ chance }) => chance > 0.5);
  expect(likely.length).toBeGreaterThan(0.6 * sum(calls.map(({ isReal }) => isReal)));
  for (const group of [likely, calls.filter(({ chance }) => chance <= 0.5)])
    expect(Math.abs(mean(group.map(({ chance, isReal }) => chance - isReal)))).toBeLessThan(0.06);
});
