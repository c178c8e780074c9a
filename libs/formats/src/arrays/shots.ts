// Files of shots: where a trajectory's samples lie, and what was measured there.

import type { ImageShape } from '#numerics';
import { encodeFloats, InputError, kspace } from '#problems';
import { FormatError } from '../errors.js';
import { countOf, describeShape, gather, type StoredArray, stridesOf } from './array.js';
import { openScan, type ScanFile } from './recognise.js';

export const TRAJECTORY_UNITS = ['1/fov', 'cycles/pixel', 'radians/pixel', '1/m'] as const;

export interface TrajectoryOptions extends Omit<
  kspace.TrajectoryOf<'supplied'>,
  'type' | 'samples' | 'k'
> {
  readonly units: (typeof TRAJECTORY_UNITS)[number];
}

function openShots(file: ScanFile): StoredArray & { format: string } {
  const array = openScan(file);
  if (array.format === 'npy' || array.format === 'cfl') return array;
  throw new FormatError('shots must be in an npy file, or a BART .cfl');
}

/** BART's 3 × samples × shots, with x along the image's rows; or an npy of shots × samples × 2, with y first. */
export function readTrajectory(
  file: ScanFile,
  { rows, columns }: ImageShape,
  { units, ...hardware }: TrajectoryOptions,
): kspace.TrajectoryOf<'supplied'> {
  const array = openShots(file);
  const { shape, format } = array;
  const strides = stridesOf(array);
  const isNumpy = format === 'npy' && shape.length === 3 && shape[2] === 2;
  const shotAxes = isNumpy ? [0] : [...shape.keys()].filter((axis) => axis > 1 && shape[axis] > 1);
  if (!isNumpy && (shape[0] !== 3 || shape.length < 2 || shotAxes.length > 1))
    throw new FormatError(
      `its shape is ${describeShape(shape)}, but a trajectory is 3 × samples × shots, or in an npy file shots × samples × 2`,
    );
  const axes = [...shotAxes, 1, isNumpy ? 2 : 0];
  const width = isNumpy ? 2 : 3;
  const count = countOf(shape) / width;
  if (count > kspace.MOST_SUPPLIED_SAMPLES)
    throw new FormatError(
      `it has ${count} samples, and the most is ${kspace.MOST_SUPPLIED_SAMPLES}`,
    );
  const { real, imaginary } = gather(array.open(), {
    start: 0,
    shape: axes.map((axis) => shape[axis]),
    strides: axes.map((axis) => strides[axis]),
  });
  if (imaginary?.some((part) => part !== 0))
    throw new FormatError('its values are complex, so it is not a trajectory');
  if (!isNumpy && real.some((position, i) => i % 3 === 2 && position !== 0))
    throw new FormatError(
      'its third coordinate is not always 0, and only trajectories in a plane are taken',
    );

  if (units === '1/m' && hardware.fov === undefined)
    throw InputError.at(['fov'], 'must be given, for a trajectory in 1/m');
  const cyclesPerPixel = {
    'cycles/pixel': 1,
    'radians/pixel': 1 / (2 * Math.PI),
    '1/m': hardware.fov! / 1000 / columns,
  };
  const scales = [rows, columns].map((size) =>
    units === '1/fov' ? 1 : size * cyclesPerPixel[units],
  );
  const k = new Float64Array(2 * count).map(
    (_, i) => scales[i & 1] * real[width * (i >> 1) + (isNumpy ? i & 1 : 1 - (i & 1))],
  );
  return { type: 'supplied', samples: shape[1], k: encodeFloats(k), ...hardware };
}

/** BART's 1 × samples × shots × coils, or an npy of coils × shots × samples, which may lack the coils. */
export function readMeasuredShots(
  file: ScanFile,
  shots: readonly number[],
  samples: number,
): { coils: number; measured: kspace.MeasuredShot[] } {
  const array = openShots(file);
  const { shape, format } = array;
  const axes = format === 'cfl' ? [3, 2, 1] : [-3, -2, -1].map((axis) => shape.length + axis);
  const [coils, ...sizes] = axes.map((axis) => shape[axis] ?? 1);
  if (
    sizes[0] !== shots.length ||
    sizes[1] !== samples ||
    countOf(shape) !== coils * countOf(sizes) ||
    coils > kspace.MOST_COILS
  ) {
    const wanted =
      format === 'cfl'
        ? `1 × ${samples} × ${shots.length} × coils`
        : `coils × ${shots.length} × ${samples}`;
    throw new FormatError(
      `its shape is ${describeShape(shape)}, but ${shots.length} shots of ${samples} samples make ${wanted}`,
    );
  }
  const elements = array.open();
  const [byCoil, byShot, bySample] = axes.map((axis) => stridesOf(array)[axis] ?? 0);
  const measured = shots.map((shot, i) => {
    const { real, imaginary } = gather(elements, {
      start: i * byShot,
      shape: [coils, samples],
      strides: [byCoil, bySample],
    });
    if (!imaginary)
      throw new FormatError('it is said to be k-space, but its values are not complex');
    if (![real, imaginary].every((parts) => parts.every(Number.isFinite)))
      throw new FormatError(`its shot ${i} has a value that is not a finite number`);
    return { shot, real, imaginary };
  });
  return { coils, measured };
}
