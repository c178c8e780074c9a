import {
  backend,
  Cholesky,
  gram,
  Matrix,
  multiply,
  NotPositiveDefiniteError,
  Random,
  selectBackend,
  transpose,
} from '#numerics';
import fc from 'fast-check';
import { CholeskyDecomposition, inverse, Matrix as Oracle } from 'ml-matrix';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  logDeterminant,
  randomMatrix,
  relativeGap,
  toOracle,
} from '../../../test/support/algebra.js';
import { onEachBackend } from '../../../test/support/tools.js';

const size = fc.integer({ min: 1, max: 37 });
const definite = (random, order) => gram(randomMatrix(random, order, order + 3)).addToDiagonal(1);

onEachBackend(() => {
  test('a product of any shape and transposition agrees with ml-matrix', () => {
    const property = fc.property(
      size,
      size,
      size,
      fc.boolean(),
      fc.boolean(),
      (m, k, n, flipA, flipB) => {
        const random = new Random(m, k, n);
        const [a, b] = [randomMatrix(random, m, k), randomMatrix(random, k, n)];
        const product = multiply(
          flipA ? transpose(a.transposed()) : a,
          flipB ? transpose(b.transposed()) : b,
        );
        expect(relativeGap(product, toOracle(a).mmul(toOracle(b)))).toBeLessThan(1e-13);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    [101, 530, 7],
    [5, 9, 1031],
    [1031, 3, 6],
  ])('products of %i×%i×%i cross the panel boundaries', (m, k, n) => {
    const random = new Random(m);
    const [a, b] = [randomMatrix(random, m, k), randomMatrix(random, k, n)];
    expect(relativeGap(multiply(a, b), toOracle(a).mmul(toOracle(b)))).toBeLessThan(1e-13);
    expect(relativeGap(gram(a), toOracle(a).mmul(toOracle(a).transpose()))).toBeLessThan(1e-13);
    expect(relativeGap(gram(transpose(b)), toOracle(b).transpose().mmul(toOracle(b)))).toBeLessThan(
      1e-13,
    );
  });

  test.each([1, 2, 7, 8, 9, 13, 64, 101, 263])(
    'a factor of order %i solves, inverts and whitens',
    (order) => {
      const random = new Random(order);
      const matrix = definite(random, order);
      const factor = Cholesky.of(matrix);
      const lower = new CholeskyDecomposition(toOracle(matrix)).lowerTriangularMatrix;
      const rows = randomMatrix(random, 35, order);
      const solution = inverse(toOracle(matrix)).mmul(Oracle.columnVector([...rows.row(0)]));

      expect(factor.jitter).toBe(0);
      expect(relativeGap(factor.lower, lower)).toBeLessThan(1e-12);
      expect(factor.logDeterminant()).toBeCloseTo(logDeterminant(toOracle(matrix)), 9);
      expect(relativeGap(factor.solve(rows.row(0)), solution)).toBeLessThan(1e-10);
      expect(relativeGap(factor.inverseRoot(), inverse(lower).transpose())).toBeLessThan(1e-11);
      expect(
        relativeGap(
          factor.whitenInPlace(rows.clone()),
          toOracle(rows).mmul(inverse(lower).transpose()),
        ),
      ).toBeLessThan(1e-11);
    },
  );

  test('a view of some rows is an operand like any other', () => {
    const whole = randomMatrix(new Random(1), 20, 6);
    expect(gram(whole.rowRange(5, 12))).toEqual(gram(whole.rowRange(5, 12).clone()));
  });

  test('a singular matrix gets a jitter, and says so', () => {
    expect(
      Cholesky.of(
        Matrix.fromRows([
          [4, 4],
          [4, 4],
        ]),
      ).jitter,
    ).toBeGreaterThan(0);
  });

  test.each([2, NaN])('a matrix with %d beside a unit diagonal is refused', (entry) => {
    expect(() =>
      Cholesky.of(
        Matrix.fromRows([
          [1, entry],
          [entry, 1],
        ]),
      ),
    ).toThrow(NotPositiveDefiniteError);
  });

  test('empty matrices multiply and factorise', () => {
    expect(multiply(new Matrix(2, 0), new Matrix(0, 3))).toEqual(new Matrix(2, 3));
    expect(Cholesky.of(gram(new Matrix(0, 4))).logDeterminant()).toBe(0);
  });

  test('mismatched shapes are refused', () => {
    expect(() => multiply(new Matrix(2, 3), new Matrix(2, 3))).toThrow(
      'cannot multiply 2×3 by 2×3',
    );
  });
});

test('without OpenBLAS, auto falls back and a forced choice says what to do', () => {
  const usual = backend().name;
  onTestFinished(() => {
    vi.unstubAllEnvs();
    selectBackend(usual);
  });
  vi.stubEnv('SONDE_OPENBLAS', 'no-such-library.so');
  expect(selectBackend('auto').name).toBe('wasm');
  expect(() => selectBackend('openblas')).toThrow(/cannot be loaded.*SONDE_BACKEND=wasm/);
  expect(() => selectBackend('gpu')).toThrow('must be auto, wasm or openblas');
});
