// Cartesian ISMRMRD: each acquisition is put in its place in a zero-filled k-space, and averages are averaged.

import { countOf } from '../arrays/array.js';
import type { Scan } from '../arrays/scan.js';
import { FormatError } from '../errors.js';
import { type Encoding, readEncoding } from './header.js';
import type { Raw } from './raw-scan.js';
import type { AcquisitionRecord } from './records.js';

const [NOISE, CALIBRATION, ALSO_IMAGING, REVERSED] = [19, 20, 21, 22];
/** Navigators, phase correction, feedback, dummy scans, coil correction and phase stabilisation. */
const AUXILIARY = [23, 24, 26, 27, 28, 29, 30, 31];
const SERIES = ['contrast', 'phase', 'repetition', 'set'];
const STEPS = ['kspace_encode_step_1', 'kspace_encode_step_2'];
const MOST_NOISE_SAMPLES = 4096;

export function openIsmrmrd(xml: string, all: readonly AcquisitionRecord[]): Raw {
  const encoding = readEncoding(xml);
  const notices: string[] = [];
  const records = firstOfEachSeries(
    all.filter((record) => isImaging(record, encoding)),
    notices,
  );
  if (records.length === 0) throw new FormatError('it holds no imaging acquisitions');
  if (records.some(({ hasFlag }) => hasFlag(REVERSED)))
    throw new FormatError(
      'it has reversed readouts, as echo-planar scans do, and those are not read',
    );
  const coils = records[0].field('active_channels');
  if (records.some(({ field }) => field('active_channels') !== coils))
    throw new FormatError('its acquisitions have different numbers of coils');

  const slices = [...new Set(records.map(({ field }) => field('slice')))].toSorted((a, b) => a - b);
  const centres = encoding.centres.map((centre, axis) => centre ?? encoding.matrix[axis + 1] >> 1);
  const placed = records.map((record) => ({
    record,
    ...extentOf(record),
    steps: STEPS.map((step, axis) => record.field(step) - centres[axis]),
  }));
  // A partial scan's header may give the part that was measured, and not the whole.
  const [samples, ...sizes] = encoding.matrix.map((size, axis) =>
    placed.reduce(
      (wide, { start, end, centre, steps }) =>
        (axis === 0 ? [start - centre, end - 1 - centre] : [steps[axis - 1]]).reduce(widened, wide),
      size,
    ),
  );
  const shape = [samples, ...sizes, coils];

  return {
    format: 'ismrmrd',
    shape: [...shape, slices.length],
    readoutShare: encoding.readoutShare,
    noise: noiseOf(
      all.filter(({ hasFlag, field }) => hasFlag(NOISE) && field('active_channels') === coils),
      coils,
    ),
    notices,
    slabAt(slice) {
      const lines = placed
        .filter(({ record }) => record.field('slice') === slices[slice])
        .map((each) => ({
          ...each,
          line: each.steps[0] + (sizes[0] >> 1) + sizes[0] * (each.steps[1] + (sizes[1] >> 1)),
        }));
      const counts = new Uint32Array(countOf(sizes));
      for (const { line } of lines) counts[line]++;
      const slab = new Float32Array(2 * countOf(shape));
      for (const {
        record: { data },
        line,
        start,
        end,
        centre,
      } of lines) {
        for (let coil = 0; coil < coils; coil++) {
          const from = (coil * data.length) / coils;
          const to = 2 * ((coil * counts.length + line) * samples + (samples >> 1) - centre);
          for (let i = 2 * start; i < 2 * end; i++) slab[to + i] += data[from + i] / counts[line];
        }
      }
      return slab;
    },
  };
}

function isImaging(
  { hasFlag, field }: AcquisitionRecord,
  { hasSeparateCalibration }: Encoding,
): boolean {
  if (hasSeparateCalibration && hasFlag(CALIBRATION) && !hasFlag(ALSO_IMAGING)) return false;
  return field('encoding_space_ref') === 0 && ![NOISE, ...AUXILIARY].some(hasFlag);
}

function firstOfEachSeries(records: AcquisitionRecord[], notices: string[]): AcquisitionRecord[] {
  return SERIES.reduce((kept, counter) => {
    const values = [...new Set(kept.map(({ field }) => field(counter)))].toSorted((a, b) => a - b);
    if (values.length > 1)
      notices.push(`The file holds ${values.length} ${counter}s; the first was taken.`);
    return kept.filter(({ field }) => field(counter) === values[0]);
  }, records);
}

/** The samples that count, and the one at k = 0. A writer that leaves that at 0 means the middle. */
function extentOf({ field }: AcquisitionRecord): { start: number; end: number; centre: number } {
  const length = field('number_of_samples');
  return {
    start: field('discard_pre'),
    end: length - field('discard_post'),
    centre: field('center_sample') || length >> 1,
  };
}

/** A size that has room for this distance from its centre. */
function widened(size: number, k: number): number {
  if (k < -(size >> 1)) return -2 * k;
  return k < size - (size >> 1) ? size : 2 * (k + 1);
}

function noiseOf(records: readonly AcquisitionRecord[], coils: number): Scan['noise'] {
  const byCoil = Array.from({ length: coils }, (): number[] => []);
  for (const { data } of records) {
    const length = data.length / coils;
    byCoil.forEach((parts, coil) => {
      for (let i = 0; i < length && parts.length < 2 * MOST_NOISE_SAMPLES; i++)
        parts.push(data[coil * length + i]);
    });
  }
  const [real, imaginary] = [0, 1].map((part) =>
    Float64Array.from(byCoil.flat().filter((_, i) => i % 2 === part)),
  );
  const isUsable =
    coils > 1 &&
    real.length > 0 &&
    [real, imaginary].every((plane) => plane.every(Number.isFinite));
  return isUsable ? { real, imaginary } : undefined;
}
