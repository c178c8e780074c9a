// The identities of sparse Bayesian learning, each against dense algebra.

import { known } from '#inference';
import { dot, gram, Matrix, multiply, Random, sum, transpose, upTo } from '#numerics';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import {
  logDeterminant,
  randomMatrix,
  relativeGap,
  toOracle,
} from '../../../test/support/algebra.js';
import { Factors } from '../src/relevance/factors.js';
import { graphPrecision, gridGraph, withGraph } from '../src/relevance/graph.js';
import { learnSparsely } from '../src/relevance/learn.js';
import { designOf, productsOf } from '../src/relevance/problem.js';
import { updatedDiagonal } from '../src/relevance/quasi-newton.js';
import { dialled, forward, lasso, smoothed } from '../src/relevance/rules.js';
import { determinedOf, solve, standardSquares } from '../src/relevance/solution.js';

const NOISE = 0.4;
const random = new Random('relevance');
const dictionary = randomMatrix(random, 6, 15);
const signal = dictionary.transposeTimes(Float64Array.of(1, 0, -0.7, 0, 0, 0.3));
const column = (values) => new Matrix(values.length, 1, Float64Array.from(values));
const targets = {
  values: column(signal.map((each) => each + NOISE * random.normal())),
  isBinary: false,
  noise: known(NOISE),
};
const problem = { dictionary, targets, random };
const support = { columns: [4, 0, 2], precisions: [3, 0.2, 0.5] };
const solutionOf = ({ columns, precisions }, given = targets) =>
  solve(designOf(dictionary, columns), Float64Array.from(precisions), given);

/** log N(t | 0, σ²(I + ΦP⁻¹Φᵀ)) */
function denseEvidence({ columns, precisions }, prior = Oracle.diag(precisions)) {
  const design = toOracle(designOf(dictionary, columns));
  const covariance = design
    .mmul(inverse(prior))
    .mmul(design.transpose())
    .add(Oracle.eye(15))
    .mul(NOISE ** 2);
  const t = toOracle(targets.values);
  return (
    -(
      t.dot(inverse(covariance).mmul(t)) +
      logDeterminant(covariance) +
      15 * Math.log(2 * Math.PI)
    ) / 2
  );
}

function statisticsOf(factors, j) {
  const { sparsities, qualities } = factors.apart();
  return [sparsities[j], qualities.data[j] ** 2 / NOISE ** 2] as const;
}

const MOVES = [
  [5, 0.8],
  [0, 1.5],
  [4, Infinity],
  [1, 2],
  [2, Infinity],
];
const precisionOf = ({ columns, precisions }, j) => precisions[columns.indexOf(j)] ?? Infinity;

test('the evidence is the density of the targets', () => {
  expect(solutionOf(support).logEvidence).toBeCloseTo(denseEvidence(support), 9);
});

test.each([
  ['sequential learning', dialled(0)],
  ['forward regression', forward(1)],
])("in %s, each move's gain is the change of the evidence", (_, rule) => {
  const factors = new Factors(productsOf(problem, solutionOf(support)), support);
  for (const [j, precision] of MOVES) {
    const [before, [s, q2]] = [denseEvidence(factors), statisticsOf(factors, j)];
    const gain = rule.worth(precision, s, q2, 0) - rule.worth(precisionOf(factors, j), s, q2, 0);
    factors.set(j, precision);
    expect(gain).toBeCloseTo(denseEvidence(factors) - before, 8);
  }
});

test('so it is under a graph prior, which without smoothness is the plain rule', () => {
  const graph = gridGraph(2, 3, 0);
  const [factors, prior] = [productsOf(problem, solutionOf(support)), undefined].map(
    (products) => new Factors(withGraph(graph, 1.7, products), support),
  );
  const evidence = () => denseEvidence(factors, toOracle(graphPrecision(graph, 1.7, factors)));
  for (const [j, precision] of MOVES) {
    const [before, [s, q2], a] = [
      evidence(),
      statisticsOf(factors, j),
      prior.apart().sparsities[j],
    ];
    const gain =
      smoothed.worth(precision, s, q2, a) - smoothed.worth(precisionOf(factors, j), s, q2, a);
    for (const each of [factors, prior]) each.set(j, precision);
    expect(gain).toBeCloseTo(evidence() - before, 8);
  }
  expect(graph[4]).toEqual([1, 3, 5]);
  expect(smoothed.best(2, 9, 0, 1)).toBeCloseTo(dialled(0).best(2, 9, 0, 1), 12);
});

test.each([
  ['the dial', dialled(1.5), 0],
  ['the lasso', lasso(3), 0],
  ['the graph prior', smoothed, 0.2],
])('under %s, no precision is worth more than the best', (_, rule, a) => {
  for (const q2 of [1, 4, 7, 12]) {
    const most = rule.worth(rule.best(2, q2, a, Infinity), 2, q2, a);
    for (const step of upTo(200))
      expect(rule.worth(Math.exp(step / 10 - 10), 2, q2, a)).toBeLessThanOrEqual(most + 1e-9);
  }
});

test('with no rate, the lasso has the plain rule', () => {
  expect(1 / lasso(0).best(2, 9, 0, Infinity)).toBeCloseTo((9 - 2) / 2 ** 2, 12);
});

test('one output is the plain model with rescaled precisions, and several share it', () => {
  const design = toOracle(designOf(dictionary, support.columns));
  const covariance = inverse(
    design
      .transpose()
      .mmul(design)
      .div(NOISE ** 2)
      .add(Oracle.diag(support.precisions.map((each) => each / NOISE ** 2))),
  );
  expect(
    relativeGap(
      toOracle(solutionOf(support).mean),
      covariance
        .mmul(design.transpose())
        .mmul(toOracle(targets.values))
        .div(NOISE ** 2),
    ),
  ).toBeLessThan(1e-10);

  const values = randomMatrix(random, 15, 2);
  const { noise, logEvidence } = solutionOf(support, {
    values,
    isBinary: false,
    noise: { guess: 0.1, spread: 1 },
  });
  const joint = design
    .mmul(inverse(Oracle.diag(support.precisions)))
    .mmul(design.transpose())
    .add(Oracle.eye(15))
    .kroneckerProduct(toOracle(noise));
  const t = Oracle.columnVector([...values.data]);
  expect(logEvidence).toBeCloseTo(
    -(t.dot(inverse(joint).mmul(t)) + logDeterminant(joint) + 30 * Math.log(2 * Math.PI)) / 2,
    8,
  );
  expect(standardSquares(values, noise)[0]).toBeCloseTo(
    dot(
      values.row(0),
      Float64Array.from(
        inverse(toOracle(noise)).mmul(toOracle(values).getRowVector(0).transpose()).to1DArray(),
      ),
    ) / 2,
    10,
  );
});

describe('for yes or no', () => {
  const labels = {
    values: column(targets.values.data.map((each) => Number(each > 0))),
    isBinary: true,
    noise: known(1),
  };
  const solution = solutionOf(support, labels);
  const { design, mean, root, weights } = solution;

  test('at the mode, Φᵀ(t − p) = Aμ', () => {
    const pulls = design
      .times(mean.data)
      .map((f, i) => labels.values.data[i] - 1 / (1 + Math.exp(-f)));
    expect(
      relativeGap(
        design.transposeTimes(pulls),
        mean.data.map((weight, a) => weight * support.precisions[a]),
      ),
    ).toBeLessThan(1e-5);
  });

  test("the smoother's trace is M − Σα·Σᵢᵢ", () => {
    expect(dot(multiply(design, root).rowSquaredNorms(), weights)).toBeCloseTo(
      sum(determinedOf(solution, support.precisions)),
      9,
    );
  });

  test('the diagonal quasi-Newton update is the diagonal of BFGS', () => {
    const [before, step, change] = [
      Float64Array.of(0.5, 2, 1),
      Float64Array.of(1, -0.5, 0.2),
      Float64Array.of(1.5, -0.1, 0.4),
    ];
    const [hessian, s, y] = [
      Oracle.diag([...before].map((each) => 1 / each)),
      Oracle.columnVector([...step]),
      Oracle.columnVector([...change]),
    ];
    const pulled = hessian.mmul(s);
    const updated = hessian
      .add(y.mmul(y.transpose()).div(y.dot(s)))
      .sub(pulled.mmul(pulled.transpose()).div(s.dot(pulled)));
    expect(
      relativeGap(
        updatedDiagonal(before, step, change).map((each) => 1 / each),
        updated.diag(),
      ),
    ).toBeLessThan(1e-12);
  });
});

describe('selection', () => {
  const learned = (rows, values) =>
    learnSparsely({
      dictionary: Matrix.fromRows(rows),
      targets: { values: column(values), isBinary: false, noise: known(1) },
      random,
    });

  test('an orthogonal column survives if |z| > 1, with the weight z·(1 − 1/z²)', () => {
    const { support: kept, solution } = learned(
      [
        [1, 0],
        [0, 1],
      ],
      [0.95, -2],
    );
    expect([kept.columns, solution.mean.data[0]]).toEqual([[1], expect.closeTo(-1.5, 9)]);
  });

  test('at a correlation of 0.9 and a score of 4, a second column is dropped for scores from 2.88 to 3.87', () => {
    const rows = [
      [1, 0],
      [0.9, Math.sqrt(0.19)],
    ];
    const kept = [2.85, 2.9, 3.85, 3.9].map(
      (score) => learned(rows, [4, (score - 3.6) / Math.sqrt(0.19)]).support.columns.length,
    );
    expect(kept).toEqual([2, 1, 1, 2]);
  });
});

test.each(['sequential', 'batch', 'subspace', 'forward'] as const)(
  'the %s schedule finds a few true columns among many, and the noise',
  (schedule) => {
    const wide = randomMatrix(new Random('wide'), 150, 100);
    const values = column(
      upTo(100).map(
        (i) => 2 * wide.get(7, i) - wide.get(80, i) + wide.get(149, i) + 0.2 * random.normal(),
      ),
    );
    const { support: kept, solution } = learnSparsely({
      dictionary: wide,
      targets: { values, isBinary: false, noise: { guess: 0.3, spread: 1 } },
      schedule,
      dial: 4,
      most: schedule === 'forward' ? 3 : undefined,
      random,
    });
    expect(
      kept.columns
        .filter((_, a) => Math.abs(solution.mean.data[a]) > 0.1)
        .toSorted((a, b) => a - b),
    ).toEqual([7, 80, 149]);
    expect(Math.sqrt(gram(transpose(solution.pulls)).data[0] / 100)).toBeCloseTo(0.2, 1);
  },
);

test('the quasi-Newton solver finds the two columns that decide among a thousand', () => {
  const wide = randomMatrix(new Random('classes'), 1000, 120);
  const values = column(upTo(120).map((i) => Number(wide.get(3, i) > wide.get(500, i))));
  const { support: kept, solution } = learnSparsely({
    dictionary: wide,
    targets: { values, isBinary: true, noise: known(1) },
    schedule: 'quasi-newton',
    random,
  });
  const strongest = [...kept.columns.keys()].toSorted(
    (a, b) => Math.abs(solution.mean.data[b]) - Math.abs(solution.mean.data[a]),
  );
  expect(
    strongest
      .slice(0, 2)
      .map((a) => kept.columns[a])
      .toSorted((a, b) => a - b),
  ).toEqual([3, 500]);
});
