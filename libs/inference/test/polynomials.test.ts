import { orthogonalPolynomials } from '#inference';
import { gram, Matrix, transpose } from '#numerics';
import { expect, test } from 'vitest';
import { relativeGap } from '../../../test/support/algebra.js';

test('the polynomials are orthogonal over uneven points, with the norms they state', () => {
  const points = [-1, -0.9, -0.2, 0.5, 1];
  const basis = orthogonalPolynomials(points, 3);
  const columns = Matrix.fromRows(
    points.map((x) => [1, ...basis.evaluate(x).map((value, k) => value / basis.norms[k])]),
  );
  expect(relativeGap(gram(transpose(columns)), new Matrix(4, 4).addToDiagonal(5))).toBeLessThan(
    1e-12,
  );
});

test("over a fine even grid they are Legendre's", () => {
  const points = Array.from({ length: 10_001 }, (_, i) => i / 5000 - 1);
  expect(
    relativeGap(orthogonalPolynomials(points, 3).evaluate(0.5), [0.5, 0.25 - 1 / 3, 0.125 - 0.3]),
  ).toBeLessThan(1e-3);
});
