/** At most so many items, evenly spaced, with the first and the last. */
export function thinned<Item>(items: readonly Item[], most: number): Item[] {
  const length = Math.min(items.length, most);
  const stride = (items.length - 1) / Math.max(length - 1, 1);
  return Array.from({ length }, (_, i) => items[Math.round(i * stride)]);
}
