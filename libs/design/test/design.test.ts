import { chooseBatch, chooseFreeRows, Outlook, varianceReduction } from '#design';
import { engines, linearBelief } from '#inference';
import { dot, Matrix, norm, Random, sum } from '#numerics';
import { EigenvalueDecomposition, Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';
import {
  logDeterminant,
  randomMatrix,
  relativeGap,
  toOracle,
} from '../../../test/support/algebra.js';
import { fitWith, modelOf, sparseData } from '../../inference/test/models.js';

const SIZE = 12;
const fitted = (rowCount, noise = 0.2) =>
  fitWith(engines.ep, modelOf(SIZE, 'laplace', 0.5, noise), sparseData(rowCount, SIZE, noise));

function exactGain({ covariance, posterior }, rows) {
  const x = toOracle(rows);
  return (
    logDeterminant(
      x
        .mmul(toOracle(covariance))
        .mmul(x.transpose())
        .div(posterior.noise ** 2)
        .add(Oracle.eye(x.rows)),
    ) / 2
  );
}

const stack = (blocks) =>
  Matrix.fromRows(
    blocks.flatMap((block) => block.toRows()),
    SIZE,
  );

function spaceOf(blocks) {
  return {
    shortlist: [...blocks.keys()],
    rowsOf: (chosen) => stack(chosen.map((i) => blocks[i])),
    keyOf: String,
  };
}

const outlooks = (posterior) => [new Outlook(linearBelief(posterior))];

const someBlocks = (count, rowsEach) =>
  Array.from({ length: count }, (_, i) => randomMatrix(new Random(i), rowsEach, SIZE));

test.each([
  [0, 1],
  [4, 1],
  [4, 3],
  [30, 3],
])('after %i rows, the gain of a block of %i is the dense determinant', (rowCount, rowsEach) => {
  const [fit, blocks] = [fitted(rowCount), someBlocks(6, rowsEach)];
  const exact = blocks.map((block) => exactGain(fit, block));
  const gains = blocks.map((block) => sum(outlooks(fit.posterior)[0].plan(block)));
  expect(relativeGap(gains, exact)).toBeLessThan(1e-9);
});

test.each([false, true])(
  'each choice adds the most to the joint gain of those before it, with sampled variances: %s',
  (sampled) => {
    const [fit, blocks] = [fitted(4), someBlocks(25, 1)];
    const marked = (posterior) =>
      Object.assign(Object.create(posterior), {
        sampled,
        conditionedOn: (rows) => marked(posterior.conditionedOn(rows)),
      });
    const chosen = [];
    let total = 0;
    for (const choice of chooseBatch(outlooks(marked(fit.posterior)), spaceOf(blocks), {
      count: 5,
      random: new Random(1),
    })) {
      const joint = blocks.map((block) =>
        chosen.includes(block) ? 0 : exactGain(fit, stack([...chosen, block])),
      );
      expect(choice.candidate).toBe(joint.indexOf(Math.max(...joint)));
      total += choice.informationGain;
      expect(total).toBeCloseTo(Math.max(...joint), 8);
      chosen.push(blocks[choice.candidate]);
    }
    expect(chosen).toHaveLength(5);
  },
);

test('with costs, the choice has the most gain for each unit of cost', () => {
  const [fit, blocks] = [fitted(4), someBlocks(25, 1)];
  const costOf = (i) => 1 + ((7 * i) % 5);
  const rates = blocks.map((block, i) => exactGain(fit, block) / costOf(i));
  const [{ candidate }] = chooseBatch(
    outlooks(fit.posterior),
    { ...spaceOf(blocks), costOf },
    { count: 1, random: new Random(1) },
  );
  expect(candidate).toBe(rates.indexOf(Math.max(...rates)));
});

test('a near copy of the best candidate is passed over', () => {
  const [strong, weak] = someBlocks(2, 1);
  const scaled = (factor) => strong.scaleRows(Float64Array.of(factor));
  const batch = chooseBatch(
    outlooks(fitted(0).posterior),
    spaceOf([scaled(10), scaled(9.9), weak]),
    {
      count: 2,
      random: new Random(1),
    },
  );
  expect(batch.map(({ candidate }) => candidate)).toEqual([0, 2]);
});

test('the seed breaks ties, and a batch ends with the shortlist', () => {
  const identity = new Matrix(SIZE, SIZE).addToDiagonal(1);
  const space = spaceOf(Array.from({ length: SIZE }, (_, i) => identity.rowRange(i, i + 1)));
  const order = (seed) =>
    chooseBatch(outlooks(fitted(0).posterior), space, { count: 20, random: new Random(seed) }).map(
      ({ candidate }) => candidate,
    );
  expect(order(1)).toEqual(order(1));
  expect(order(1)).not.toEqual(order(2));
  expect(order(1).toSorted((a, b) => a - b)).toEqual(space.shortlist);
});

test('exchanges reach a better candidate than the shortlist holds', () => {
  const [row] = someBlocks(1, 1);
  const space = {
    ...spaceOf([1, 2, 3, 4].map((factor) => row.scaleRows(Float64Array.of(factor)))),
    shortlist: [0],
    moves: { neighbours: (i) => [i - 1, i + 1].filter((j) => j >= 0 && j < 4), combined: () => [] },
  };
  expect(
    chooseBatch(outlooks(fitted(0).posterior), space, { count: 1, random: new Random(1) })[0]
      .candidate,
  ).toBe(3);
});

test('free rows are the leading eigenvectors, in order', () => {
  const fit = fitted(7, 0.01);
  const exact = new EigenvalueDecomposition(toOracle(fit.covariance), { assumeSymmetric: true });
  const choices = chooseFreeRows([{ posterior: fit.posterior, pending: [] }], 3, new Random(1));
  choices.forEach(({ candidate }, k) => {
    expect(norm(candidate)).toBeCloseTo(1, 12);
    expect(
      Math.abs(dot(candidate, Float64Array.from(exact.eigenvectorMatrix.getColumn(SIZE - 1 - k)))),
    ).toBeCloseTo(1, 6);
  });
  const joint = exactGain(fit, Matrix.fromRows(choices.map(({ candidate }) => candidate)));
  expect(sum(choices.map((choice) => choice.informationGain))).toBeCloseTo(joint, 6);
});

test('under high noise, free rows still differ until the space is full', () => {
  const rows = chooseFreeRows(
    [{ posterior: fitted(200, 10).posterior, pending: [] }],
    SIZE + 2,
    new Random(1),
  ).map(({ candidate }) => candidate);
  const cosines = rows
    .slice(0, SIZE)
    .flatMap((row, i) => rows.slice(0, i).map((other) => Math.abs(dot(row, other))));
  expect(Math.max(...cosines)).toBeLessThan(0.99);
  expect(relativeGap(rows.map(norm), Array(SIZE + 2).fill(1))).toBeLessThan(1e-12);
});

test('each choice for prediction leaves the least total variance at the targets', () => {
  const [{ posterior }, blocks, targets] = [
    fitted(4),
    someBlocks(25, 1),
    randomMatrix(new Random('targets'), 7, SIZE),
  ];
  const chosen = [];
  for (const { candidate } of chooseBatch(outlooks(posterior), spaceOf(blocks), {
    count: 4,
    random: new Random(1),
    criterion: varianceReduction(targets),
  })) {
    const left = blocks.map((block) =>
      chosen.includes(block)
        ? Infinity
        : sum(posterior.conditionedOn(stack([...chosen, block])).rowVariances(targets)),
    );
    expect(candidate).toBe(left.indexOf(Math.min(...left)));
    chosen.push(blocks[candidate]);
  }
  expect(chosen).toHaveLength(4);
});
