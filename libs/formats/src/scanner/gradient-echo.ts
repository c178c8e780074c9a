// A spoiled 2-D gradient echo. Each repetition excites the slice, moves to the start of a line, reads it along x,
// and then rewinds y and spoils. A sample is taken in the middle of its dwell time.

import { sum } from '#numerics';
import { InputError } from '#problems';
import type { SequenceOptions } from './options.js';
import type { Block, Sequence } from './pulseq.js';
import type { Schedule } from './schedule.js';
import { durationOf, type Limits, lobesFor, MICROSECOND, onRaster, plateau } from './trapezoids.js';

/** The proton's gyromagnetic ratio, in Hz/mT. */
const GAMMA = 42_576;
const TIME_BANDWIDTH = 4;
/** In degrees (Zur, Wood and Neuringer, Magn. Reson. Med. 21:251, 1991). */
const RF_SPOILING = 117;
/** Turns of phase across a pixel, and across the slice. */
const SPOILING = { readout: 2, slice: 4 };

export function gradientEcho({ size, samples, k }: Schedule, options: SequenceOptions): Sequence {
  const { dwell, raster, rfDeadTime, rfRingdown, adcDeadTime } = options;
  const limits = {
    amplitude: GAMMA * options.maxGradient,
    slew: 1000 * GAMMA * options.maxSlew * MICROSECOND,
    raster,
  };
  const [fov, phaseFov, thickness] = [
    options.fov,
    options.phaseFov ?? (options.fov * size) / samples,
    options.thickness,
  ].map((mm) => mm / 1000);
  if (Math.abs(10 * dwell - Math.round(10 * dwell)) > 1e-9)
    throw InputError.at(['dwell'], `must be a multiple of 0.1 µs, not ${dwell}`);

  const pulse = 2 * onRaster(500 * options.pulse, limits);
  const select = plateau(
    TIME_BANDWIDTH / (pulse * MICROSECOND * thickness),
    pulse,
    Math.max(rfDeadTime, rfRingdown),
    limits,
  );
  const read = plateau(1 / (fov * dwell * MICROSECOND), samples * dwell, adcDeadTime, limits);
  checkAmplitude(select.amplitude, limits, 'thickness', 'a thicker slice or a longer pulse');
  checkAmplitude(read.amplitude, limits, 'dwell', 'a longer dwell or a larger field of view');

  const toEcho = ((samples >> 1) + 0.5) * dwell;
  const prephase = -read.amplitude * (read.ramp / 2 + toEcho) * MICROSECOND;
  const rephase = -select.amplitude * ((pulse + select.ramp) / 2) * MICROSECOND;
  const spoilers = [(SPOILING.readout * samples) / fov, SPOILING.slice / thickness];
  const encodings = k.map((each) => each / phaseFov);
  const before = lobesFor([prephase, rephase, ...encodings], limits);
  const after = lobesFor([...spoilers, ...encodings], limits);

  const shortestTe = pulse / 2 + select.ramp + durationOf(before(0)) + read.ramp + toEcho;
  const teDelay = delayFor('te', options.te, shortestTe, limits);
  const shortestTr = sum([select, before(0), read, after(0)].map(durationOf)) + teDelay;
  const trDelay = delayFor('tr', options.tr, shortestTr, limits);

  const shape = sincShape(pulse);
  const amplitude = options.flip / 360 / (sum(shape) * MICROSECOND);
  const blocks = [...Array<undefined>(options.dummies), ...encodings].flatMap(
    (encoding, n): Block[] => {
      const phase = (Math.PI / 180) * (((RF_SPOILING * n * (n + 1)) / 2) % 360);
      const adc = encoding === undefined ? undefined : { samples, dwell, delay: read.ramp, phase };
      return [
        { duration: durationOf(select), z: select, rf: { amplitude, delay: select.ramp, phase } },
        {
          duration: durationOf(before(0)),
          x: before(prephase),
          y: before(encoding ?? 0),
          z: before(rephase),
        },
        { duration: teDelay },
        { duration: durationOf(read), x: read, adc },
        {
          duration: durationOf(after(0)),
          x: after(spoilers[0]),
          y: after(-(encoding ?? 0)),
          z: after(spoilers[1]),
        },
        { duration: trDelay },
      ].filter(({ duration }) => duration > 0);
    },
  );
  return {
    blocks,
    shape,
    raster,
    fov: [fov, phaseFov, thickness],
    te: shortestTe + teDelay,
    tr: shortestTr + trDelay,
  };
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
