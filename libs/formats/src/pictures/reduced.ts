import { readSlice } from '../arrays/slice.js';
import { FormatError } from '../errors.js';
import type { GreyImage } from './image.js';

/** An image file, averaged over square blocks until no side is longer than this, with its brightest pixel as 1. */
export function readPicture(
  bytes: Uint8Array,
  longestSide: number,
): GreyImage & { values: Float64Array } {
  const slice = readSlice({ bytes });
  if (slice.imaginary) throw new FormatError('its values are complex');
  const block = Math.ceil(Math.max(slice.rows, slice.columns) / longestSide);
  const [rows, columns] = [slice.rows, slice.columns].map((side) => Math.floor(side / block));
  const white = slice.real.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (white === 0) throw new FormatError('it is blank');
  const values = new Float64Array(rows * columns);
  for (let i = 0; i < rows * block; i++) {
    for (let j = 0; j < columns * block; j++)
      values[Math.floor(i / block) * columns + Math.floor(j / block)] +=
        slice.real[i * slice.columns + j] / (white * block ** 2);
  }
  return { rows, columns, values };
}
