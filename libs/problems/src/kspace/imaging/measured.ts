import type { ImageShape } from '#numerics';
import { lineCounts } from '#operators';
import type { ImagingModel } from '../definition.js';
import { transformed, unitOf } from './image.js';
import type { Acquisition } from './model.js';

export interface MeasuredLine {
  readonly line: number;
  readonly real: ArrayLike<number>;
  readonly imaginary: ArrayLike<number>;
}

export interface Measurements extends ImageShape {
  readonly measured: readonly MeasuredLine[];
  readonly model: ImagingModel;
}

/** Measured lines, rescaled by their zero-filled image. `unit` takes results back to the scanner's units. */
export function acquisitionOf({
  rows,
  columns,
  measured,
  model,
}: Measurements): Acquisition & { unit: number } {
  const lines = measured.map(({ line }) => line);
  const counts = lineCounts(rows, lines);
  const kspace = new Float64Array(2 * rows * columns);
  for (const { line, real, imaginary } of measured) {
    for (let j = 0; j < columns; j++) {
      kspace[line * columns + j] += real[j] / counts[line];
      kspace[(rows + line) * columns + j] += imaginary[j] / counts[line];
    }
  }
  const unit = unitOf(transformed({ rows, columns }, kspace, 'adjoint')) || 1;
  return { rows, columns, lines, model, unit, kspace: kspace.map((value) => value / unit) };
}
