import { imagingCampaign, readDefinition, Study } from '#loop';
import { gram, Matrix, Random } from '#numerics';
import { imaging } from '#problems';
import { expect, test } from 'vitest';
import { relativeGap } from '../../../test/support/algebra.js';

const pixels = Matrix.of(
  16,
  16,
  (i, j) => 0.2 + 0.6 * Number(Math.hypot(i - 6, j - 9) < 4) + 0.3 * Number(i > 11),
).data;
const definitionOf = (image = {}, extra = {}) => ({
  name: 'image',
  kind: 'linear',
  dimension: 256,
  image: { shape: [16, 16], ...image },
  ...extra,
});

function sensed(definition, rounds, unit = 1) {
  const study = new Study(definition);
  const rows = [];
  for (let round = 0; round < rounds; round++) {
    const { trials } = study.suggest({ count: 16 });
    rows.push(...trials.map(({ row }) => row));
    study.observe(
      trials.map(({ id, row }) => ({
        trial: id,
        value: unit * (Matrix.fromRows([row]).times(pixels)[0] + 0.003 * Math.sin(id * id)),
      })),
    );
  }
  return { study, rows };
}

test('designed patterns beat random and coarse-to-fine ones, and the intervals hold the truth', () => {
  const [designed, ...others] = ['designed', 'random', 'coarse-to-fine'].map(
    (strategy) =>
      imagingCampaign({
        definition: readDefinition(definitionOf()),
        pixels,
        noise: 0.005,
        strategy,
        repeat: 0,
        budget: 80,
        batch: 16,
        stages: [80],
      })[0],
  );
  for (const other of others) expect(designed.error).toBeLessThan(0.7 * other.error);
  expect(designed.coverage).toBeGreaterThan(0.85);
});

test.each(['hadamard', 'fourier', 'wavelet'])(
  '%s patterns are distinct members of their family, and recover the image',
  (patterns) => {
    const { study, rows } = sensed(definitionOf({ patterns }), 7);
    const responses = imaging
      .familyOf(patterns, { rows: 16, columns: 16 })
      .responsesTo(Matrix.fromRows(rows));
    const members = responses.toRows().map((row) => row.findIndex((response) => response > 0.9999));
    expect(members).not.toContain(-1);
    expect(new Set(members).size).toBe(members.length);
    expect(relativeGap(study.image().image, pixels)).toBeLessThan(0.45);
  },
);

test('Hadamard patterns in coarse-to-fine order have ever more sign changes', () => {
  const shape = { rows: 1, columns: 16 };
  const rows = imaging
    .familyOf('hadamard', shape)
    .rowsAt(imaging.coarseToFine('hadamard', shape))
    .toRows();
  expect(rows.map((row) => row.filter((entry, j) => entry * row[j - 1] < 0).length)).toEqual([
    ...rows.keys(),
  ]);
});

test('free patterns are orthonormal within a batch, avoid the pending ones, and follow no units', () => {
  const [plain, large] = [1, 1e6].map((unit) => sensed(definitionOf(), 2, unit));
  expect(
    relativeGap(
      gram(Matrix.fromRows(plain.rows.slice(16))).data,
      Matrix.of(16, 16, (i, j) => Number(i === j)).data,
    ),
  ).toBeLessThan(1e-5);
  expect(
    relativeGap(
      large.study.image().image.map((pixel) => pixel / 1e6),
      plain.study.image().image,
    ),
  ).toBeLessThan(1e-3);
  const [first, second] = [0, 1].map(() => plain.study.suggest({ count: 1 }).trials[0]);
  expect(Math.abs(gram(Matrix.fromRows([first.row, second.row])).get(0, 1))).toBeLessThan(0.3);
  expect(plain.study.score([{ row: first.row }]).scores[0].informationGain).toBeCloseTo(
    first.informationGain,
    1,
  );
});

test('a blank scene gives a blank image', () => {
  const { image, uncertainty } = sensed(definitionOf(), 2, 0).study.image();
  expect(image.every((pixel) => pixel === 0)).toBe(true);
  expect(uncertainty.every(Number.isFinite)).toBe(true);
});

test.each([
  [definitionOf({}, { dimension: 200 }), /dimension: must be 256/],
  [definitionOf({ shape: [4, 12], patterns: 'hadamard' }, { dimension: 48 }), /powers of two/],
  [definitionOf({}, { model: { engine: 'ep' } }), /model.engine: does not apply to an image/],
])('a definition that cannot be met is refused', (definition, message) => {
  expect(() => new Study(definition)).toThrow(message);
});

test.each([1, 2, 3, 4])(
  'a large noise is learned from raster scan %i, though the image has sharp edges',
  (seed) => {
    const [study, random] = [new Study(definitionOf()), new Random('raster', seed)];
    study.observe(
      Array.from(pixels, (pixel, at) => ({
        row: Array.from(pixels, (_, j) => Number(j === at)),
        value: pixel + 0.15 * random.normal(),
      })),
    );
    const { noise, coefficients } = study.posterior();
    expect(Math.abs(Math.log(noise / 0.15))).toBeLessThan(0.5);
    expect(
      coefficients.filter(({ interval: [low, high] }, j) => low < pixels[j] && pixels[j] < high)
        .length,
    ).toBeGreaterThan(0.75 * 256);
  },
);
