// An input takes few distinct values, so a kernel's work on it is done once for each.

import type { Matrix } from '#numerics';

export interface Column {
  readonly distinct: Float64Array;
  /** Each row's place in `distinct`. */
  readonly places: Int32Array;
}

const known = new WeakMap<Matrix, Column[]>();

export function columnOf(rows: Matrix, index: number): Column {
  if (!known.has(rows)) known.set(rows, []);
  return (known.get(rows)![index] ??= indexed(rows, index));
}

function indexed(rows: Matrix, index: number): Column {
  const placeOf = new Map<number, number>();
  const places = new Int32Array(rows.rows);
  for (let i = 0; i < rows.rows; i++) {
    const value = rows.get(i, index);
    places[i] = placeOf.get(value) ?? placeOf.set(value, placeOf.size).size - 1;
  }
  return { distinct: Float64Array.from(placeOf.keys()), places };
}

/** From an entry for each distinct value to one for each row. */
export function spreadOver({ places }: Column, entries: Float64Array): Float64Array {
  const spread = new Float64Array(places.length);
  for (let i = 0; i < places.length; i++) spread[i] = entries[places[i]];
  return spread;
}
