// The conformance suite: each operator against its definition, written out entry by entry.

import { Matrix, Random, withWorkspace } from '#numerics';
import {
  ACCURACIES,
  cartesianSampling,
  coilSampling,
  circulant,
  compose,
  dense,
  differenceGains,
  cosines,
  differences,
  hadamard,
  hartley,
  slopes,
  fourier,
  lineSelection,
  normalOf,
  nufft,
  pathSampling,
  pointSampling,
  section,
  sparse,
  wavelet,
} from '#operators';
import fc from 'fast-check';
import { Matrix as Oracle } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { randomMatrix, relativeGap, toOracle } from '../../../test/support/algebra.js';
import { denseForm } from '../../../test/support/operators.js';

const tabulate = (rows, columns, entry) =>
  new Oracle(
    Array.from({ length: rows }, (_, i) =>
      Array.from({ length: columns }, (_unused, j) => entry(i, j)),
    ),
  );
const asReal = (real, imaginary) =>
  Oracle.eye(2)
    .kroneckerProduct(real)
    .add(
      new Oracle([
        [0, -1],
        [1, 0],
      ]).kroneckerProduct(imaginary),
    );

function exactFourier({ rows, columns }) {
  const centred = (index) => [
    Math.floor(index / columns) - (rows >> 1),
    (index % columns) - (columns >> 1),
  ];
  const angle = (k, x) =>
    -2 *
    Math.PI *
    ((centred(k)[0] * centred(x)[0]) / rows + (centred(k)[1] * centred(x)[1]) / columns);
  const part = (wave) =>
    tabulate(
      rows * columns,
      rows * columns,
      (k, x) => wave(angle(k, x)) / Math.sqrt(rows * columns),
    );
  return asReal(part(Math.cos), part(Math.sin));
}

const shape = { rows: 5, columns: 6 };
const lines = [3, 0, 3];
const exactLines = Oracle.eye(2).kroneckerProduct(
  tabulate(3, 5, (i, j) => Number(lines[i] === j)).kroneckerProduct(Oracle.eye(6)),
);
const step = (size) =>
  tabulate(size, size, (i, j) => Number((i + 1) % size === j) - Number(i === j));
const exactDifferences = new Oracle([
  ...step(5).kroneckerProduct(Oracle.eye(6)).to2DArray(),
  ...Oracle.eye(5).kroneckerProduct(step(6)).to2DArray(),
]);
const matrix = randomMatrix(new Random(1), 3, 5);
const compressed = {
  columns: 5,
  rowStarts: Int32Array.of(0, 2, 2, 3),
  columnIndices: Int32Array.of(4, 0, 2),
  values: Float64Array.of(2, -1, 7),
};
const exactSparse = new Oracle([
  [-1, 0, 0, 0, 2],
  [0, 0, 0, 0, 0],
  [0, 0, 7, 0, 0],
]);

const points = [7, 29, 7, 15];
const maps = new Random('maps').normals(120);
const exactCoils = new Oracle(
  [0, 60].flatMap((start) => {
    const [real, imaginary] = [0, 30].map((part) =>
      Oracle.diag([...maps.subarray(start + part, start + part + 30)]),
    );
    return exactLines.mmul(exactFourier(shape)).mmul(asReal(real, imaginary)).to2DArray();
  }),
);

describe.each([
  [
    'point sampling',
    (space) => pointSampling(space, shape, points),
    Oracle.eye(2)
      .kroneckerProduct(tabulate(4, 30, (i, j) => Number(points[i] === j)))
      .mmul(exactFourier(shape)),
  ],
  [
    'lines through two coils',
    (space) =>
      coilSampling(space, shape, cartesianSampling(space, shape, lines), space.vector(maps)),
    exactCoils,
  ],
  ['fourier', (space) => fourier(space, shape), exactFourier(shape)],
  ['line selection', (space) => lineSelection(space, shape, lines), exactLines],
  [
    'Cartesian sampling',
    (space) => cartesianSampling(space, shape, lines),
    exactLines.mmul(exactFourier(shape)),
  ],
  ['real differences', (space) => differences(space, shape, 1), exactDifferences],
  [
    'complex differences',
    (space) => differences(space, shape, 2),
    Oracle.eye(2).kroneckerProduct(exactDifferences),
  ],
  [
    'plane waves',
    () => hartley({ rows: 3, columns: 4 }),
    tabulate(12, 12, (k, i) => {
      const angle = 2 * Math.PI * (((k >> 2) * (i >> 2)) / 3 + ((k % 4) * (i % 4)) / 4);
      return (Math.cos(angle) + Math.sin(angle)) / Math.sqrt(12);
    }),
  ],
  [
    'differences without the wrap',
    () => slopes({ rows: 3, columns: 4 }),
    tabulate(24, 12, (k, i) => {
      const [from, stride, isLast] = k < 12 ? [k, 4, k >= 8] : [k - 12, 1, k % 4 === 3];
      return isLast ? 0 : Number(i === from + stride) - Number(i === from);
    }),
  ],
  ['dense', (space) => dense(space, matrix), toOracle(matrix)],
  ['sparse', () => sparse(compressed), exactSparse],
  [
    'a section of a product',
    (space) => compose(space, section(3, 1, 2), dense(space, matrix)),
    toOracle(matrix.rowRange(1, 3)),
  ],
])('%s', (_, build, exact) => {
  test('agrees with its dense form, as do its adjoint and its normal operator', () => {
    withWorkspace((space) => {
      const operator = build(space);
      const { inputSize, outputSize } = operator;
      expect(
        relativeGap(denseForm(space, operator.apply, inputSize, outputSize), exact),
      ).toBeLessThan(1e-13);
      expect(
        relativeGap(denseForm(space, operator.adjoint, outputSize, inputSize), exact.transpose()),
      ).toBeLessThan(1e-13);
      expect(
        relativeGap(
          denseForm(space, normalOf(space, operator), inputSize, inputSize),
          exact.transpose().mmul(exact),
        ),
      ).toBeLessThan(1e-13);
    });
  });
});

test('image operators of any size pass the dot test, and the orthonormal ones keep lengths', () => {
  const side = fc.integer({ min: 1, max: 70 });
  const property = fc.property(side, side, (rows, columns) => {
    withWorkspace((space) => {
      const random = new Random(rows, columns);
      const size = { rows, columns };
      const operators = [
        fourier(space, size),
        wavelet(size, 3),
        hartley(size),
        cosines(size),
        hadamard({ rows: 2 ** (rows % 6), columns: 2 ** (columns % 6) }),
        slopes(size),
        differences(space, size, 2),
        cartesianSampling(space, size, [rows >> 1]),
      ];
      const stretches = operators.map((operator) => {
        const [x, y] = [operator.inputSize, operator.outputSize].map((length) =>
          space.vector(random.normals(length)),
        );
        const [image, back] = [space.vector(y.length), space.vector(x.length)];
        operator.apply(x, image);
        operator.adjoint(y, back);
        expect(space.dot(image, y)).toBeCloseTo(space.dot(x, back), 9);
        return space.dot(image, image) / space.dot(x, x);
      });
      expect(relativeGap(stretches.slice(0, 5), [1, 1, 1, 1, 1])).toBeLessThan(1e-12);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each([1, 2, 8, 30, 45, 47, 64, 94, 121, 181, 230])(
  'the transform of length %i is the centred sum, along either axis',
  (length) => {
    const signal = new Random(length).normals(2 * length);
    const expected = exactFourier({ rows: length, columns: 1 }).mmul(
      Oracle.columnVector([...signal]),
    );
    withWorkspace((space) => {
      for (const size of [
        { rows: length, columns: 1 },
        { rows: 1, columns: length },
      ]) {
        const spectrum = space.vector(2 * length);
        fourier(space, size).apply(space.vector(signal), spectrum);
        expect(relativeGap(spectrum, expected)).toBeLessThan(1e-12);
      }
    });
  },
);

test.each([
  [12, 9],
  [47, 10],
])(
  'on %i×%i, the normal operator of the differences is the convolution with their gains',
  (rows, columns) => {
    withWorkspace((space) => {
      const image = space.vector(new Random(1).normals(2 * rows * columns));
      const [direct, convolved] = [space.vector(image.length), space.vector(image.length)];
      const [down, across] = [differenceGains(rows), differenceGains(columns)];
      normalOf(space, differences(space, { rows, columns }, 2))(image, direct);
      circulant(
        space,
        { rows, columns },
        (row, column) => down[row] + across[column],
      )(image, convolved);
      expect(relativeGap(convolved, direct)).toBeLessThan(1e-12);
    });
  },
);

test('the non-uniform transform is within its stated error of the direct sum, and has its adjoint and its Toeplitz form', () => {
  const side = fc.integer({ min: 8, max: 33 });
  const property = fc.property(side, side, (rows, columns) => {
    const [size, random] = [{ rows, columns }, new Random(rows, columns)];
    const k = new Float64Array(120).map(
      (_, i) => (i & 1 ? columns : rows) * (i < 2 ? 0.5 : random.uniform() - 0.5),
    );
    const angle = (j, x) =>
      -2 *
      Math.PI *
      ((k[2 * j] * (Math.floor(x / columns) - (rows >> 1))) / rows +
        (k[2 * j + 1] * ((x % columns) - (columns >> 1))) / columns);
    const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
      tabulate(60, rows * columns, (j, x) => wave(angle(j, x)) / Math.sqrt(rows * columns)),
    );
    withWorkspace((space) => {
      const [image, back, values, probe] = [2 * rows * columns, 2 * rows * columns, 120, 120].map(
        (length) => space.vector(random.normals(length)),
      );
      const [u, v] = [0, rows * columns].map((start) =>
        Oracle.columnVector([...image.subarray(start, start + rows * columns)]),
      );
      const exact = [
        ...real.mmul(u).sub(imaginary.mmul(v)).to1DArray(),
        ...real.mmul(v).add(imaginary.mmul(u)).to1DArray(),
      ];
      const distance = (a, b) =>
        Math.hypot(...a.map((value, i) => value - b[i])) / Math.hypot(...b);
      for (const accuracy of ['quick', 'fine'] as const) {
        const operator = nufft(space, size, k, accuracy);
        operator.apply(image, values);
        operator.adjoint(probe, back);
        expect(distance(values, exact)).toBeLessThan(ACCURACIES[accuracy].error);
        expect(space.dot(values, probe)).toBeCloseTo(space.dot(image, back), 9);
      }
      const sampling = pathSampling(space, size, k);
      sampling.adjoint(values, back);
      sampling.normal(image, image);
      expect(distance(image, back)).toBeLessThan(1e-4);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test("the wavelet's details vanish on a ramp, away from the wrap", () => {
  const ramp = new Float64Array(16 * 16).map((_, i) => 3 * (i >> 4) + (i & 15));
  const coefficients = new Matrix(16, 16);
  wavelet({ rows: 16, columns: 16 }, 1).apply(ramp, coefficients.data);
  const details = coefficients
    .toRows()
    .flatMap((row, i) => row.filter((_, j) => (i >= 8 || j >= 8) && i < 15 && j < 15));
  expect(Math.max(...details.map(Math.abs))).toBeLessThan(1e-12);
  expect(coefficients.get(1, 1)).toBeGreaterThan(10);
});

test('a vector of the wrong size, or from outside the workspace, is refused', () => {
  withWorkspace((space) => {
    const operator = fourier(space, shape);
    expect(() => operator.apply(space.vector(59), space.vector(60))).toThrow(
      'expected 60 numbers, not 59',
    );
    expect(() => operator.apply(new Float64Array(60), space.vector(60))).toThrow(
      'not in a workspace',
    );
  });
});
