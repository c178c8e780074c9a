// The fields of nifti1.h and nifti2.h that locate and scale the voxels.
// The nifti-reader-js package is not used because it misreads the sizes of big-endian NIfTI-2.

import { FormatError } from '../errors.js';
import { checkShape } from './array.js';
import { checkHeaderLength, hasMagic, viewOf } from './bytes.js';
import { elementsOf, type ElementType, type Encoding } from './elements.js';

export interface NiftiHeader {
  readonly shape: readonly number[];
  readonly encoding: Encoding;
  readonly dataOffset: number;
  readonly slope: number;
  readonly intercept: number;
  readonly phaseAxis?: number;
}

/** Each header's length, the types of its numbers, and the offsets of its fields. */
const VERSIONS = [
  {
    length: 348,
    types: { size: 'i2', offset: 'f4', scale: 'f4' },
    at: { magic: 344, dimInfo: 39, dim: 40, datatype: 70, voxOffset: 108, scale: 112 },
  },
  {
    length: 540,
    types: { size: 'i8', offset: 'i8', scale: 'f8' },
    at: { magic: 4, dimInfo: 524, dim: 16, datatype: 12, voxOffset: 168, scale: 176 },
  },
] as const;
type Version = (typeof VERSIONS)[number];

const EXTENSION_FLAG_LENGTH = 4;
const MOST_AXES = 7;

const DATATYPES: Partial<Record<number, ElementType>> = {
  2: 'u1',
  4: 'i2',
  8: 'i4',
  16: 'f4',
  32: 'c8',
  64: 'f8',
  256: 'i1',
  512: 'u2',
  768: 'u4',
  1024: 'i8',
  1280: 'u8',
  1792: 'c16',
};

/** A header starts with its own length, which also shows the byte order. */
function versionOf(bytes: Uint8Array): Version | undefined {
  if (bytes.length < 4) return undefined;
  const lengths = [true, false].map((little) => viewOf(bytes).getInt32(0, little));
  return VERSIONS.find(({ length }) => lengths.includes(length));
}

export const isNifti = (bytes: Uint8Array): boolean => versionOf(bytes) !== undefined;

export function readNiftiHeader(bytes: Uint8Array): NiftiHeader {
  const version = versionOf(bytes);
  if (!version) throw new FormatError('it is compressed but is not NIfTI; decompress it first');
  const { length, types, at } = version;
  checkHeaderLength(bytes, length);
  if (!hasMagic(bytes, 'n+', at.magic)) {
    throw new FormatError(
      'it is an Analyze or NIfTI header without its image; convert the pair to one .nii file',
    );
  }
  const littleEndian = viewOf(bytes).getInt32(0, true) === length;
  const field = (offset: number, type: ElementType, index = 0): number =>
    elementsOf(bytes.subarray(offset), index + 1, { type, littleEndian }).real(index);

  const axisCount = field(at.dim, types.size);
  if (axisCount < 1 || axisCount > MOST_AXES)
    throw new FormatError(`its header is damaged: it gives ${axisCount} axes`);
  const shape = Array.from({ length: axisCount }, (_, i) => field(at.dim, types.size, i + 1));
  checkShape(shape);

  const datatype = field(at.datatype, 'i2');
  const type = DATATYPES[datatype];
  if (!type)
    throw new FormatError(`its NIfTI data type, ${datatype}, is not supported; save it as float32`);

  const dataOffset = Math.max(field(at.voxOffset, types.offset), length + EXTENSION_FLAG_LENGTH);
  if (!Number.isSafeInteger(dataOffset))
    throw new FormatError('its header is damaged: it does not say where the data starts');

  // Writers mark unscaled data with a slope of 0 or NaN.
  const [slope, intercept] = [0, 1].map((i) => field(at.scale, types.scale, i));
  const isScaled = Number.isFinite(slope) && slope !== 0;
  const phaseDimension = (bytes[at.dimInfo] >> 2) & 3;
  return {
    shape,
    encoding: { type, littleEndian },
    dataOffset,
    slope: isScaled ? slope : 1,
    intercept: isScaled && Number.isFinite(intercept) ? intercept : 0,
    phaseAxis: phaseDimension > 0 ? phaseDimension - 1 : undefined,
  };
}
