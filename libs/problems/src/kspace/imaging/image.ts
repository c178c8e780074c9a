import { type ImageShape, sum, withWorkspace, upTo } from '#numerics';
import { fourier } from '#operators';
import { InputError } from '../../errors.js';
import type { MeasuredShot } from './acquisition.js';

/** Of the points of a fully sampled k-space, as rounding to whole numbers may leave them. */
const MOST_ZEROS = 0.05;

/** A slice. Each row is a phase-encode line. */
export interface Scan extends ImageShape {
  readonly domain: 'image' | 'kspace' | 'sensitivities';
  /** Absent for one. Each has the whole slice, one after another. */
  readonly coils?: number;
  readonly real: Float64Array;
  /** Absent from a magnitude image. */
  readonly imaginary?: Float64Array;
  /** What the coils measured with no excitation. */
  readonly noise?: { readonly real: Float64Array; readonly imaginary: Float64Array };
}

export function magnitudeOf(pixels: Float64Array): Float64Array {
  const count = pixels.length / 2;
  const magnitude = new Float64Array(count);
  for (let i = 0; i < count; i++) magnitude[i] = Math.sqrt(pixels[i] ** 2 + pixels[count + i] ** 2);
  return magnitude;
}

export function transformed(
  shape: ImageShape,
  values: Float64Array,
  direction: 'apply' | 'adjoint',
): Float64Array {
  return withWorkspace((space) => {
    const result = space.vector(values.length);
    fourier(space, shape)[direction](space.vector(values), result);
    return result.slice();
  });
}

/** The 99th percentile of the magnitude; the maximum, for an image that is nearly all empty. */
export function unitOf(pixels: Float64Array): number {
  const sorted = magnitudeOf(pixels).toSorted();
  const [high, highest] = [sorted[Math.floor(0.99 * sorted.length)], sorted[sorted.length - 1]];
  return high > 0.01 * highest ? high : highest;
}

/** Whether any coil holds anything but zero at each position. */
function filledCells({ rows, columns, real, imaginary = real }: Scan): Uint8Array {
  const filled = new Uint8Array(rows * columns);
  for (let i = 0; i < real.length; i++)
    if (real[i] !== 0 || imaginary[i] !== 0) filled[i % filled.length] = 1;
  return filled;
}

/** The runs of so many samples that hold anything but zeros. */
export function filledShots(scan: Scan, samples: number): number[] {
  const filled = filledCells(scan);
  return upTo(filled.length / samples).filter((shot) =>
    filled.subarray(shot * samples, (shot + 1) * samples).includes(1),
  );
}

/** Those runs, from every coil. */
export function shotsOf(scan: Scan, samples: number, shots: readonly number[]): MeasuredShot[] {
  const { rows, columns, coils = 1 } = scan;
  return shots.map((shot) => {
    const [real, imaginary] = [scan.real, scan.imaginary!].map((plane) =>
      new Float64Array(coils * samples).map(
        (_, i) => plane[Math.floor(i / samples) * rows * columns + shot * samples + (i % samples)],
      ),
    );
    return { shot, real, imaginary };
  });
}

/** Throws if a k-space is undersampled across its lines, which means that its axes were taken the wrong way round. */
export function checkPhaseAxis(scan: Scan): void {
  const filled = new Set<number>();
  filledCells(scan).forEach((isFilled, i) => isFilled && filled.add(i % scan.columns));
  if (filled.size > 0 && Math.max(...filled) - Math.min(...filled) + 1 > filled.size) {
    throw InputError.at(
      [],
      'its empty lines run along the other axis; check the phase-encode axis (--phase-axis)',
    );
  }
}

/** Throws unless the scan can serve as the truth. Zeros that pad k-space at its ends or corners are no gap. */
export function checkReference(scan: Scan): void {
  const filled = filledShots(scan, scan.columns);
  if (filled.length === 0) throw InputError.at([], 'the slice holds only zeros');
  if (scan.domain !== 'kspace') return;
  checkPhaseAxis(scan);
  const gaps = filled.at(-1)! - filled[0] + 1 - filled.length;
  if (gaps > 0)
    throw InputError.at(
      [],
      `${gaps} of its inner k-space lines are empty, but it must be fully sampled`,
    );
  if (hasGapsInLines(scan))
    throw InputError.at([], 'many of its k-space points are empty, but it must be fully sampled');
}

/** Whether a k-space is undersampled along its lines too. */
function hasGapsInLines(scan: Scan): boolean {
  const cells = filledCells(scan);
  const spans = upTo(scan.rows)
    .map((line) => cells.subarray(line * scan.columns, (line + 1) * scan.columns))
    .map((line) => (line.includes(1) ? line.lastIndexOf(1) + 1 - line.indexOf(1) : 0));
  return sum(cells) < (1 - MOST_ZEROS) * sum(spans);
}

/** Complex, with a third of its energy in the middle eighth of each side. */
export function looksLikeKspace({ rows, columns, real, imaginary }: Scan): boolean {
  if (!imaginary) return false;
  const isMiddle = (index: number, size: number): boolean =>
    Math.abs(index - (size >> 1)) <= size / 16;
  let [middle, all] = [0, 0];
  for (let i = 0; i < real.length; i++) {
    const energy = real[i] ** 2 + imaginary[i] ** 2;
    all += energy;
    if (isMiddle(i % columns, columns) && isMiddle(Math.floor(i / columns) % rows, rows))
      middle += energy;
  }
  return 3 * middle > all;
}

export const SIMULATED_PHASE =
  'The scan has magnitude only, so a smooth phase is simulated for it.';

export function hasPhase({ domain, imaginary }: Pick<Scan, 'domain' | 'imaginary'>): boolean {
  return domain !== 'image' || (imaginary?.some((value) => value !== 0) ?? false);
}

/** Cut or padded about its centre. An image keeps its pixels' size, and k-space its field of view. */
export function resized(scan: Scan, { rows, columns }: ImageShape): Scan {
  const [down, across] = [(scan.rows >> 1) - (rows >> 1), (scan.columns >> 1) - (columns >> 1)];
  const resize = (planes: Float64Array): Float64Array =>
    new Float64Array((scan.coils ?? 1) * rows * columns).map((_, i) => {
      const [row, column] = [(Math.floor(i / columns) % rows) + down, (i % columns) + across];
      if (row < 0 || row >= scan.rows || column < 0 || column >= scan.columns) return 0;
      return planes[(Math.floor(i / (rows * columns)) * scan.rows + row) * scan.columns + column];
    });
  return {
    ...scan,
    rows,
    columns,
    real: resize(scan.real),
    imaginary: scan.imaginary && resize(scan.imaginary),
  };
}
