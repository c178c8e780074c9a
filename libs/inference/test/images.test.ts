import { Matrix, Random, upTo } from '#numerics';
import { inverse, Matrix as Oracle } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { randomMatrix, relativeGap, toOracle } from '../../../test/support/algebra.js';
import { SmoothPrior, termsOf } from '../src/images/prior.js';
import { ImageSystem, patternsOf } from '../src/images/system.js';

const [shape, size, noise] = [{ rows: 4, columns: 6 }, 24, 0.02];
const EXACT = { maxSteps: 200, tolerance: 1e-9 };

function denseOf({ apply, outputSize }) {
  const columns = upTo(size).map((j) => {
    const output = new Float64Array(outputSize);
    apply(new Float64Array(size).fill(1, j, j + 1), output);
    return output;
  });
  return toOracle(Matrix.fromRows(columns)).transpose();
}

describe.each([[['differences', 'wavelet']], [['differences']], [['wavelet']]] as const)(
  'under the priors %j',
  (names) => {
    const random = new Random('image');
    const [smooth, terms, rows] = [
      new SmoothPrior(shape),
      termsOf(shape, names),
      randomMatrix(random, 9, size),
    ];
    const precisions = terms.map(() => random.normals(size).map(Math.exp));
    const system = new ImageSystem({ smooth, terms, precisions, noise }, patternsOf(smooth, rows));
    const x = toOracle(rows);
    const precision = terms.reduce(
      (total, { operator }, t) => {
        const b = denseOf(operator);
        return total.add(
          b
            .transpose()
            .mmul(Oracle.diag(upTo(b.rows).map((k) => precisions[t][k % size])))
            .mmul(b),
        );
      },
      x
        .transpose()
        .mmul(x)
        .div(noise ** 2),
    );
    const covariance = inverse(precision);

    test('the solver agrees with the dense inverse, from any start', () => {
      const [sides, values] = [randomMatrix(random, 3, size), randomMatrix(random, 3, 9)];
      const exact = toOracle(values)
        .mmul(x)
        .div(noise ** 2)
        .add(toOracle(sides))
        .mmul(covariance);
      for (const start of [undefined, randomMatrix(random, 3, size)])
        expect(
          relativeGap(toOracle(system.solve(sides, EXACT, { values, start })), exact),
        ).toBeLessThan(1e-4);
    });

    test('draws have its covariance', () => {
      const draws = toOracle(system.draws(4000, random, { maxSteps: 30, tolerance: 1e-3 }));
      expect(relativeGap(draws.transpose().mmul(draws).div(4000), covariance)).toBeLessThan(0.1);
    });
  },
);
