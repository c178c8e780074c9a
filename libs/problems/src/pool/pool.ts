// A study's items, and the way from an id to its place among them.

import { InputError, quote } from '../errors.js';
import type { ItemId } from '../fields.js';
import { type ItemBatch, rowsIn, valueCountOf } from './batch.js';
import { MOST_ITEMS, MOST_VALUES } from './definition.js';

const MOST_FEATURES_SHOWN = 200;

export interface ItemView {
  readonly id: ItemId;
  readonly note?: string;
  readonly features: { name: string; value: number }[];
  readonly unlistedCount: number;
}

/** It never changes. Ids are told apart as text, so 7 and "7" are one. */
export class Pool {
  private constructor(
    readonly names: readonly string[] | undefined,
    readonly batches: readonly ItemBatch[],
    /** The place of each batch's first item, and then the count of all. */
    private readonly firsts: readonly number[],
    /** Of the ids that were given. A pool that extends this one may have added its own. */
    private readonly places: Map<string, number>,
    private readonly namedCount: number,
  ) {}

  static empty(names?: readonly string[]): Pool {
    return new Pool(names, [], [0], new Map(), 0);
  }

  get count(): number {
    return this.firsts.at(-1)!;
  }

  get width(): number {
    return (
      this.names?.length ?? this.batches.reduce((widest, { width }) => Math.max(widest, width), 0)
    );
  }

  /** The number of features, unless sparse items may yet bring more. */
  get settledWidth(): number | undefined {
    return this.names || this.batches.some(({ sparse }) => !sparse) ? this.width : undefined;
  }

  nameOf(feature: number): string {
    return this.names?.[feature] ?? `x${feature + 1}`;
  }

  placeOf(id: ItemId): number | undefined {
    const given = this.places.get(String(id));
    if (given !== undefined && given < this.count) return given;
    const place = /^[1-9]\d*$/.test(String(id)) ? Number(id) - 1 : this.count;
    return place < this.count && !this.locate(place)[0].ids ? place : undefined;
  }

  idAt(place: number): ItemId {
    const [{ ids }, offset] = this.locate(place);
    return ids ? ids[offset] : place + 1;
  }

  viewAt(place: number): ItemView {
    const [batch, offset] = this.locate(place);
    const { columnIndices, values } = rowsIn(batch, offset, offset + 1);
    const features = Array.from(values.subarray(0, MOST_FEATURES_SHOWN), (value, k) => ({
      name: this.nameOf(columnIndices[k]),
      value,
    }));
    return {
      id: this.idAt(place),
      note: batch.notes?.[offset] || undefined,
      features,
      unlistedCount: values.length - features.length,
    };
  }

  /** Throws an InputError unless all these can be added. */
  check(batches: readonly ItemBatch[]): void {
    const { settledWidth } = this;
    const seen = new Set<string>();
    let place = this.count;
    for (const { count, ids, width, sparse } of batches) {
      const fits =
        settledWidth === undefined
          ? sparse || width >= this.width
          : sparse
            ? width <= settledWidth
            : width === settledWidth;
      if (!fits)
        throw InputError.at([], `the items have ${width} features, but the pool has ${this.width}`);
      if (place + count > MOST_ITEMS)
        throw InputError.at([], `a pool takes at most ${MOST_ITEMS} items`);
      // Numbered items cannot clash with each other.
      const doubtful = ids || this.namedCount > 0 ? count : 0;
      for (let i = 0; i < doubtful; i++) {
        const id = ids ? ids[i] : place + i + 1;
        const isStored = this.placeOf(id) !== undefined;
        if (isStored || seen.has(String(id)))
          throw InputError.at(
            ['items', place + i - this.count, 'id'],
            `${quote(id)} is ${isStored ? 'already in the pool' : 'the id of an earlier item too'}${ids ? '' : '; give these items ids of their own'}`,
          );
        seen.add(String(id));
      }
      place += count;
    }
    if (
      [...this.batches, ...batches].reduce((total, batch) => total + valueCountOf(batch), 0) >
      MOST_VALUES
    )
      throw InputError.at(
        [],
        `a pool takes at most ${MOST_VALUES} features that are not zero, over all its items`,
      );
  }

  extended(batch: ItemBatch): Pool {
    const { count, namedCount } = this;
    const places =
      this.places.size === namedCount
        ? this.places
        : new Map([...this.places].slice(0, namedCount));
    batch.ids?.forEach((id, i) => places.set(String(id), count + i));
    return new Pool(
      this.names,
      [...this.batches, batch],
      [...this.firsts, count + batch.count],
      places,
      places.size,
    );
  }

  private locate(place: number): [batch: ItemBatch, offset: number] {
    let [low, high] = [0, this.batches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.firsts[middle] <= place) low = middle;
      else high = middle - 1;
    }
    return [this.batches[low], place - this.firsts[low]];
  }
}
