// The virtual coils that a model sees, and the way to them from a scanner's channels.

import { type ImageShape, joined, Matrix, mean, multiply } from '#numerics';
import { partsOf } from '#operators';
import type { Scan } from '../imaging/image.js';
import { type Calibration, espirit } from './espirit.js';
import { type Mixing, mixingOf, noiseCovariance } from './mixing.js';
import { simulatedArray } from './simulated.js';

/** Of the mean: a pixel with less power in its maps is outside the object. */
const LEAST_POWER = 1e-6;

export interface Coils {
  /** A complex image for each. */
  readonly maps: Float64Array;
  /** 1 where they see anything, and 0 elsewhere. */
  readonly support: Float64Array;
}

export interface CoilSettings {
  /** The scanner's channels. */
  readonly coils: number;
  /** The most that are kept. */
  readonly virtualCoils: number;
  /** Of those channels. Without them, they are estimated from the centre of k-space, or simulated. */
  readonly sensitivities?: Scan;
}

/** A pair of rows for each of the coils, which lie one after another in both planes. */
export function pairedRows(
  { real, imaginary }: { real: Float64Array; imaginary?: Float64Array },
  coils: number,
): Matrix {
  const rows = new Matrix(2 * coils, real.length / coils);
  for (let coil = 0; coil < coils; coil++) {
    [real, imaginary].forEach((plane, part) => {
      if (plane)
        rows
          .row(2 * coil + part)
          .set(plane.subarray(coil * rows.columns, (coil + 1) * rows.columns));
    });
  }
  return rows;
}

/** The inverse. */
export function planesOfRows(rows: Matrix): { real: Float64Array; imaginary: Float64Array } {
  const [real, imaginary] = [0, 1].map((part) =>
    joined(partsOf(rows.data, rows.columns).filter((_, row) => row % 2 === part)),
  );
  return { real, imaginary };
}

/** `gain` is what the maps were divided by, to bring their typical length to 1. */
export function givenCoils(
  sensitivities: Matrix,
  { forward }: Mixing,
): { coils: Coils; gain: number } {
  const gain = Math.sqrt(mean(sensitivities.columnSquaredNorms().filter((power) => power > 0)));
  const maps = multiply(forward, sensitivities);
  return { coils: coilsOf(maps.scaleRows(new Float64Array(maps.rows).fill(1 / gain))), gain };
}

/** Scaled to unit length among the channels, so that the image is their root sum of squares. */
export function estimatedCoils(
  calibration: Calibration,
  shape: ImageShape,
  { back }: Mixing,
): Coils {
  const maps = espirit(calibration, shape);
  const scales = multiply(back, maps)
    .columnSquaredNorms()
    .map((power) => (power > 0 ? 1 / Math.sqrt(power) : 0));
  return coilsOf(maps.scaleColumns(scales));
}

/** For images that come with no coils of their own, and whose noise is simulated white. */
export function standInCoils({
  rows,
  columns,
  coils,
  virtualCoils,
  sensitivities,
}: ImageShape & CoilSettings): Coils {
  const maps = sensitivities
    ? pairedRows(sensitivities, coils)
    : simulatedArray({ rows, columns }, coils);
  return givenCoils(maps, mixingOf(maps, noiseCovariance(new Matrix(maps.rows, 0)), virtualCoils))
    .coils;
}

function coilsOf(maps: Matrix): Coils {
  return {
    maps: maps.data,
    support: maps.columnSquaredNorms().map((power) => Number(power > LEAST_POWER)),
  };
}

/** Any planes of an image, with zeros where the coils see nothing. */
export function withinSupport(planes: Float64Array, coils: Coils | undefined): Float64Array {
  const result = planes.slice();
  if (!coils) return result;
  const { support } = coils;
  for (let i = 0; i < result.length;)
    for (let j = 0; j < support.length; j++) result[i++] *= support[j];
  return result;
}
