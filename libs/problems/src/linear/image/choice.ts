// Which patterns to show next: the directions in which the image is least certain (Nickisch, §5.3).

import { gainOf } from '#design';
import { fitImage, type ImageData, type ImageSystem } from '#inference';
import {
  addScaled,
  Cholesky,
  eigenpairs,
  gram,
  Matrix,
  multiply,
  type PlainMatrix,
  Random,
  transpose,
  upTo,
} from '#numerics';
import { type Family, type FamilyName, familyOf, rounded } from './families.js';

const ROUGH = { maxSteps: 3, tolerance: 0.1 };
const CAREFUL = { maxSteps: 8, tolerance: 0.03 };
const POWER_STEPS = 3;
/** Directions that are followed beyond those asked for, and the draws that screen a family. */
const [SPARE, SCREENING_DRAWS] = [8, 32];
/** A member this near to a known pattern, in squared distance over squared length, is that pattern. */
const SAME = 1e-6;

export interface PatternRequest extends ImageData {
  /** A family, or a list. Without either, any pattern of unit length. */
  readonly among?: FamilyName | PlainMatrix;
  /** Never chosen from a family or a list. */
  readonly closed: PlainMatrix;
  readonly count: number;
  readonly seed: number;
}

export function choosePatterns({ among, closed, count, seed, ...data }: PatternRequest): {
  rows: PlainMatrix;
  gains: number[];
} {
  const { system } = fitImage(data);
  const random = new Random(seed, 'patterns', data.rows.rows);
  const { rows, covariance } = among
    ? shortlistOf(
        system,
        typeof among === 'string' ? familyOf(among, data.shape) : listOf(Matrix.from(among)),
        Matrix.from(closed),
        2 * count + SPARE,
        random,
      )
    : leadingDirections(system, Math.min(count + SPARE, data.rows.columns), random);
  const { order, gains } = greedily(
    covariance,
    system.gaussian.noise ** 2,
    Math.min(count, rows.rows),
  );
  return {
    rows: rows.rowsAt(order),
    gains,
  };
}

interface Shortlist {
  readonly rows: Matrix;
  /** Of their responses. */
  readonly covariance: Matrix;
}

function covarianceOf(system: ImageSystem, rows: Matrix): Matrix {
  const products = multiply(rows, transpose(system.solve(rows, CAREFUL)));
  return Matrix.of(rows.rows, rows.rows, (i, j) => (products.get(i, j) + products.get(j, i)) / 2);
}

/** Twice, since the rows may be all but parallel. */
function orthonormal(rows: Matrix): Matrix {
  return upTo(2).reduce(
    (basis) => multiply(transpose(Cholesky.of(gram(basis)).inverseRoot()), basis),
    rows,
  );
}

/** The covariance's leading eigenvectors, by subspace iteration from posterior draws. */
function leadingDirections(system: ImageSystem, count: number, random: Random): Shortlist {
  let basis = orthonormal(system.draws(count, random, ROUGH));
  for (let step = 0; step < POWER_STEPS; step++) basis = orthonormal(system.solve(basis, ROUGH));
  const pairs = eigenpairs(covarianceOf(system, basis));
  return {
    rows: rounded(multiply(Matrix.fromRows(pairs.map(({ vector }) => vector)), basis)),
    covariance: new Matrix(count, count).addToDiagonal(
      Float64Array.from(pairs, ({ value }) => value),
    ),
  };
}

function listOf(rows: Matrix): Family {
  return {
    rowsAt: (indices) => rows.rowsAt(indices),
    responsesTo: (images) => multiply(images, transpose(rows)),
  };
}

function shortlistOf(
  system: ImageSystem,
  family: Family,
  closed: Matrix,
  length: number,
  random: Random,
): Shortlist {
  const variances = family
    .responsesTo(system.draws(SCREENING_DRAWS, random, ROUGH))
    .columnSquaredNorms();
  const ranked = upTo(variances.length).toSorted((a, b) => variances[b] - variances[a]);
  const closedSquares = closed.rowSquaredNorms();
  const open: Float64Array[] = [];
  for (let first = 0; first < ranked.length && open.length < length; first += length) {
    const some = family.rowsAt(ranked.slice(first, first + length));
    const products = multiply(some, transpose(closed));
    some.rowSquaredNorms().forEach((square, i) => {
      const isClosed = products
        .row(i)
        .some((product, j) => square + closedSquares[j] - 2 * product <= SAME * square);
      if (!isClosed && open.length < length) open.push(some.row(i));
    });
  }
  const rows = Matrix.fromRows(open, closed.columns);
  return { rows, covariance: covarianceOf(system, rows) };
}

/** Each choice is the most uncertain, given those before it: a pivoted Cholesky factorisation. */
function greedily(
  covariance: Matrix,
  noise: number,
  count: number,
): { order: number[]; gains: number[] } {
  const left = covariance.diagonal();
  const [order, gains, loadings]: [number[], number[], Float64Array[]] = [[], [], []];
  while (order.length < count) {
    const best = left.indexOf(Math.max(...left));
    const loading = covariance.row(best).slice();
    for (const earlier of loadings) addScaled(loading, -earlier[best], earlier);
    const sd = Math.sqrt(Math.max(left[best], 0) + noise);
    order.push(best);
    gains.push(gainOf(left[best], noise));
    loading.forEach((entry, i) => (left[i] -= (loading[i] = entry / sd) ** 2));
    loadings.push(loading);
    left[best] = -Infinity;
  }
  return { order, gains };
}
