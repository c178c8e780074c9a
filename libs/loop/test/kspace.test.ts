import { Study } from '#loop';
import { mean, Random, upTo } from '#numerics';
import { kspace, runHere } from '#problems';
import { describe, expect, test } from 'vitest';
import { relativeGap } from '../../../test/support/algebra.js';
import { phantom, scanner, SETTINGS } from '../../../test/support/phantom.js';
import { equispaced } from '../../problems/src/kspace/trajectories/masks.js';
import { qualityOf } from '../../problems/src/kspace/imaging/quality.js';

const settings = { ...SETTINGS, center: 4, seed: 1 };
const studyOf = (rows, columns, extra = {}) =>
  new Study({ name: 'head', kind: 'kspace', shape: [rows, columns], center: 4, ...extra });
const linesOf = ({ trials }) => trials.map(({ line }) => line);

describe('planning', () => {
  test('a plan from one head beats every standard mask on others', () => {
    const lines = runHere(
      kspace.planShots({ ...settings, scans: [phantom(64, 48, 1)], count: 16, rounds: 10 }),
    );
    const { verdicts } = runHere(
      kspace.compareMasks({
        ...settings,
        scans: [2, 3, 4].map((seed) => phantom(64, 48, seed)),
        shots: lines,
      }),
    );
    expect(lines.slice(0, 4)).toEqual([32, 31, 33, 30]);
    expect(verdicts.map((verdict) => new Set(verdict.shots).size)).toEqual([16, 16, 16, 16]);
    expect(verdicts[0].nrmse).toBeLessThan(
      Math.min(...verdicts.slice(1).map(({ nrmse }) => nrmse)),
    );
  });

  test("without augmentation, it finds the lines that carry an object's own stripes", () => {
    const real = new Float64Array(48 * 16).map((_, i) => (Math.floor(i / 16) % 6 < 3 ? 1 : 0.4));
    const scan = { rows: 48, columns: 16, domain: 'image' as const, real, imaginary: real };
    const lines = runHere(
      kspace.planShots({ ...settings, augment: false, scans: [scan], count: 8, rounds: 10 }),
    );
    expect(lines).toEqual(expect.arrayContaining([24 - 8, 24 + 8]));
  });

  test.each([
    [0, 1],
    [0, 5],
    [4, 4],
    [4, 16],
    [4, 17],
  ])('%i central lines and %i in all give that many, of an odd size', (center, count) => {
    for (const criterion of ['error', 'information-gain'] as const) {
      const lines = runHere(
        kspace.planShots({
          ...settings,
          criterion,
          center,
          scans: [phantom(17, 9, 1)],
          count,
          rounds: 2,
        }),
      );
      expect(new Set(lines.filter((line) => line >= 0 && line < 17)).size).toBe(count);
    }
  });

  test('a study with a scan suggests its plan, and a replay suggests the same', () => {
    const study = studyOf(32, 16);
    expect(study.addScan(phantom(32, 16, 1)).warnings.join()).toContain(
      'a smooth phase is simulated',
    );
    const replayed = Study.replay(JSON.parse(JSON.stringify(study.history)));
    const suggested = study.suggest({ count: 10 });
    expect(replayed.suggest({ count: 10 })).toEqual(suggested);
    expect(new Set([...linesOf(suggested), ...linesOf(study.suggest({ count: 2 }))]).size).toBe(12);
  });
});

describe('adaptive acquisition', () => {
  function acquire(unit, extra = {}) {
    const head = scanner(phantom(64, 48, 5), unit);
    const study = studyOf(64, 48, extra);
    for (let batch = 0; batch < 5; batch++) {
      study.observe(
        study
          .suggest({ count: 4 })
          .trials.map(({ id, line }) => ({ trial: id, value: head.measure(line) })),
      );
    }
    return { head, study, lines: study.posterior().lines };
  }

  test("starts at the centre and beats low-pass, in any of the scanner's units", () => {
    const { head, lines } = acquire(1);
    expect(lines.slice(0, 4)).toEqual([32, 31, 33, 30]);
    expect(head.errorWith(lines)).toBeLessThan(0.9 * head.errorWith(kspace.lowPass(64, 20)));
    expect(acquire(3e-7).lines).toEqual(lines);
  });

  test('gives the image in those units, and is least sure where it is most wrong', () => {
    const { head, study } = acquire(500);
    const { image, uncertainty } = study.image();
    const misses = kspace
      .magnitudeOf(image)
      .map((value, i) => Math.abs(value - 500 * head.view.magnitude[i]));
    const byUncertainty = [...misses.keys()]
      .toSorted((a, b) => uncertainty[a] - uncertainty[b])
      .map((i) => misses[i]);
    expect(mean(misses)).toBeLessThan(500 * 0.05);
    expect(mean(byUncertainty.slice(-300))).toBeGreaterThan(2 * mean(byUncertainty.slice(0, 300)));
    expect(mean(misses.map((miss, i) => Number(miss < 1.645 * uncertainty[i])))).toBeGreaterThan(
      0.7,
    );
  });

  test('a measured or pending line has little left to tell', () => {
    const { study, lines } = acquire(1, { criterion: 'information-gain' });
    const [{ line }] = study.suggest().trials;
    const gains = (afterPending) =>
      study
        .score([{ line: lines[10] }, { line }], { afterPending })
        .scores.map((score) => score.informationGain);
    expect(gains(false)[0]).toBeLessThan(gains(false)[1] / 3);
    expect(gains(true)[1]).toBeLessThan(gains(false)[1] / 3);
  });

  test('runs short, with the reason, when every line is taken', () => {
    const { trials, warnings } = studyOf(8, 8).suggest({ count: 9 });
    expect(linesOf({ trials }).toSorted((a, b) => a - b)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(warnings.join()).toContain('Only 8 of the 9');
  });
});

test('without k = 0, the posterior warns that the mean level is unknown', () => {
  const study = studyOf(8, 8);
  study.observe([{ line: 1, value: scanner(phantom(8, 8, 1)).measure(1) }]);
  expect(study.posterior().warnings.join()).toContain('k = 0, is not measured');
});

test('bad lines, scans and questions are refused by name', () => {
  const study = studyOf(8, 8);
  const value = { real: Array(8).fill(1), imaginary: Array(8).fill(0) };
  const gapped = phantom(8, 8, 1).real.map((_, i) => Number(i >> 3 !== 3));
  expect(() => study.observe([{ line: 8, value }])).toThrow(
    'observations[0].line: is 8; it must be from 0 to 7',
  );
  expect(() => study.observe([{ line: 1, value: { ...value, real: [1] } }])).toThrow(
    'observations[0].value.real: has 1 numbers',
  );
  expect(() =>
    study.observe([{ line: 1, value: { ...value, real: value.real.with(2, NaN) } }]),
  ).toThrow('value.real[2]: must be a finite number');
  expect(() => study.addScan(phantom(9, 8, 1))).toThrow(
    'it has 9 lines of 8 samples, but the study has 8 of 8',
  );
  expect(() =>
    study.addScan({ rows: 8, columns: 8, domain: 'kspace', real: gapped, imaginary: gapped }),
  ).toThrow('must be fully sampled');
  expect(() => study.predict([{ line: 1 }])).toThrow('ask for its image');
  expect(() => study.image()).toThrow('no image until something is measured');
  expect(study.history).toHaveLength(1);
});

test('the standard masks are as defined', () => {
  expect(kspace.lowPass(7, 4)).toEqual([3, 2, 4, 1]);
  expect(equispaced(upTo(12), [6, 5], 7)).toEqual([6, 5, 1, 3, 7, 9, 11]);
  const random = new Random(1);
  const firsts = Array.from(
    { length: 20_000 },
    () => kspace.variableDensity(4, [], 1, 2, random)[0],
  );
  // The weights are 0, ¼, 1 and ¼.
  expect(
    relativeGap(
      [0, 1, 2, 3].map((line) => mean(firsts.map((first) => Number(first === line)))),
      [0, 1 / 6, 2 / 3, 1 / 6],
    ),
  ).toBeLessThan(0.02);
});

test("image quality has scikit-image's values", () => {
  const truth = new Float64Array(12 * 10).map((_, i) => 1 + Math.sin(i / 3));
  const estimate = truth.map((value, i) => 0.9 * value + 0.2 * Math.cos(i * i));
  const { nrmse, psnr, ssim } = qualityOf({ rows: 12, columns: 10 }, estimate, truth);
  expect(
    relativeGap(
      [nrmse, psnr / 100, ssim],
      [0.15546255703910744, 0.20201044435312354, 0.9608224307007514],
    ),
  ).toBeLessThan(1e-9);
});
