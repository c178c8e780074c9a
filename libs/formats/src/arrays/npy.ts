// NumPy's .npy (numpy.lib.format): magic, version, a Python dictionary as text, then the values.
// The npyjs package is not used because it cannot read big-endian files.

import { FormatError } from '../errors.js';
import { checkFilled, checkShape, countOf, gatherAll, type NumericArray } from './array.js';
import { bufferOf, checkHeaderLength, hasMagic } from './bytes.js';
import { BART_SLICE_AXIS } from './cfl.js';
import { elementsOf, isElementType, type Encoding } from './elements.js';
import { pack, type WrittenType } from './pack.js';
import type { Scan } from './scan.js';

const MAGIC = '\x93NUMPY';
/** NumPy's own limits. */
const LONGEST_HEADER = 10_000;
const MOST_AXES = 64;
const ALIGNMENT = 64;
/** Magic, version and header length, in version 1. */
const PREAMBLE_LENGTH = 10;
const DESCRIPTORS = { float32: '<f4', float64: '<f8', complex64: '<c8', uint8: '|u1' };

export const isNpy = (bytes: Uint8Array): boolean => hasMagic(bytes, MAGIC);

export const readNpy = (bytes: Uint8Array): NumericArray => gatherAll(openNpy(bytes));

export function openNpy(bytes: Uint8Array): Scan {
  const { header, data } = split(bytes);
  const encoding = encodingOf(header);
  const fortranOrder = /'fortran_order'\s*:\s*(True|False)/.exec(header)?.[1];
  const sizes = /'shape'\s*:\s*\(([\d\s,L]*)\)/.exec(header)?.[1];
  if (!fortranOrder || sizes === undefined)
    throw new FormatError('its header is damaged: it gives no shape or no order');
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length > MOST_AXES) throw new FormatError(`it has more than ${MOST_AXES} axes`);
  checkShape(shape);
  return {
    format: 'npy',
    shape,
    order: fortranOrder === 'True' ? 'first-fastest' : 'last-fastest',
    sliceAxis: BART_SLICE_AXIS,
    phaseAxes: [],
    notices: [],
    open: () => elementsOf(data, countOf(shape), encoding),
  };
}

/** `uint8` rounds, and clips to 0..255. */
export function writeNpy(array: NumericArray, type: WrittenType): Uint8Array {
  checkFilled(array);
  const sizes = array.shape.join(', ') + (array.shape.length === 1 ? ',' : '');
  const fields = `{'descr': '${DESCRIPTORS[type]}', 'fortran_order': False, 'shape': (${sizes}), }`;
  const length =
    Math.ceil((PREAMBLE_LENGTH + fields.length + 1) / ALIGNMENT) * ALIGNMENT - PREAMBLE_LENGTH;
  const header = Buffer.from(`${MAGIC}\x01\0\0\0${fields.padEnd(length - 1)}\n`, 'latin1');
  header.writeUInt16LE(length, 8);
  return Buffer.concat([header, pack(array, type)]);
}

function split(bytes: Uint8Array): { header: string; data: Uint8Array } {
  if (!isNpy(bytes)) throw new FormatError('it is not an npy file');
  checkHeaderLength(bytes, PREAMBLE_LENGTH + 2);
  const buffer = bufferOf(bytes);
  const version = buffer[MAGIC.length];
  if (version < 1 || version > 3)
    throw new FormatError(`it is npy version ${version}; versions 1 to 3 are supported`);
  const lengthSize = version === 1 ? 2 : 4;
  const start = 8 + lengthSize;
  const length = buffer.readUIntLE(8, lengthSize);
  checkHeaderLength(bytes, start + length);
  if (length > LONGEST_HEADER)
    throw new FormatError(`its header is longer than ${LONGEST_HEADER} bytes`);
  return {
    header: buffer.toString('latin1', start, start + length).replaceAll('"', "'"),
    data: bytes.subarray(start + length),
  };
}

function encodingOf(header: string): Encoding {
  if (/'descr'\s*:\s*\[/.test(header))
    throw new FormatError('it holds a structured array; save one numeric field of it');
  const match = /'descr'\s*:\s*'([<>|=]?)([\w[\]]{1,20})'/.exec(header);
  if (!match) throw new FormatError('its header is damaged: it gives no type');
  const [, byteOrder, type] = match;
  if (type.startsWith('O'))
    throw new FormatError('it holds Python objects; save a plain numeric array');
  if (!isElementType(type))
    throw new FormatError(`its type, ${type}, is not supported; save it as float32 or complex64`);
  return { type, littleEndian: byteOrder !== '>' };
}
