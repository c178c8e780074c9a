// A single-file NIfTI image, gzipped or not, with its voxel axes as they are stored.

import { countOf, type Elements } from './array.js';
import { elementsOf, sizeOf } from './elements.js';
import { inflate, isGzip, peekGzip } from './inflate.js';
import { readNiftiHeader, type NiftiHeader } from './nifti-header.js';
import type { Scan } from './scan.js';

const SLICE_AXIS = 2;
const TIME_AXIS = 3;

export function openNifti(bytes: Uint8Array): Scan {
  const header = readNiftiHeader(isGzip(bytes) ? peekGzip(bytes) : bytes);
  return {
    format: 'nifti',
    shape: header.shape,
    order: 'first-fastest',
    // A series of single slices has only time to slice along.
    sliceAxis: header.shape[SLICE_AXIS] > 1 ? SLICE_AXIS : TIME_AXIS,
    phaseAxes: header.phaseAxis === undefined ? [] : [header.phaseAxis],
    volumeAxis: TIME_AXIS,
    notices: [],
    open: () => voxelsOf(bytes, header),
  };
}

function voxelsOf(bytes: Uint8Array, header: NiftiHeader): Elements {
  const { shape, encoding, dataOffset, slope, intercept } = header;
  const count = countOf(shape);
  const content = isGzip(bytes)
    ? inflate(bytes, 'gzip', dataOffset + count * sizeOf(encoding.type))
    : bytes;
  const { real, imaginary } = elementsOf(content.subarray(dataOffset), count, encoding);
  // nifti1.h applies the scaling to both parts of a complex value.
  return {
    real: (position) => slope * real(position) + intercept,
    imaginary: imaginary && ((position) => slope * imaginary(position) + intercept),
  };
}
