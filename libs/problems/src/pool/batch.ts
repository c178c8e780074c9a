// Items as the history keeps them: compressed sparse rows, little-endian, in base64.

import { rowCountOf } from '#inference';
import type { SparseMatrix } from '#operators';
import { z } from 'zod';
import { InputError } from '../errors.js';
import { itemId, LARGEST } from '../fields.js';
import { LONGEST_NOTE, MOST_FEATURES, MOST_ITEMS, MOST_VALUES } from './definition.js';
import type { ItemList } from './list.js';

/** A long list is cut into batches of about this many values, or items. */
const [VALUES_IN_A_BATCH, ITEMS_IN_A_BATCH] = [1_000_000, 100_000];

export const itemBatch = z
  .object({
    count: z.int().min(1).max(MOST_ITEMS),
    ids: z
      .array(itemId)
      .optional()
      .describe("Without them, an item's id is its place in the pool, from 1."),
    notes: z.array(z.string().max(LONGEST_NOTE)).optional(),
    width: z.int().min(0).max(MOST_FEATURES).describe('The number of features.'),
    sparse: z.boolean().optional().describe('Features past the width may exist, and are zero.'),
    zeroBased: z.boolean().optional().describe('Their LIBSVM file counted features from 0.'),
    lengths: z.string().describe("Int32: how many of each item's features are not zero."),
    indices: z.string().optional().describe('Int32. Absent if no feature is zero.'),
    values: z
      .string()
      .optional()
      .describe('Float32 where that is exact, or else float64. Absent if all are 1.'),
  })
  .meta({ id: 'ItemBatch' });

export type ItemBatch = z.infer<typeof itemBatch>;

const encoded = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string =>
  Buffer.from(buffer, byteOffset, byteLength).toString('base64');

/** From the element `start` up to `end`, without decoding the rest. */
function decoded(text: string, size: number, start: number, end: number): ArrayBuffer {
  const first = Math.floor((start * size) / 3);
  const bytes = Buffer.from(text.slice(4 * first, 4 * Math.ceil((end * size) / 3)), 'base64');
  const result = new Uint8Array((end - start) * size);
  result.set(bytes.subarray(start * size - 3 * first).subarray(0, result.length));
  return result.buffer;
}

export function batchesOf({ rows, ids, notes, sparse, zeroBased }: ItemList): ItemBatch[] {
  const { rowStarts, columns: width } = rows;
  const batches: ItemBatch[] = [];
  for (let first = 0, end = 1; first < rowCountOf(rows); first = end++) {
    while (
      end < rowCountOf(rows) &&
      end - first < ITEMS_IN_A_BATCH &&
      rowStarts[end] - rowStarts[first] < VALUES_IN_A_BATCH
    )
      end++;
    const [from, to] = [rowStarts[first], rowStarts[end]];
    const values = rows.values.subarray(from, to);
    const isSingle = values.every((value) => Math.fround(value) === value);
    batches.push({
      count: end - first,
      ...(ids && { ids: ids.slice(first, end) }),
      ...(notes && { notes: notes.slice(first, end) }),
      width,
      ...(sparse && { sparse }),
      ...(zeroBased && { zeroBased }),
      lengths: encoded(
        rowStarts.slice(first + 1, end + 1).map((each, i) => each - rowStarts[first + i]),
      ),
      ...(values.length < width * (end - first) && {
        indices: encoded(rows.columnIndices.subarray(from, to)),
      }),
      ...(values.some((value) => value !== 1) && {
        values: encoded(isSingle ? new Float32Array(values) : values),
      }),
    });
  }
  return batches;
}

const starts = new WeakMap<ItemBatch, Int32Array>();

function startsOf(batch: ItemBatch): Int32Array {
  if (!starts.has(batch)) {
    const offsets = new Int32Array(batch.count + 1);
    new Int32Array(decoded(batch.lengths, 4, 0, batch.count)).forEach(
      (length, i) => (offsets[i + 1] = offsets[i] + length),
    );
    starts.set(batch, offsets);
  }
  return starts.get(batch)!;
}

export const valueCountOf = (batch: ItemBatch): number => startsOf(batch)[batch.count];

/** The items from `first` up to `end`. */
export function rowsIn(
  batch: ItemBatch,
  first: number = 0,
  end: number = batch.count,
): SparseMatrix {
  const { width, indices, values } = batch;
  const offsets = startsOf(batch).subarray(first, end + 1);
  const [from, to] = [offsets[0], offsets[end - first]];
  const isSingle =
    values !== undefined && Buffer.byteLength(values, 'base64') === 4 * valueCountOf(batch);
  return {
    columns: width,
    rowStarts: offsets.map((offset) => offset - from),
    columnIndices:
      indices === undefined
        ? new Int32Array(to - from).map((_, k) => k % width)
        : new Int32Array(decoded(indices, 4, from, to)),
    values:
      values === undefined
        ? new Float64Array(to - from).fill(1)
        : isSingle
          ? new Float64Array(new Float32Array(decoded(values, 4, from, to)))
          : new Float64Array(decoded(values, 8, from, to)),
  };
}

/** For a batch from outside. Throws an InputError unless it could have been written here. */
export function checkBatch(batch: ItemBatch): void {
  const {
    count,
    width,
    ids = { length: count },
    notes = { length: count },
    lengths,
    indices,
    values,
  } = batch;
  const total = valueCountOf(batch);
  const holds = (text: string | undefined, ...sizes: number[]): boolean =>
    text === undefined || sizes.includes(Buffer.byteLength(text, 'base64'));
  const offsets = startsOf(batch);
  const isWhole =
    total <= MOST_VALUES &&
    ids.length === count &&
    notes.length === count &&
    holds(lengths, 4 * count) &&
    holds(indices, 4 * total) &&
    holds(values, 4 * total, 8 * total) &&
    offsets.every(
      (offset, i) =>
        i === 0 ||
        (indices === undefined ? offset - offsets[i - 1] === width : offset >= offsets[i - 1]),
    );
  const rows = isWhole && rowsIn(batch);
  if (
    !rows ||
    !rows.columnIndices.every((column) => column >= 0 && column < width) ||
    !rows.values.every((value) => Math.abs(value) <= LARGEST)
  )
    throw InputError.at([], 'its items are not whole');
}
