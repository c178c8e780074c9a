import { kspace } from '#problems';
import { FormatError } from '../errors.js';
import {
  countOf,
  describeShape,
  type Elements,
  gather,
  type NumericArray,
  stridesOf,
} from './array.js';
import { choosePlane, type Plane, type SliceChoice } from './plane.js';
import { openScan, type ScanFile } from './recognise.js';
import type { Scan, ScanFormat } from './scan.js';

/** One 2-D slice, row-major, for one coil after another. */
export interface Slice extends Pick<
  kspace.Scan,
  'rows' | 'columns' | 'coils' | 'real' | 'imaginary'
> {
  /** The file's own axis numbers of the rows and columns, ascending. */
  readonly axes: [number, number];
  readonly fileShape: number[];
  readonly format: ScanFormat;
  /** The file's axis that is the phase-encode axis unless the user says otherwise. */
  readonly defaultPhaseAxis: number;
  /** What had to be assumed, for the user to check. */
  readonly notices: string[];
}

export function readSlice(file: ScanFile, choice: SliceChoice = {}): Slice {
  return sliceOf(openScan(file), choice);
}

export function sliceOf(scan: Scan, choice: SliceChoice): Slice {
  const plane = choosePlane(scan, choice);
  const { axes, origin, coilAxis, encodedAxis } = plane;
  const gathered = coilAxis === undefined ? axes : [coilAxis, ...axes];
  const shape = gathered.map((axis) => scan.shape[axis]);
  const [rows, columns, coils] = [...shape.slice(-2), countOf(shape.slice(0, -2))];
  if (coils > kspace.MOST_COILS || countOf(shape) > kspace.MOST_VALUES)
    throw new FormatError(
      `its coils and slice are ${describeShape(shape)}, and the most is ${kspace.MOST_COILS} coils and ${kspace.MOST_VALUES} values`,
    );

  const strides = stridesOf(scan);
  const stored = scan.open();
  const elements =
    encodedAxis === undefined
      ? stored
      : decoded(stored, scan.shape[encodedAxis], strides[encodedAxis], origin[encodedAxis]);
  const array = gather(elements, {
    start: origin.reduce(
      (sum, index, axis) => sum + (axis === encodedAxis ? 0 : index * strides[axis]),
      0,
    ),
    shape,
    strides: gathered.map((axis) => strides[axis]),
  });
  checkFinite(array, gathered, plane);
  const { shape: _, ...values } = array;
  return {
    rows,
    columns,
    ...(coils > 1 && { coils }),
    axes,
    fileShape: [...scan.shape],
    ...values,
    format: scan.format,
    defaultPhaseAxis: scan.phaseAxes.find((axis) => axes.includes(axis)) ?? axes[0],
    notices: [...scan.notices, ...plane.notices],
  };
}

/** One position of the centred, unitary inverse Fourier transform along an axis. */
function decoded(
  { real, imaginary }: Elements,
  length: number,
  stride: number,
  position: number,
): Elements {
  if (!imaginary) return { real };
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    new Float64Array(length).map(
      (_, k) =>
        wave((2 * Math.PI * (k - (length >> 1)) * (position - (length >> 1))) / length) /
        Math.sqrt(length),
    ),
  );
  const summed =
    (ofReal: Float64Array, ofImaginary: Float64Array) =>
    (start: number): number => {
      let total = 0;
      for (let k = 0, at = start; k < length; k++, at += stride)
        total += ofReal[k] * real(at) + ofImaginary[k] * imaginary(at);
      return total;
    };
  return {
    real: summed(
      cos,
      sin.map((each) => -each),
    ),
    imaginary: summed(sin, cos),
  };
}

function checkFinite(
  { shape, real, imaginary }: NumericArray,
  axes: readonly number[],
  { origin }: Plane,
): void {
  for (const values of imaginary ? [real, imaginary] : [real]) {
    const at = values.findIndex((value) => !Number.isFinite(value));
    if (at < 0) continue;
    const index = [...origin];
    stridesOf({ shape, order: 'last-fastest' }).forEach(
      (stride, i) => (index[axes[i]] = Math.floor(at / stride) % shape[i]),
    );
    const fault = Number.isNaN(values[at]) ? 'not a number (NaN)' : 'infinite';
    throw new FormatError(`its value at [${index.join(', ')}] is ${fault}`);
  }
}
