import { upTo } from './vector.js';

/** Groups and their members are in the order in which they first appear. */
export function groupedBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The places at which each key stands. */
export function placesByKey<Key>(keys: ArrayLike<Key>): Map<Key, number[]> {
  return groupedBy(upTo(keys.length), (i) => keys[i]);
}
