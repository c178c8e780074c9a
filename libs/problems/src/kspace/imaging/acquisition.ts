// From measured shots, in the scanner's units and channels, to what the model takes.

import { joined, Matrix, multiply, withWorkspace, upTo } from '#numerics';
import { densities, fourier, nufft, partsOf, throughCoils } from '#operators';
import { type Calibration, NARROWEST_CALIBRATION, WIDEST_CALIBRATION } from '../coils/espirit.js';
import { type Mixing, mixingOf, noiseCovariance } from '../coils/mixing.js';
import {
  type Coils,
  type CoilSettings,
  estimatedCoils,
  givenCoils,
  pairedRows,
  planesOfRows,
} from '../coils/receiver.js';
import type { ImagingModel } from '../definition.js';
import { pathsOf, schemeOf } from '../trajectories/index.js';
import { type Geometry } from '../trajectories/scheme.js';
import { type Scan, transformed, unitOf } from './image.js';
import type { Acquisition } from './model.js';
import { reconstructImage } from './reconstruction.js';

/** Without a noise scan, the noise is taken from this share of the samples, the outermost, if they lie this far out. */
const [OUTER_SHARE, OUTER_RADIUS] = [0.05, 0.4];
const CALIBRATION_STEPS = 6;

/** The samples of one coil after another. */
export interface MeasuredShot {
  readonly shot: number;
  readonly real: ArrayLike<number>;
  readonly imaginary: ArrayLike<number>;
}

export interface Measurements extends Geometry, CoilSettings, Pick<Scan, 'noise'> {
  readonly measured: readonly MeasuredShot[];
  readonly model: ImagingModel;
}

export interface ScaledAcquisition extends Acquisition {
  /** It takes results back to the scanner's units. */
  readonly unit: number;
  /** There are coils, but too little of the centre to tell their sensitivities. Only their principal component is used. */
  readonly isUncalibrated: boolean;
}

/** Rescaled by the zero-filled image. */
export function acquisitionOf(measurements: Measurements): ScaledAcquisition {
  const { rows, columns, trajectory, measured, model } = measurements;
  const base = { rows, columns, trajectory, model, shots: measured.map(({ shot }) => shot) };
  const { values, coils, gain = 1, isUncalibrated = false } = throughReceiver(measurements, base);
  const unit = unitOf(roughImage({ ...base, values, coils })) || 1;
  return {
    ...base,
    coils,
    isUncalibrated,
    unit: unit / gain,
    values: values.map((value) => value / unit),
  };
}

/** The sensitivities of the scanner's own channels, if enough of the centre is measured. */
export function sensitivitiesOf(measurements: Measurements): Scan | undefined {
  const { rows, columns, measured, coils: count } = measurements;
  const { coils, mixing } = throughReceiver(measurements, {
    ...measurements,
    shots: measured.map(({ shot }) => shot),
  });
  if (!coils || !mixing) return undefined;
  const maps = multiply(mixing.back, new Matrix(mixing.back.columns, rows * columns, coils.maps));
  return { rows, columns, domain: 'sensitivities', coils: count, ...planesOfRows(maps) };
}

type Shots = Omit<Acquisition, 'values' | 'coils'>;

function throughReceiver(
  measurements: Measurements,
  base: Shots,
): {
  values: Float64Array;
  coils?: Coils;
  mixing?: Mixing;
  gain?: number;
  isUncalibrated?: boolean;
} {
  const { coils: channels, virtualCoils, sensitivities, noise } = measurements;
  const samples = channelRows(measurements);
  if (channels === 1 && !sensitivities) return { values: samples.data };

  const given = sensitivities && pairedRows(sensitivities, channels);
  const covariance = noiseCovariance(
    noise ? pairedRows(noise, channels) : outerSamples(base, samples),
  );
  const mixing = mixingOf(
    samples.columns > 0 ? samples : (given ?? samples),
    covariance,
    virtualCoils,
  );
  const { data: values } = multiply(mixing.forward, samples);
  if (given) return { values, ...givenCoils(given, mixing) };
  const calibration = calibrationOf(base, values);
  return calibration
    ? { values, mixing, coils: estimatedCoils(calibration, base, mixing) }
    : { values: values.slice(0, 2 * samples.columns), isUncalibrated: true };
}

function channelRows(measurements: Measurements): Matrix {
  const { measured, coils } = measurements;
  const { samples } = schemeOf(measurements);
  const rows = new Matrix(2 * coils, measured.length * samples);
  measured.forEach(({ real, imaginary }, i) => {
    for (let row = 0; row < 2 * coils; row++) {
      const plane = row & 1 ? imaginary : real;
      for (let j = 0; j < samples; j++)
        rows.set(row, i * samples + j, plane[(row >> 1) * samples + j]);
    }
  });
  return rows;
}

function outerSamples(base: Shots, samples: Matrix): Matrix {
  const k = pathsOf(schemeOf(base), base.shots);
  // Zeros that pad k-space are no noise.
  const radii = samples
    .columnSquaredNorms()
    .map(
      (power, j) =>
        power && Math.sqrt((k[2 * j] / base.rows) ** 2 + (k[2 * j + 1] / base.columns) ** 2),
    );
  const least = Math.max(
    radii.toSorted()[Math.floor((1 - OUTER_SHARE) * radii.length)],
    OUTER_RADIUS,
  );
  const outer = upTo(radii.length).filter((j) => radii[j] >= least);
  return Matrix.of(samples.rows, outer.length, (row, j) => samples.get(row, outer[j]));
}

/** The largest block about k = 0 that is fully sampled. Off the grid, each coil is first reconstructed by itself. */
function calibrationOf(base: Shots, values: Float64Array): Calibration | undefined {
  const { rows, columns, shots } = base;
  const { onGrid, samples } = schemeOf(base);
  if (shots.length === 0) return undefined;
  const taken = new Set(shots);
  const isKnown = (row: number, column: number): boolean =>
    row >= 0 &&
    row < rows &&
    column >= 0 &&
    column < columns &&
    (!onGrid || taken.has(Math.floor((row * columns + column) / samples)));
  const { top, left, ...block } = largestBlock(rows >> 1, columns >> 1, isKnown);
  if (Math.min(block.rows, block.columns) < NARROWEST_CALIBRATION) return undefined;

  const byCoil = partsOf(values, 2 * shots.length * samples);
  const unit = onGrid ? 1 : unitOf(roughImage({ ...base, values: byCoil[0] })) || 1;
  const spectra = byCoil.map((own) => {
    if (onGrid) return zeroFilled({ ...base, values: own });
    const acquisition = { ...base, values: own.map((value) => value / unit) };
    return transformed(base, reconstructImage({ acquisition, steps: CALIBRATION_STEPS }), 'apply');
  });
  const entryAt = (part: number, j: number): number =>
    spectra[part >> 1][
      ((part & 1) * rows + top + Math.floor(j / block.columns)) * columns +
        left +
        (j % block.columns)
    ];
  return { ...block, samples: Matrix.of(2 * byCoil.length, block.rows * block.columns, entryAt) };
}

interface Block {
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
}

/** Grown from one cell, a side at a time. */
function largestBlock(
  row: number,
  column: number,
  isKnown: (row: number, column: number) => boolean,
): Block {
  const growths: ((block: Block) => Block)[] = [
    (block) => ({ ...block, top: block.top - 1, rows: block.rows + 1 }),
    (block) => ({ ...block, left: block.left - 1, columns: block.columns + 1 }),
    (block) => ({ ...block, rows: block.rows + 1 }),
    (block) => ({ ...block, columns: block.columns + 1 }),
  ];
  const fits = ({ top, left, rows, columns }: Block): boolean =>
    Math.max(rows, columns) <= WIDEST_CALIBRATION &&
    upTo(rows).every((i) => upTo(columns).every((j) => isKnown(top + i, left + j)));
  let block = { top: row, left: column, rows: 1, columns: 1 };
  for (let round = 0; round < WIDEST_CALIBRATION; round++)
    for (const grown of growths) if (fits(grown(block))) block = grown(block);
  return block;
}

/** Each coil's Cartesian k-space, with zeros where nothing was measured. Samples that crowd together are averaged. */
function zeroFilled(acquisition: Omit<Acquisition, 'model'>): Float64Array {
  const { rows, columns, shots, values } = acquisition;
  const scheme = schemeOf(acquisition);
  const { samples } = scheme;
  if (shots.length === 0)
    return new Float64Array(acquisition.coils?.maps.length ?? 2 * rows * columns);
  if (scheme.onGrid) {
    const counts = new Float64Array(scheme.count);
    for (const shot of shots) counts[shot]++;
    return joined(
      partsOf(values, shots.length * samples).map((plane) => {
        const filled = new Float64Array(rows * columns);
        shots.forEach((shot, i) => {
          for (let j = 0; j < samples; j++)
            filled[shot * samples + j] += plane[i * samples + j] / counts[shot];
        });
        return filled;
      }),
    );
  }
  return withWorkspace((space) => {
    const transform = nufft(space, acquisition, pathsOf(scheme, shots));
    const weights = space.vector(
      densities(acquisition, transform).map((density) => 1 / Math.max(density, 1)),
    );
    const [weighted, image] = [
      space.vector(transform.outputSize),
      space.vector(transform.inputSize),
    ];
    return joined(
      partsOf(values, weighted.length).map((own) => {
        weighted.set(own);
        space.weigh(weighted, weighted, weights);
        transform.adjoint(weighted, image);
        return transformed(acquisition, image, 'apply');
      }),
    );
  });
}

/** The zero-filled images, combined by least squares. */
export function roughImage(acquisition: Omit<Acquisition, 'model'>): Float64Array {
  const { coils } = acquisition;
  const spectra = zeroFilled(acquisition);
  if (!coils) return transformed(acquisition, spectra, 'adjoint');
  const { maps, support } = coils;
  const powers = new Matrix(
    maps.length / support.length,
    support.length,
    maps,
  ).columnSquaredNorms();
  return withWorkspace((space) => {
    const image = space.vector(2 * support.length);
    throughCoils(space, fourier(space, acquisition), space.vector(maps)).adjoint(
      space.vector(spectra),
      image,
    );
    space.weigh(image, image, space.vector(powers.map((power, i) => support[i] && 1 / power)));
    return image.slice();
  });
}
