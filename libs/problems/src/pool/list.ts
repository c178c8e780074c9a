// Items as they are read, before they are cut into batches.

import type { SparseMatrix } from '#operators';
import { InputError, readEach } from '../errors.js';
import type { ItemId } from '../fields.js';
import { firstRepeat } from '../lists.js';
import type { ItemInput } from './definition.js';

/** Rows hold no zeros, and their columns ascend. */
export interface ItemList {
  readonly rows: SparseMatrix;
  readonly ids?: readonly ItemId[];
  readonly notes?: readonly string[];
  /** As a batch has them. */
  readonly sparse?: boolean;
  readonly zeroBased?: boolean;
}

/** Gathers rows of any length into a sparse matrix. */
export class RowBuilder {
  private readonly rowStarts = [0];
  private columnIndices = new Int32Array(1024);
  private values = new Float64Array(1024);
  valueCount = 0;
  width = 0;

  /** In ascending order. */
  add(column: number, value: number): void {
    this.width = Math.max(this.width, column + 1);
    if (value === 0) return;
    if (this.valueCount === this.values.length) {
      const [columnIndices, values] = [
        new Int32Array(2 * this.valueCount),
        new Float64Array(2 * this.valueCount),
      ];
      columnIndices.set(this.columnIndices);
      values.set(this.values);
      [this.columnIndices, this.values] = [columnIndices, values];
    }
    this.columnIndices[this.valueCount] = column;
    this.values[this.valueCount++] = value;
  }

  endRow(): void {
    this.rowStarts.push(this.valueCount);
  }

  built(): SparseMatrix {
    const { width: columns, valueCount } = this;
    return {
      columns,
      rowStarts: Int32Array.from(this.rowStarts),
      columnIndices: this.columnIndices.subarray(0, valueCount),
      values: this.values.subarray(0, valueCount),
    };
  }
}

/** `width` is the number of features, if that is settled. Throws an InputError. */
export function listOf(items: readonly ItemInput[], width?: number): ItemList {
  const wanted = width ?? items.map(({ features }) => features).find(Array.isArray)?.length;
  const builder = new RowBuilder();
  builder.width = wanted ?? 0;
  readEach('items', items, ({ id, features }) => {
    const refuse = (message: string): InputError =>
      InputError.at(['features'], `item ${JSON.stringify(id)} ${message}`);
    if (Array.isArray(features)) {
      if (features.length === 0) throw refuse('has no features');
      if (features.length !== wanted)
        throw refuse(`has ${features.length} features, but the others have ${wanted}`);
      features.forEach((value, column) => builder.add(column, value));
    } else {
      const { indices, values } = features;
      if (indices.length !== values.length)
        throw refuse(`has ${indices.length} indices, but ${values.length} values`);
      if (firstRepeat(indices) >= 0)
        throw refuse(`has the index ${indices[firstRepeat(indices)]} twice`);
      const stray = indices.find((index) => index >= (wanted ?? Infinity));
      if (stray !== undefined)
        throw refuse(`has the index ${stray}, but there are ${wanted} features, counted from 0`);
      for (const k of [...indices.keys()].toSorted((a, b) => indices[a] - indices[b]))
        builder.add(indices[k], values[k]);
    }
    builder.endRow();
  });
  return {
    rows: builder.built(),
    ids: items.map(({ id }) => id),
    ...(items.some(({ note }) => note) && { notes: items.map(({ note = '' }) => note) }),
    sparse: wanted === undefined,
  };
}
