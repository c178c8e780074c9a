import { InputError, type Level, pool } from '#problems';
import type { HistoryEntry } from './history.js';
import type { Ledger } from './ledger.js';
import type { ItemReceipt } from './results.js';

const LABELS_IN_AN_ENTRY = 50_000;

/** With each item's label, or undefined, or with no labels at all. */
export interface NewItems {
  readonly batches: readonly pool.ItemBatch[];
  readonly labels?: readonly (Level | undefined)[];
}

export function poolOf({ problem }: Ledger): pool.Pool {
  if (!problem.items) throw InputError.at([], 'only a pool study has items');
  return problem.items.pool;
}

/** Checks every item and label, and throws unless all can be stored. */
export function addItems(
  ledger: Ledger,
  { batches, labels = [] }: NewItems,
): { entries: HistoryEntry[]; result: ItemReceipt } {
  const stored = poolOf(ledger);
  stored.check(batches);
  const observations: { id: number; item: string | number; value: Level }[] = [];
  let added = 0;
  for (const { count, ids } of batches) {
    labels.slice(added, added + count).forEach((label, i) => {
      if (label === undefined) return;
      const value = ledger.problem.readResult({ value: label }).value as Level;
      observations.push({
        id: ledger.observations.length + observations.length + 1,
        item: ids?.[i] ?? stored.count + added + i + 1,
        value,
      });
    });
    added += count;
  }
  const entries: HistoryEntry[] = batches.map((items) => ({ type: 'listed', items }));
  for (let first = 0; first < observations.length; first += LABELS_IN_AN_ENTRY)
    entries.push({
      type: 'observed',
      observations: observations.slice(first, first + LABELS_IN_AN_ENTRY),
    });
  return {
    entries,
    result: {
      revision: ledger.revision + entries.length,
      added,
      labelled: observations.length,
      itemCount: stored.count + added,
    },
  };
}

export function itemsFor(ledger: Ledger, items: readonly pool.ItemInput[]): NewItems {
  return { batches: pool.batchesOf(pool.listOf(items, poolOf(ledger).settledWidth)) };
}
