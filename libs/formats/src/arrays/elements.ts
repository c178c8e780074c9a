// Binary numbers of every type that the formats share.

import type { Elements } from './array.js';
import { checkPromise, viewOf } from './bytes.js';

type Read = (view: DataView, at: number, littleEndian: boolean) => number;

/** By NumPy's codes: a kind, then a size in bytes. */
const READERS = {
  b1: (view, at) => Math.sign(view.getUint8(at)),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: (view, at, little) => fromHalfPrecision(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  c8: (view, at, little) => view.getFloat32(at, little),
  c16: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, Read>;

export type ElementType = keyof typeof READERS;

export interface Encoding {
  readonly type: ElementType;
  readonly littleEndian: boolean;
}

export const isElementType = (code: string): code is ElementType => Object.hasOwn(READERS, code);

export const sizeOf = (type: ElementType): number => Number(type.slice(1));

/** The first `count` values of `data`, which is not copied. */
export function elementsOf(data: Uint8Array, count: number, encoding: Encoding): Elements {
  const { type, littleEndian } = encoding;
  const size = sizeOf(type);
  checkPromise(count * size, data.length);
  const view = viewOf(data);
  const read: Read = READERS[type];
  const real = (position: number): number => read(view, position * size, littleEndian);
  if (!type.startsWith('c')) return { real };
  return { real, imaginary: (position) => read(view, (position + 0.5) * size, littleEndian) };
}

/** Node 20 has no DataView.getFloat16. */
function fromHalfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = (bits & 0x3ff) / 1024;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}
