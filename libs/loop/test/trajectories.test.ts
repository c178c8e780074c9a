import { Study } from '#loop';
import { mean, Random, upTo } from '#numerics';
import { encodeFloats, kspace, runHere } from '#problems';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { phantom, SETTINGS } from '../../../test/support/phantom.js';
import { simulatedArray } from '../../problems/src/kspace/coils/simulated.js';

const HARDWARE = { fov: 240, maxGradient: 30, maxSlew: 120, dwell: 4 };
const spiral = { type: 'spiral', interleaves: 8, widening: 1, ...HARDWARE } as const;
const whole = (min, max) => fc.integer({ min, max });

function viewWith(settings, scan) {
  return runHere(kspace.viewsOf({ ...SETTINGS, ...settings, scans: [scan], augment: false }))[0];
}

describe('coils', () => {
  const [rows, columns, coils] = [40, 32, 4];
  const size = rows * columns;
  const head = phantom(rows, columns, 1);
  const maps = simulatedArray(head, coils);
  /** Each channel's image, with noise of its own size. */
  function seenWith(noises) {
    const random = new Random('channels');
    const [real, imaginary] = [0, 1].map((part) =>
      new Float64Array(coils * size).map((_, i) => {
        const coil = Math.floor(i / size);
        return (
          head.real[i % size] * maps.get(2 * coil + part, i % size) + noises[coil] * random.normal()
        );
      }),
    );
    return kspace.spectraOf({ rows, columns, coils, domain: 'image', real, imaginary });
  }
  const measurementsOf = (scan, lines, extra = {}) => ({
    ...SETTINGS,
    rows,
    columns,
    coils,
    measured: kspace.shotsOf(scan, columns, lines),
    ...extra,
  });
  function errorOf(measurements) {
    const acquisition = kspace.acquisitionOf(measurements);
    const image = kspace.magnitudeOf(kspace.reconstructImage({ acquisition }));
    return kspace.relativeError(
      image.map((value) => value * acquisition.unit),
      head.real,
    );
  }

  test('from the centre alone, the estimated sensitivities are the true ones but for a phase', () => {
    const found = kspace.sensitivitiesOf(
      measurementsOf(seenWith([2, 2, 2, 2]), kspace.lowPass(rows, 14)),
    );
    const overlaps = upTo(size)
      .filter((i) => head.real[i] > 100)
      .map((i) => {
        let [real, imaginary] = [0, 0];
        for (let coil = 0; coil < coils; coil++) {
          const [a, b, c, d] = [
            found.real[coil * size + i],
            found.imaginary[coil * size + i],
            maps.get(2 * coil, i),
            maps.get(2 * coil + 1, i),
          ];
          real += a * c + b * d;
          imaginary += b * c - a * d;
        }
        return Math.hypot(real, imaginary);
      });
    expect(mean(overlaps)).toBeCloseTo(1, 2);
    expect(Math.min(...overlaps)).toBeGreaterThan(0.97);
  });

  test('every other line and the centre give the image in its own units, compressed or not', () => {
    const lines = upTo(rows).filter((line) => line % 2 === 0 || Math.abs(line - 20) < 5);
    const scan = seenWith([2, 2, 2, 2]);
    const [real, imaginary] = [scan.real, scan.imaginary].map((planes) =>
      Float64Array.of(...planes, ...planes).map((value) => value * Math.SQRT1_2),
    );
    const doubled = { ...scan, coils: 8, real, imaginary };
    expect(errorOf(measurementsOf(scan, lines))).toBeLessThan(0.06);
    expect(errorOf(measurementsOf(doubled, lines, { coils: 8, virtualCoils: 4 }))).toBeLessThan(
      0.06,
    );
  });

  test('a noise scan keeps one noisy channel out of the image', () => {
    const noises = [2, 2, 2, 60];
    const random = new Random('noise');
    const scanOf = (levels) => {
      const [real, imaginary] = [0, 1].map(() =>
        random.normals(coils * 500).map((value, i) => value * levels[Math.floor(i / 500)]),
      );
      return { real, imaginary };
    };
    const [white, known] = [[1, 1, 1, 1], noises].map((levels) =>
      errorOf(measurementsOf(seenWith(noises), upTo(rows), { noise: scanOf(levels) })),
    );
    expect(known).toBeLessThan(0.5 * white);
  });

  test('without a calibration region, the image says what it is', () => {
    const acquisition = kspace.acquisitionOf(measurementsOf(seenWith([2, 2, 2, 2]), [16, 20, 24]));
    expect(kspace.imageWarnings(acquisition, true).join()).toContain('need a fully sampled centre');
  });

  test('a plan for a simulated array beats variable density on another head', () => {
    const settings = { ...SETTINGS, coils, center: 4 };
    const shots = runHere(kspace.planShots({ ...settings, scans: [head], count: 10, rounds: 1 }));
    const { verdicts } = runHere(
      kspace.compareMasks({ ...settings, scans: [phantom(rows, columns, 2)], shots }),
    );
    expect(verdicts[0].nrmse).toBeLessThan(
      verdicts.find(({ name }) => name === 'variable density').nrmse,
    );
  });
});

describe('trajectories', () => {
  test('a spiral starts at rest, ends at the edge, and keeps to the limits at any angle', () => {
    const spirals = fc.record({
      interleaves: whole(4, 32),
      widening: whole(1, 8),
      fov: whole(100, 400),
      maxGradient: whole(10, 80),
      maxSlew: whole(40, 200),
      dwell: whole(2, 10),
    });
    const property = fc.property(whole(32, 128), spirals, whole(0, 719), (side, given, shot) => {
      const k = kspace
        .schemeOf({ rows: side, columns: side, trajectory: { type: 'spiral', ...given } })
        .pathOf(shot);
      // In mT/m, from 1/FOV in a dwell.
      const gradients = k.map(
        (position, i) => (1e9 * (position - (k[i - 2] ?? 0))) / (given.fov * given.dwell * 42_576),
      );
      const slews = gradients.map(
        (gradient, i) => (1000 * (gradient - (gradients[i - 2] ?? 0))) / given.dwell,
      );
      const longest = (pairs) =>
        Math.max(...upTo(pairs.length / 2).map((i) => Math.hypot(pairs[2 * i], pairs[2 * i + 1])));
      expect(longest(gradients)).toBeLessThanOrEqual(given.maxGradient);
      expect(longest(slews)).toBeLessThanOrEqual(given.maxSlew);
      expect(longest(slews)).toBeGreaterThan(
        0.3 * Math.min(given.maxSlew, (100 * longest(gradients)) / given.dwell),
      );
      expect([Math.hypot(k[0], k[1]), longest(k) / side]).toEqual([0, expect.closeTo(0.5, 1)]);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('with half the Nyquist shots, a spiral plan beats even spacing on another head', () => {
    const settings = { ...SETTINGS, trajectory: spiral, augment: false };
    const shots = runHere(kspace.planShots({ ...settings, scans: [phantom(32, 32, 1)], count: 4 }));
    const view = viewWith(settings, phantom(32, 32, 2));
    const [plan, even, full] = [shots, [0, 180, 360, 540], upTo(8).map((i) => 90 * i)].map(
      (each) => kspace.judge({ ...settings, view, shots: each }).nrmse,
    );
    expect(plan).toBeLessThan(even);
    expect(full).toBeLessThan(0.7 * plan);
  });

  test('where equal angles are as good as the plan, the comparison says so', () => {
    const shots = upTo(12).map((i) => 300 * i);
    const { conclusion } = runHere(
      kspace.compareMasks({
        ...SETTINGS,
        trajectory: { type: 'radial' },
        scans: [phantom(24, 24, 1)],
        shots,
      }),
    );
    expect(conclusion).toMatch(/^A standard design, .*, is (as good|better)/);
  });

  test.each(['cartesian', 'ky-kz'] as const)(
    'a %s plan keeps to a partial-Fourier range',
    (type) => {
      const [trajectory, samples] = [{ type, partialFourier: 0.75 }, type === 'ky-kz' ? 16 : 1];
      const shots = runHere(
        kspace.planShots({
          ...SETTINGS,
          trajectory,
          center: 2,
          scans: [phantom(16, 16, 1)],
          count: 8 * samples,
          rounds: 2,
        }),
      );
      expect(new Set(shots).size).toBe(8 * samples);
      expect(Math.min(...shots)).toBeGreaterThanOrEqual(4 * samples);
    },
  );

  test('a supplied shot that breaks the limits is reported, and never chosen', () => {
    // Three lines across the image. The second moves 8/FOV in 4 µs, which over 240 mm takes 196 mT/m.
    const k = [1, 8, 1].flatMap((step, shot) => [-1, 0, 1].flatMap((i) => [shot - 1, i * step]));
    const trajectory = {
      type: 'supplied',
      samples: 3,
      k: encodeFloats(Float64Array.from(k)),
      ...HARDWARE,
    };
    const study = new Study({ name: 'own', kind: 'kspace', shape: [16, 16], trajectory });
    const { trials, warnings } = study.suggest({ count: 3 });
    expect(trials.map(({ shot }) => shot).toSorted((a, b) => a - b)).toEqual([0, 2]);
    expect(warnings.join()).toContain('shot 1 needs 196 mT/m');
    expect(() => new Study({ name: 'own', kind: 'kspace', shape: [8, 8], trajectory })).toThrow(
      'check the units and the matrix',
    );
  });
});
