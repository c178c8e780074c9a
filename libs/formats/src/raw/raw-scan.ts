// Raw Cartesian k-space as a scan whose axes are the readout, ky, kz, the coil and the slice.

import { AxisFft, withWorkspace } from '#numerics';
import { countOf, describeShape } from '../arrays/array.js';
import type { Scan } from '../arrays/scan.js';
import { FormatError } from '../errors.js';

/** Complex values in one slice, or in a 3-D slab. In single precision they take 1 GiB. */
const LARGEST_SLAB = 2 ** 27;
const LONGEST_READOUT = 8192;

export interface Raw extends Pick<Scan, 'format' | 'noise' | 'notices'> {
  /** The readout as it was sampled, ky, kz, coils and slices. */
  readonly shape: readonly number[];
  readonly readoutShare: number;
  /** Real and imaginary parts in turn, with the readout fastest. */
  slabAt(this: void, slice: number): Float32Array;
}

export function rawScan({ shape, readoutShare, slabAt, notices, ...facts }: Raw): Scan {
  const [sampled] = shape;
  if (countOf(shape.slice(0, 4)) > LARGEST_SLAB || sampled > LONGEST_READOUT)
    throw new FormatError(`it is too large to read: its shape is ${describeShape(shape)}`);
  const kept = Math.max(Math.round(sampled * readoutShare), 1);
  const size = countOf([kept, ...shape.slice(1, 4)]);
  let latest: { slice: number; slab: Float32Array } | undefined;
  function valueAt(position: number, part: number): number {
    const slice = Math.floor(position / size);
    if (latest?.slice !== slice)
      latest = { slice, slab: withoutOversampling(slabAt(slice), sampled, kept, shape[1]) };
    return latest.slab[2 * (position - slice * size) + part];
  }
  return {
    ...facts,
    shape: shape.with(0, kept),
    order: 'first-fastest',
    isKspace: true,
    encodedAxes: [0, 1, 2],
    phaseAxes: [1, 2],
    coilAxis: 3,
    sliceAxis: shape[2] > 1 ? 0 : 4,
    volumeAxis: 4,
    notices: [
      ...notices,
      ...(kept < sampled
        ? [`Readout oversampling was removed: ${sampled} samples became ${kept}.`]
        : []),
    ],
    open: () => ({
      real: (position) => valueAt(position, 0),
      imaginary: (position) => valueAt(position, 1),
    }),
  };
}

/** Cuts each readout's image down to its middle, in place, `rows` of them at a time. Both transforms are unitary. */
function withoutOversampling(
  slab: Float32Array,
  sampled: number,
  kept: number,
  rows: number,
): Float32Array {
  if (kept === sampled) return slab;
  return withWorkspace((space) => {
    const [wide, narrow] = [sampled, kept].map((columns) => ({
      fft: new AxisFft(space, { rows, columns }, 1),
      values: space.vector(2 * rows * columns),
    }));
    const first = (sampled >> 1) - (kept >> 1);
    const blocks = slab.length / wide.values.length;
    for (let block = 0; block < blocks; block++) {
      for (let i = 0; i < wide.values.length; i++)
        wide.values[(i & 1) * rows * sampled + (i >> 1)] = slab[block * wide.values.length + i];
      wide.fft.inverse(wide.values, wide.values);
      for (let row = 0; row < 2 * rows; row++)
        narrow.values.set(
          wide.values.subarray(row * sampled + first, row * sampled + first + kept),
          row * kept,
        );
      narrow.fft.forward(narrow.values, narrow.values);
      for (let i = 0; i < narrow.values.length; i++)
        slab[block * narrow.values.length + i] = narrow.values[(i & 1) * rows * kept + (i >> 1)];
    }
    return slab.subarray(0, blocks * narrow.values.length);
  });
}
