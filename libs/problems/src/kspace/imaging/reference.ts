// Fully sampled scans as known images, from which any acquisition can be simulated.

import { type ImageShape, joined, Matrix, type Random, withWorkspace, upTo } from '#numerics';
import { fourier, nufft, partsOf, throughCoils } from '#operators';
import { InputError } from '../../errors.js';
import {
  type Coils,
  type CoilSettings,
  pairedRows,
  planesOfRows,
  withinSupport,
} from '../coils/receiver.js';
import { type ImagingModel, imagingModel } from '../definition.js';
import { CARTESIAN, type Trajectory } from '../trajectories/definition.js';
import { pathsOf, schemeOf } from '../trajectories/index.js';
import { acquisitionOf, roughImage } from './acquisition.js';
import { hasPhase, magnitudeOf, type Scan, shotsOf, transformed, unitOf } from './image.js';
import type { Acquisition } from './model.js';

/** A scan as a complex image whose magnitude has 1 for its 99th percentile. */
export interface Reference extends ImageShape {
  readonly pixels: Float64Array;
  readonly hasPhase: boolean;
  /** What 1 is in the scan's own units. */
  readonly unit: number;
  readonly coils?: Coils;
  /** Of a scan with coils of its own: what each virtual one measured. */
  readonly kspace?: Float64Array;
}

/** A known image, and each coil's Cartesian k-space as a scanner would measure it. */
export interface Simulation extends ImageShape {
  readonly magnitude: Float64Array;
  readonly kspace: Float64Array;
  readonly coils?: Coils;
}

/** How a simulation is sampled and reconstructed. */
export interface Protocol {
  readonly trajectory: Trajectory;
  readonly model: ImagingModel;
}

export function referenceOf({
  scan,
  virtualCoils,
  sensitivities,
}: { scan: Scan } & Omit<CoilSettings, 'coils'>): Reference {
  const { rows, columns, domain, coils = 1 } = scan;
  const shape = { rows, columns };
  if (coils === 1) {
    const { data } = pairedRows(scan, 1);
    const pixels = domain === 'kspace' ? transformed(scan, data, 'adjoint') : data;
    const unit = unitOf(pixels);
    return {
      ...shape,
      pixels: pixels.map((value) => value / unit),
      hasPhase: hasPhase(scan),
      unit,
    };
  }
  const acquisition = acquisitionOf({
    ...shape,
    trajectory: CARTESIAN,
    measured: shotsOf(spectraOf(scan), columns, upTo(rows)),
    model: imagingModel.parse({}),
    noise: scan.noise,
    coils,
    virtualCoils,
    sensitivities,
  });
  if (!acquisition.coils?.support.includes(1))
    throw InputError.at(
      [],
      'no sensitivities can be found from the centre of its k-space; check that it is centred, and whether it is k-space or an image',
    );
  const { unit, values: kspace } = acquisition;
  return {
    ...shape,
    pixels: roughImage(acquisition),
    hasPhase: true,
    unit,
    coils: acquisition.coils,
    kspace,
  };
}

/** The same scan as k-space. */
export function spectraOf(scan: Scan): Scan {
  if (scan.domain === 'kspace') return scan;
  const { rows, columns, coils = 1 } = scan;
  const spectra = partsOf(pairedRows(scan, coils).data, 2 * rows * columns).map((image) =>
    transformed(scan, image, 'apply'),
  );
  return {
    ...scan,
    domain: 'kspace',
    ...planesOfRows(new Matrix(2 * coils, rows * columns, joined(spectra))),
  };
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
  { rows, columns, coils }: ImageShape & { coils?: Coils },
  pixels: Float64Array,
  noise: number,
  random: Random,
): Simulation {
  const kspace = withWorkspace((space) => {
    const one = fourier(space, { rows, columns });
    const transform = coils ? throughCoils(space, one, space.vector(coils.maps)) : one;
    const spectra = space.vector(transform.outputSize);
    transform.apply(space.vector(pixels), spectra);
    return spectra.map((value) => value + noise * Math.SQRT1_2 * random.normal());
  });
  return { rows, columns, coils, kspace, magnitude: withinSupport(magnitudeOf(pixels), coils) };
}

/** A scan as it is. What its own coils measured is used with no noise added. */
export function viewOf(reference: Reference, noise: number, random: Random): Simulation {
  const { rows, columns, pixels, coils, kspace } = reference;
  if (kspace) return { rows, columns, coils, kspace, magnitude: magnitudeOf(pixels) };
  return simulate(reference, withPhase(reference, random), noise, random);
}

/** Samples off the grid are interpolated from it. */
export function acquire(
  view: Omit<Simulation, 'magnitude'>,
  shots: readonly number[],
  { trajectory, model }: Protocol,
): Acquisition {
  const { rows, columns, kspace, coils } = view;
  const geometry = { rows, columns, trajectory };
  const scheme = schemeOf(geometry);
  const { samples } = scheme;
  const planes = kspace.length / (rows * columns);
  const values = new Float64Array(planes * shots.length * samples);
  if (scheme.onGrid) {
    for (let start = 0, i = 0; start < kspace.length; start += rows * columns)
      for (const shot of shots)
        for (let j = 0; j < samples; j++) values[i++] = kspace[start + shot * samples + j];
  } else {
    withWorkspace((space) => {
      const [grid, path] = [fourier(space, view), nufft(space, view, pathsOf(scheme, shots))];
      const [image, own] = [space.vector(path.inputSize), space.vector(path.outputSize)];
      partsOf(kspace, image.length).forEach((spectrum, coil) => {
        image.set(spectrum);
        grid.adjoint(image, image);
        path.apply(image, own);
        values.set(own, coil * own.length);
      });
    });
  }
  return { ...geometry, shots, values, coils, model };
}
