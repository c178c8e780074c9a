// Between a file's own axes and a scan's, in which each row is a phase-encode line.

import { Matrix } from '#numerics';
import type { kspace } from '#problems';
import { FormatError } from '../errors.js';
import type { NumericArray } from './array.js';
import type { SliceChoice } from './plane.js';
import type { ScanFile } from './recognise.js';
import { readSlice, type Slice } from './slice.js';

export interface ScanOptions extends SliceChoice {
  readonly kspace?: boolean;
  readonly phaseAxis?: number;
}

/** Where a scan lay in its file. */
export interface Placement extends Pick<Slice, 'axes' | 'fileShape' | 'format'> {
  readonly phaseAxis: number;
}

export interface ScanInFile {
  readonly scan: kspace.Scan;
  readonly placement: Placement;
  readonly notices: readonly string[];
}

/** The phase-encode axis of an earlier scan, or of a plan, holds for other files of its format. */
export function readScan(
  file: ScanFile,
  options: ScanOptions,
  earlier: { format?: string; phaseAxis?: number } = {},
): ScanInFile {
  const slice = readSlice(file, options);
  const { axes, fileShape, format, notices } = slice;
  const inherited = axes.find((axis) => earlier.format === format && earlier.phaseAxis === axis);
  const { phaseAxis = inherited ?? slice.defaultPhaseAxis } = options;
  if (!axes.includes(phaseAxis)) {
    throw new FormatError(
      `the phase-encode axis cannot be ${phaseAxis}: the slice has axes ${axes.join(' and ')}`,
    );
  }
  if (options.kspace && !slice.imaginary)
    throw new FormatError('it is said to be k-space, but its values are not complex');
  const scan = phaseAxis === axes[0] ? slice : transposed(slice);
  const { rows, columns, real, imaginary } = scan;
  return {
    scan: { rows, columns, real, imaginary, domain: options.kspace ? 'kspace' : 'image' },
    placement: { axes, fileShape, format, phaseAxis },
    notices,
  };
}

type Planes = Omit<kspace.Scan, 'domain'>;

function transposed({ rows, columns, real, imaginary }: Planes): Planes {
  const turn = (plane: Float64Array): Float64Array =>
    new Matrix(rows, columns, plane).transposed().data;
  return {
    rows: columns,
    columns: rows,
    real: turn(real),
    imaginary: imaginary && turn(imaginary),
  };
}

/** An image in its scan's file's orientation, with two axes. */
export function inFileOrientation(image: Planes, { axes, phaseAxis }: Placement): NumericArray {
  const { rows, columns, real, imaginary } = phaseAxis === axes[0] ? image : transposed(image);
  return { shape: [rows, columns], real, imaginary };
}

/** The shape that lines up with the scan's file under broadcasting, as BART's tools expect. */
export function broadcastShape({ axes, fileShape }: Placement): number[] {
  return fileShape.map((size, axis) => (axes.includes(axis) ? size : 1));
}
