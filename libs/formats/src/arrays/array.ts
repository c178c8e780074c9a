import { FormatError } from '../errors.js';

/** Row-major (last index fastest) over `shape`, which is in the file's own axes. */
export interface NumericArray {
  readonly shape: readonly number[];
  readonly real: Float64Array;
  readonly imaginary?: Float64Array;
}

/** A file's values, each converted only when asked for by its position in storage. */
export interface Elements {
  readonly real: (position: number) => number;
  readonly imaginary?: (position: number) => number;
}

export interface Layout {
  readonly shape: readonly number[];
  readonly order: 'first-fastest' | 'last-fastest';
}

/** An array of which only the header is read, so that a wrong shape is refused at no cost. */
export interface StoredArray extends Layout {
  readonly open: () => Elements;
}

/** Part of an array: where it starts in storage, and the step along each of its axes. */
export interface Region {
  readonly start: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
}

/** As doubles, this many complex values take 1 GiB. */
const LARGEST_WHOLE_ARRAY = 2 ** 26;

export const countOf = (shape: readonly number[]): number =>
  shape.reduce((count, size) => count * size, 1);

export function stridesOf({ shape, order }: Layout): number[] {
  return shape.map((_, axis) =>
    countOf(order === 'first-fastest' ? shape.slice(0, axis) : shape.slice(axis + 1)),
  );
}

/** Without the trailing ones that BART pads a shape with. */
export function describeShape(shape: readonly number[]): string {
  const length = Math.max(2, shape.findLastIndex((size) => size !== 1) + 1);
  return shape.slice(0, length).join(' × ') || '1';
}

export function checkShape(shape: readonly number[]): void {
  if (!shape.every((size) => Number.isInteger(size) && size >= 0))
    throw new FormatError('its header is damaged: a size is not a whole number of 0 or more');
  if (shape.includes(0)) throw new FormatError(`it is empty: its shape is ${describeShape(shape)}`);
  if (!Number.isSafeInteger(countOf(shape)))
    throw new FormatError(`its header claims an impossible shape, ${describeShape(shape)}`);
}

/** Copies a region out in row-major order. */
export function gather(elements: Elements, { start, shape, strides }: Region): NumericArray {
  const copy = (valueAt: (position: number) => number): Float64Array => {
    const values = new Float64Array(countOf(shape));
    let next = 0;
    const walk = (axis: number, position: number): void => {
      if (axis === shape.length) values[next++] = valueAt(position);
      else for (let i = 0; i < shape[axis]; i++) walk(axis + 1, position + i * strides[axis]);
    };
    walk(0, start);
    return values;
  };
  const real = copy(elements.real);
  return { shape, real, ...(elements.imaginary && { imaginary: copy(elements.imaginary) }) };
}

export function gatherAll(array: StoredArray): NumericArray {
  const { shape } = array;
  const elements = array.open();
  if (countOf(shape) > LARGEST_WHOLE_ARRAY)
    throw new FormatError(`it is too large to read whole: its shape is ${describeShape(shape)}`);
  return gather(elements, { start: 0, shape, strides: stridesOf(array) });
}

export function checkFilled({ shape, real, imaginary = real }: NumericArray): void {
  const wrong = [real, imaginary].find(({ length }) => length !== countOf(shape));
  if (wrong)
    throw new FormatError(`${wrong.length} values do not fit the shape ${describeShape(shape)}`);
}
