import { type ImageShape, joined, type Random, withWorkspace } from '#numerics';
import { fourier } from '#operators';
import { InputError } from '../../errors.js';

/** A fully sampled slice. Each row is a phase-encode line. */
export interface Scan extends ImageShape {
  readonly domain: 'image' | 'kspace';
  readonly real: Float64Array;
  /** Absent from a magnitude image. */
  readonly imaginary?: Float64Array;
}

/** A scan as a complex image whose magnitude has 1 for its 99th percentile. */
export interface Reference extends ImageShape {
  readonly pixels: Float64Array;
  readonly hasPhase: boolean;
  /** What 1 is in the scan's own units. */
  readonly unit: number;
}

/** A known image, and its k-space as a scanner would measure it. */
export interface Simulation extends ImageShape {
  readonly magnitude: Float64Array;
  readonly kspace: Float64Array;
}

export function complexOf({ real, imaginary }: Scan): Float64Array {
  return joined([real, imaginary ?? new Float64Array(real.length)]);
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

/** The lines that hold anything but zeros. */
export function filledLines({ rows, columns, real, imaginary }: Scan): number[] {
  const isFilled = (plane: Float64Array | undefined, line: number): boolean =>
    plane?.subarray(line * columns, (line + 1) * columns).some((value) => value !== 0) ?? false;
  return Array.from({ length: rows }, (_, line) => line).filter(
    (line) => isFilled(real, line) || isFilled(imaginary, line),
  );
}

/** Throws if a k-space is undersampled across its lines, which means that its axes were taken the wrong way round. */
export function checkPhaseAxis({ rows, columns, real, imaginary }: Scan): void {
  const filled = new Set<number>();
  for (let i = 0; i < rows * columns; i++)
    if (real[i] !== 0 || imaginary?.[i]) filled.add(i % columns);
  if (filled.size > 0 && Math.max(...filled) - Math.min(...filled) + 1 > filled.size) {
    throw InputError.at(
      [],
      'its empty lines run along the other axis; check the phase-encode axis (--phase-axis)',
    );
  }
}

/** Throws unless the scan can serve as the truth. Zeros that pad k-space at its ends are no gap. */
export function checkReference(scan: Scan): void {
  const filled = filledLines(scan);
  if (filled.length === 0) throw InputError.at([], 'the slice holds only zeros');
  if (scan.domain === 'kspace') checkPhaseAxis(scan);
  const gaps = filled.at(-1)! - filled[0] + 1 - filled.length;
  if (scan.domain === 'kspace' && gaps > 0) {
    throw InputError.at([], `${gaps} of its k-space lines are empty, but it must be fully sampled`);
  }
}

export function referenceOf(scan: Scan): Reference {
  const { rows, columns, domain, imaginary } = scan;
  const pixels =
    domain === 'kspace' ? transformed(scan, complexOf(scan), 'adjoint') : complexOf(scan);
  const unit = unitOf(pixels);
  return {
    rows,
    columns,
    pixels: pixels.map((value) => value / unit),
    hasPhase: hasPhase({ domain, imaginary }),
    unit,
  };
}

export const SIMULATED_PHASE =
  'The scan has magnitude only, so a smooth phase is simulated for it.';

export function hasPhase({ domain, imaginary }: Pick<Scan, 'domain' | 'imaginary'>): boolean {
  return domain === 'kspace' || (imaginary?.some((value) => value !== 0) ?? false);
}

/**
 * A magnitude image gets a random quadratic phase. Without one its k-space would be Hermitian, and half
 * the lines would give all.
 */
export function withPhase(
  { rows, columns, pixels, hasPhase: measured }: Reference,
  random: Random,
): Float64Array {
  if (measured) return pixels;
  const c = random.normals(6);
  const result = new Float64Array(pixels.length);
  for (let row = 0, i = 0; row < rows; row++) {
    const y = (2 * row) / rows - 1;
    for (let column = 0; column < columns; column++, i++) {
      const x = (2 * column) / columns - 1;
      const phase = c[0] + c[1] * x + c[2] * y + c[3] * x * y + c[4] * x * x + c[5] * y * y;
      result[i] = pixels[i] * Math.cos(phase);
      result[rows * columns + i] = pixels[i] * Math.sin(phase);
    }
  }
  return result;
}

/** `noise` is the standard deviation of a complex sample. */
export function simulate(
  { rows, columns }: ImageShape,
  pixels: Float64Array,
  noise: number,
  random: Random,
): Simulation {
  const kspace = transformed({ rows, columns }, pixels, 'apply').map(
    (value) => value + noise * Math.SQRT1_2 * random.normal(),
  );
  return { rows, columns, magnitude: magnitudeOf(pixels), kspace };
}
