// BART's pair of files: sizes as text in .hdr, and complex64 in .cfl with the first index fastest.

import { FormatError } from '../errors.js';
import {
  checkFilled,
  checkShape,
  countOf,
  describeShape,
  gather,
  gatherAll,
  stridesOf,
  type NumericArray,
} from './array.js';
import { bufferOf } from './bytes.js';
import { elementsOf, sizeOf } from './elements.js';
import { pack } from './pack.js';
import type { Scan } from './scan.js';

export const BART_SLICE_AXIS = 13;
const PHASE_AXES = [1, 2];
const [COIL_AXIS, SET_AXIS] = [3, 4];
const MOST_AXES = 16;
const LONGEST_HEADER = 2 ** 16;

export const readCfl = (bytes: Uint8Array, header: Uint8Array): NumericArray =>
  gatherAll(openCfl(bytes, header));

export function writeCfl(array: NumericArray): { data: Uint8Array; header: string } {
  checkFilled(array);
  const { shape, real, imaginary } = array;
  if (shape.length > MOST_AXES) throw new FormatError(`BART allows at most ${MOST_AXES} axes`);
  // Row-major order over the reversed axes has the first index fastest.
  const transposed = gather(
    { real: (i) => real[i], imaginary: imaginary && ((i) => imaginary[i]) },
    {
      start: 0,
      shape: shape.toReversed(),
      strides: stridesOf({ shape, order: 'last-fastest' }).toReversed(),
    },
  );
  return { data: pack(transposed, 'complex64'), header: `# Dimensions\n${shape.join(' ') || 1}\n` };
}

export function openCfl(bytes: Uint8Array, header: Uint8Array): Scan {
  const shape = bartShape(header);
  const count = countOf(shape);
  // With no magic to go by, the length is the only sign that the two files belong together.
  if (bytes.length > count * sizeOf('c8')) {
    throw new FormatError(
      `it does not match its .hdr file: the shape ${describeShape(shape)} takes ` +
        `${count * sizeOf('c8')} bytes, and ${bytes.length} are there`,
    );
  }
  return {
    format: 'cfl',
    shape,
    order: 'first-fastest',
    sliceAxis: BART_SLICE_AXIS,
    phaseAxes: PHASE_AXES,
    encodedAxes: [0, 1, 2],
    coilAxis: COIL_AXIS,
    setAxis: SET_AXIS,
    notices: [],
    open: () => elementsOf(bytes, count, { type: 'c8', littleEndian: true }),
  };
}

export function bartShape(header: Uint8Array): number[] {
  const lines = bufferOf(header)
    .toString('utf8', 0, LONGEST_HEADER)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const sizes = lines.find((_, i) => i > 0 && /^#\s*Dimensions$/.test(lines[i - 1]));
  if (!sizes || !/^[\d\s]+$/.test(sizes))
    throw new FormatError('its .hdr file lacks "# Dimensions" followed by a line of sizes');
  const shape = sizes.split(/\s+/).map(Number);
  if (shape.length > MOST_AXES)
    throw new FormatError(`its .hdr file gives ${shape.length} sizes; BART allows ${MOST_AXES}`);
  checkShape(shape);
  return shape;
}
