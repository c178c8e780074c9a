import { checkFilled, checkShape } from '../arrays/array.js';

/** Row-major, with row 0 at the top. */
export interface GreyImage {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function checkImage({ rows, columns, values }: GreyImage): void {
  checkShape([rows, columns]);
  checkFilled({ shape: [rows, columns], real: values });
}

/** 0..255 for 0..white, clipped. NaN is black, and so is an all-zero image whose white is 0. */
export function levelOf(value: number, white: number): number {
  const fraction = value / white;
  return fraction > 0 ? Math.round(255 * Math.min(fraction, 1)) : 0;
}
