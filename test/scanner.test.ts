import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { forScanner, planFile, readCfl, scannerOptions, writeCfl } from '#formats';
import { InputError } from '#problems';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { phantom } from './support/phantom.js';
import { playPulseq } from './support/pulseq.js';
import { scratchFolder, sonde } from './support/service.js';
import { needData, needProgram } from './support/tools.js';

const GAMMA = 42.576e6;
const PLAN = { shape: [16, 24], lines: [8, 7, 9, 12, 1] };
const LIMITS = { fov: 240, maxGradient: 30, maxSlew: 120 };
const worst = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
const sequenceOf = (plan, options) =>
  forScanner({
    plan: planFile.parse(plan),
    options: scannerOptions.parse({ format: 'pulseq', ...options }),
  });

// The last figure is how far the file's own samples lie off the grid, in pixels. PyPulseq finds the same for the spin echo.
test.for([
  ['gre_v1.5.0', 64, 64, 0],
  ['tse_v1.5.0', 64, 64, 0.0986],
  ['mprage_v1.4.2', 32, 32, 0],
])(
  "the tests' reader finds the Cartesian grid of %s",
  ([name, samples, lines, offset], context) => {
    const { readouts, fov, definitions, seconds, isSigned } = playPulseq(
      readFileSync(needData(context, `mri/${name}.seq`), 'utf8'),
    );
    expect([isSigned, seconds]).toEqual([
      true,
      expect.closeTo(definitions.get('TotalDuration')[0], 6),
    ]);
    const errors = readouts.flatMap(({ k }) =>
      k.flatMap(([x, y, z], i) => [
        x * fov[0] - (i - (samples - 1) / 2),
        y * fov[1] - Math.round(k[0][1] * fov[1]),
        z * fov[2],
      ]),
    );
    expect(worst(errors)).toBeCloseTo(offset, 2);
    expect(new Set(readouts.map(({ k }) => Math.round(k[0][1] * fov[1]) + 0)).size).toBe(lines);
  },
);

const side = fc.integer({ min: 8, max: 131 });
const some = (count) => fc.uniqueArray(fc.nat(count - 1), { minLength: 2, maxLength: 5 });
/** Each with where its samples should lie along x, y and z, in units of 1/FOV. */
const plans = fc.tuple(side, side, side).chain(([rows, columns, samples]) =>
  fc.oneof(
    some(rows).map((lines) => ({
      plan: { shape: [rows, columns], lines },
      positionOf: ({ lines: ordered }, shot, i) => [
        i - (columns >> 1),
        ordered[shot] - (rows >> 1),
        0,
      ],
    })),
    some(3600).map((shots) => ({
      plan: { shape: [rows, rows], shots, trajectory: { type: 'radial', samples: 2 * rows } },
      positionOf: ({ angles }, shot, i) =>
        [Math.cos, Math.sin, () => 0].map(
          (wave) => ((i - rows) / 2) * wave((angles[shot] * Math.PI) / 180),
        ),
    })),
    some(rows * columns).map((shots) => ({
      plan: { shape: [rows, columns], shots, trajectory: { type: 'ky-kz' } },
      samples,
      positionOf: ({ points }, shot, i) => [
        i - (samples >> 1),
        points[shot][0] - (rows >> 1),
        points[shot][1] - (columns >> 1),
      ],
    })),
  ),
);
const whole = (min, max) => fc.integer({ min, max });
const protocols = fc.record({
  pulseq: fc.constantFrom('1.4', '1.5'),
  order: fc.constantFrom('linear', 'center-out'),
  fov: whole(100, 400),
  phaseFov: whole(50, 400),
  thickness: whole(4, 10),
  flip: whole(1, 90),
  dwell: whole(150, 400).map((tenths) => tenths / 10),
  te: fc.constantFrom(undefined, 20),
  tr: fc.constantFrom(undefined, 60),
  dummies: whole(0, 2),
  maxGradient: whole(16, 80),
  maxSlew: whole(20, 200),
  raster: fc.constantFrom(4, 10),
  adcDeadTime: whole(0, 60),
});

test('integrating the written gradients gives the planned positions, within the limits and on the rasters', () => {
  fc.assert(
    fc.property(plans, protocols, ({ plan, samples, positionOf }, drawn) => {
      // Spokes are played with square pixels, and a slab is far thicker than a slice.
      const options = {
        ...drawn,
        ...(plan.trajectory && { phaseFov: drawn.fov }),
        ...(samples && { samples, thickness: 20 * drawn.thickness }),
      };
      const { files, timing, schedule } = sequenceOf(plan, options);
      const { readouts, blocks, raster, minor, seconds, isSigned } = playPulseq(String(files.seq));
      expect([`1.${minor}`, raster, isSigned, seconds]).toEqual([
        options.pulseq,
        options.raster,
        true,
        timing.duration,
      ]);
      expect(new Set(schedule.lines ?? schedule.shots)).toEqual(new Set(plan.lines ?? plan.shots));
      expect(readouts).toHaveLength((plan.lines ?? plan.shots).length);

      const middle = schedule.samples >> 1;
      const extents = [options.fov, options.phaseFov, options.thickness];
      const errors = readouts.flatMap(({ k }, shot) =>
        k.flatMap((position, i) =>
          positionOf(schedule, shot, i).map(
            (planned, axis) => (position[axis] * extents[axis]) / 1000 - planned,
          ),
        ),
      );
      expect(worst(errors)).toBeLessThan(1e-5);
      for (const { excitation, times, phase } of readouts) {
        expect((times[middle] - excitation.time) / 1000).toBeCloseTo(timing.te, 9);
        expect([excitation.flip, excitation.phase]).toEqual([
          expect.closeTo(options.flip, 4),
          phase,
        ]);
      }
      expect((readouts[1].excitation.time - readouts[0].excitation.time) / 1000).toBe(timing.tr);
      expect(
        1000 *
          worst([timing.te - (options.te ?? timing.te), timing.tr - (options.tr ?? timing.tr)]),
      ).toBeLessThan(raster / 2 + 1e-6);

      const corners = blocks.flatMap(({ axes }) => axes.flat());
      const slopes = blocks.flatMap(({ axes }) =>
        axes.flatMap((axis) =>
          axis.slice(1).map(([time, value], i) => (value - axis[i][1]) / (time - axis[i][0] || 1)),
        ),
      );
      expect((1000 * worst(corners.map(([, value]) => value))) / GAMMA).toBeLessThan(
        options.maxGradient * (1 + 1e-8),
      );
      expect((1e6 * worst(slopes)) / GAMMA).toBeLessThan(options.maxSlew * (1 + 1e-8));
      expect(
        worst([
          ...corners.map(([time]) => time % raster),
          ...blocks.flatMap(({ steps, adc }) => [
            steps % 1,
            adc && adc.nanoseconds % 100,
            adc && adc.delay % 1,
          ]),
        ]),
      ).toBe(0);
      const margins = blocks.flatMap(({ duration, axes, pulse, adc }) => [
        ...axes.flat().map(([time]) => duration - time),
        ...(pulse ? [pulse.delay - 100, duration - pulse.delay - pulse.duration - 30] : []),
        ...(adc
          ? [adc.delay, duration - adc.delay - adc.duration].map((gap) => gap - options.adcDeadTime)
          : []),
      ]);
      expect(Math.min(...margins)).toBeGreaterThan(-1e-9);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  [{ te: 1 }, /te: 1 ms cannot be met; the shortest is \d/],
  [{ te: 10, tr: 9 }, 'tr: 9 ms cannot be met'],
  [{ dwell: 1 }, 'dwell: needs 97.9 mT/m, and the limit is 30'],
  [{ dwell: 10.05 }, 'dwell: must be a multiple of 0.1'],
  [{ thickness: 0.5 }, 'thickness: needs 93.9 mT/m'],
  [{ fov: undefined }, 'fov: must be given'],
])('%j is refused', (options, message) => {
  expect(() => sequenceOf(PLAN, { ...LIMITS, ...options })).toThrow(InputError);
  expect(() => sequenceOf(PLAN, { ...LIMITS, ...options })).toThrow(message);
});

test('the shortest echo time that a refusal names can be met', () => {
  const options = { ...LIMITS, dwell: 7.3 };
  const te = Math.ceil(1000 * sequenceOf(PLAN, options).timing.te) / 1000;
  expect(() => sequenceOf(PLAN, { ...options, te: 1 })).toThrow(`the shortest is ${te} ms`);
  expect(sequenceOf(PLAN, { ...options, te }).timing.te).toBeCloseTo(te, 2);
});

test('the command writes a sequence, and asks for a matrix that the plan does not give', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'plan.json'), JSON.stringify({ lines: PLAN.lines }));
  const args =
    'kspace export plan.json --out a.seq --order center-out --pulseq 1.4 --fov 240 --max-gradient 30 --max-slew 120 --tr 20'.split(
      ' ',
    );
  expect((await sonde(cwd, args)).stderr).toContain('--matrix: must be given');
  const { stdout, stderr } = await sonde(cwd, [...args, '--matrix', '16x24']);
  expect([stdout, stderr]).toEqual([
    expect.stringContaining('TR 20 ms, 0.1 s in all'),
    expect.stringContaining('safety checks'),
  ]);
  const { readouts, fov } = playPulseq(readFileSync(join(cwd, 'a.seq'), 'utf8'));
  expect(fov).toEqual([0.24, 0.16, 0.005]);
  expect(readouts.map(({ k }) => Math.round(k[0][1] * fov[1]))).toEqual([0, -1, 1, 4, -7]);
});

test("on the written trajectory, BART's non-uniform transform gives the planned lines of its FFT", async (context) => {
  const [bart, cwd] = [needProgram(context, 'bart'), scratchFolder()];
  const { data, header } = writeCfl({ shape: [24, 16], real: phantom(24, 16, 1).real });
  for (const [name, content] of Object.entries({
    'image.cfl': data,
    'image.hdr': header,
    'plan.json': JSON.stringify(PLAN),
  }))
    writeFileSync(join(cwd, name), content);
  await sonde(cwd, 'kspace export plan.json --out trajectory.cfl'.split(' '));
  for (const line of ['nufft -s trajectory image lines', 'fft 3 image full'])
    execFileSync(bart, line.split(' '), { cwd, stdio: 'ignore' });
  const [lines, full] = ['lines', 'full'].map((name) =>
    readCfl(...['cfl', 'hdr'].map((end) => readFileSync(join(cwd, `${name}.${end}`)))),
  );
  const scale = full.real[12 * 16 + 8] / lines.real[12 * 5 + 2];
  const errors = ['real', 'imaginary'].flatMap((part) =>
    Array.from(
      lines[part],
      (value, i) => scale * value - full[part][16 * Math.floor(i / 5) + [1, 7, 8, 9, 12][i % 5]],
    ),
  );
  expect(worst(errors) / worst([...full.real])).toBeLessThan(1e-4);
});
