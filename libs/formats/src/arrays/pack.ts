// Values to little-endian bytes.

import { FormatError } from '../errors.js';
import type { NumericArray } from './array.js';
import { viewOf } from './bytes.js';

export type WrittenType = 'float32' | 'float64' | 'complex64' | 'uint8';

export function pack({ real, imaginary }: NumericArray, type: WrittenType): Uint8Array {
  if (type !== 'complex64' && imaginary?.some((value) => value !== 0))
    throw new FormatError(`complex values cannot be written as ${type}`);
  if (type === 'uint8') return new Uint8Array(new Uint8ClampedArray(real).buffer);

  const size = type === 'float32' ? 4 : 8;
  const bytes = new Uint8Array(real.length * size);
  const view = viewOf(bytes);
  real.forEach((value, i) => {
    if (type === 'float64') view.setFloat64(i * size, value, true);
    else view.setFloat32(i * size, value, true);
    if (type === 'complex64' && imaginary) view.setFloat32(i * size + 4, imaginary[i], true);
  });
  return bytes;
}
