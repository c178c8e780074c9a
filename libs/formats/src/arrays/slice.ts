import { FormatError } from '../errors.js';
import { gather, stridesOf, type NumericArray } from './array.js';
import { choosePlane, type Plane, type SliceChoice } from './plane.js';
import { openScan, type ScanFile } from './recognise.js';
import type { ScanFormat } from './scan.js';

/** One 2-D slice, row-major. */
export interface Slice {
  readonly rows: number;
  readonly columns: number;
  /** The file's own axis numbers of the rows and columns, ascending. */
  readonly axes: [number, number];
  readonly fileShape: number[];
  readonly real: Float64Array;
  readonly imaginary?: Float64Array;
  readonly format: ScanFormat;
  /** The file's axis that is the phase-encode axis unless the user says otherwise. */
  readonly defaultPhaseAxis: number;
  /** What had to be assumed, for the user to check. */
  readonly notices: string[];
}

export function readSlice(file: ScanFile, choice: SliceChoice = {}): Slice {
  const scan = openScan(file);
  const plane = choosePlane(scan, choice);
  const { axes, origin } = plane;
  const strides = stridesOf(scan);
  const array = gather(scan.open(), {
    start: origin.reduce((sum, index, axis) => sum + index * strides[axis], 0),
    shape: axes.map((axis) => scan.shape[axis]),
    strides: axes.map((axis) => strides[axis]),
  });
  checkFinite(array, plane);
  const { shape, ...values } = array;
  return {
    rows: shape[0],
    columns: shape[1],
    axes,
    fileShape: [...scan.shape],
    ...values,
    format: scan.format,
    defaultPhaseAxis: scan.phaseAxes.find((axis) => axes.includes(axis)) ?? axes[0],
    notices: [...scan.notices, ...plane.notices],
  };
}

function checkFinite({ shape, real, imaginary }: NumericArray, { axes, origin }: Plane): void {
  for (const values of imaginary ? [real, imaginary] : [real]) {
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at < 0) continue;
    const index = origin.with(axes[0], Math.floor(at / shape[1])).with(axes[1], at % shape[1]);
    const fault = Number.isNaN(values[at]) ? 'not a number (NaN)' : 'infinite';
    throw new FormatError(`its value at [${index.join(', ')}] is ${fault}`);
  }
}
