// A spoiled gradient echo. Each repetition excites the slice or slab, moves to the start of a straight readout, reads
// it, and then spoils, so that all repetitions have the same moment. A sample is taken in the middle of its dwell time.

import { sum } from '#numerics';
import { InputError, kspace } from '#problems';
import type { SequenceOptions } from './options.js';
import type { Block, Sequence } from './pulseq.js';
import { readoutsOf, type Schedule } from './schedule.js';
import {
  durationOf,
  type Limits,
  lobesFor,
  MICROSECOND,
  onRaster,
  plateau,
  type Trapezoid,
} from './trapezoids.js';

const { GAMMA } = kspace;
const STRAIGHT = ['cartesian', 'ky-kz', 'radial'];
/** In mm. */
const THICKNESS = 5;
const TIME_BANDWIDTH = 4;
/** In degrees (Zur, Wood and Neuringer, Magn. Reson. Med. 21:251, 1991). */
const RF_SPOILING = 117;
/** Turns of phase across a pixel, and across the slice or a slab's voxel. */
const SPOILING = { readout: 2, slice: 4 };

export function gradientEcho(schedule: Schedule, options: SequenceOptions): Sequence {
  const { samples, trajectory } = schedule;
  if (!STRAIGHT.includes(trajectory.type))
    throw InputError.at(
      [],
      `a Pulseq sequence is written for Cartesian and radial plans, and this one is ${trajectory.type}; export a BART trajectory`,
    );
  const { dwell, raster, rfDeadTime, rfRingdown, adcDeadTime } = options;
  const limits = {
    amplitude: GAMMA * options.maxGradient,
    slew: 1000 * GAMMA * options.maxSlew * MICROSECOND,
    raster,
  };
  const { fov, matrix } = geometryOf(schedule, options);
  const thickness = fov[2];
  if (Math.abs(10 * dwell - Math.round(10 * dwell)) > 1e-9)
    throw InputError.at(['dwell'], `must be a multiple of 0.1 µs, not ${dwell}`);

  const pulse = 2 * onRaster(500 * options.pulse, limits);
  const select = plateau(
    TIME_BANDWIDTH / (pulse * MICROSECOND * thickness),
    pulse,
    Math.max(rfDeadTime, rfRingdown),
    limits,
  );
  const toEcho = ((samples >> 1) + 0.5) * dwell;
  // In 1/m and Hz/m: where each readout is at the echo, and its gradient.
  const lines = readoutsOf(schedule).map((readout) => ({
    echo: fov.map((size, axis) => readout[3 * (samples >> 1) + axis] / size),
    gradient: fov.map(
      (size, axis) =>
        (readout[3 * (samples - 1) + axis] - readout[axis]) /
        ((samples - 1) * size * dwell * MICROSECOND),
    ),
  }));
  const read = plateau(
    largestOf(lines.flatMap(({ gradient }) => gradient)),
    samples * dwell,
    adcDeadTime,
    limits,
  );
  checkAmplitude(select.amplitude, limits, 'thickness', 'a thicker slice or a longer pulse');
  checkAmplitude(read.amplitude, limits, 'dwell', 'a longer dwell or a larger field of view');

  const rephase = [0, 0, -select.amplitude * ((pulse + select.ramp) / 2) * MICROSECOND];
  const spoilers = [
    (SPOILING.readout * matrix[0]) / fov[0],
    0,
    (SPOILING.slice * matrix[2]) / thickness,
  ];
  const shots = lines.map(({ echo, gradient }) => {
    const start = echo.map(
      (k, axis) => k - gradient[axis] * (read.ramp / 2 + toEcho) * MICROSECOND,
    );
    const end = start.map((k, axis) => k + gradient[axis] * (read.ramp + read.flat) * MICROSECOND);
    return {
      gradient,
      lead: start.map((k, axis) => k + rephase[axis]),
      tail: end.map((k, axis) => spoilers[axis] - k),
    };
  });
  const before = lobesFor(largestOf(shots.flatMap(({ lead }) => lead)), limits);
  const after = lobesFor(largestOf(shots.flatMap(({ tail }) => tail)), limits);

  const shortestTe = pulse / 2 + select.ramp + durationOf(before(0)) + read.ramp + toEcho;
  const teDelay = delayFor('te', options.te, shortestTe, limits);
  const shortestTr = sum([select, before(0), read, after(0)].map(durationOf)) + teDelay;
  const trDelay = delayFor('tr', options.tr, shortestTr, limits);

  const shape = sincShape(pulse);
  const amplitude = options.flip / 360 / (sum(shape) * MICROSECOND);
  const repetitions = [...Array<(typeof shots)[0]>(options.dummies).fill(shots[0]), ...shots];
  const blocks = repetitions.flatMap(({ lead, gradient, tail }, n): Block[] => {
    const phase = (Math.PI / 180) * (((RF_SPOILING * n * (n + 1)) / 2) % 360);
    const adc = n < options.dummies ? undefined : { samples, dwell, delay: read.ramp, phase };
    return [
      { duration: durationOf(select), z: select, rf: { amplitude, delay: select.ramp, phase } },
      blockOf(lead.map((area) => before(area))),
      { duration: teDelay },
      { ...blockOf(gradient.map((each) => ({ ...read, amplitude: each }))), adc },
      blockOf(tail.map((area) => after(area))),
      { duration: trDelay },
    ].filter(({ duration }) => duration > 0);
  });
  return {
    blocks,
    shape,
    raster,
    fov,
    te: shortestTe + teDelay,
    tr: shortestTr + trDelay,
  };
}

/** Along x, y and z: the voxels, and the field of view in metres. */
function geometryOf(
  { shape: [rows, columns], samples, trajectory }: Schedule,
  options: SequenceOptions,
): { matrix: number[]; fov: number[] } {
  const isVolume = trajectory.type === 'ky-kz';
  const matrix = isVolume ? [samples, rows, columns] : [columns, rows, 1];
  const voxel = options.fov / matrix[0];
  const { phaseFov = voxel * rows, thickness = isVolume ? voxel * columns : THICKNESS } = options;
  return { matrix, fov: [options.fov, phaseFov, thickness].map((mm) => mm / 1000) };
}

function largestOf(values: readonly number[]): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

function blockOf([x, y, z]: readonly Trapezoid[]): Block {
  return { duration: durationOf(x), x, y, z };
}

/** Under a Hann window, a sample for each µs. */
function sincShape(duration: number): Float64Array {
  return new Float64Array(duration).map((_, i) => {
    const time = (i + 0.5) / duration - 0.5;
    const angle = Math.PI * TIME_BANDWIDTH * time;
    return (Math.cos(Math.PI * time) ** 2 * Math.sin(angle)) / angle;
  });
}

function checkAmplitude(amplitude: number, limits: Limits, field: string, remedy: string): void {
  if (amplitude <= limits.amplitude) return;
  const [needed, allowed] = [amplitude, limits.amplitude].map((each) =>
    Number((each / GAMMA).toPrecision(3)),
  );
  throw InputError.at(
    [field],
    `needs ${needed} mT/m, and the limit is ${allowed}; choose ${remedy}`,
  );
}

/** The pause on the raster that comes nearest to a wanted time in ms. */
function delayFor(
  field: string,
  wanted: number | undefined,
  shortest: number,
  { raster }: Limits,
): number {
  if (wanted === undefined) return 0;
  if (1000 * wanted < shortest - 1e-6)
    throw InputError.at(
      [field],
      `${wanted} ms cannot be met; the shortest is ${Math.ceil(shortest - 1e-6) / 1000} ms`,
    );
  return raster * Math.round((1000 * wanted - shortest) / raster);
}
