/** From up to one more item than the limit: a page, and the cursor of the next. */
export function pageOf<Item>(
  following: Item[],
  limit: number,
  cursorOf: (item: Item) => number | string,
): [Item[], string | undefined] {
  const more = following.length > limit;
  return [following.slice(0, limit), more ? String(cursorOf(following[limit - 1])) : undefined];
}

/** Of `count` items numbered from 1: the indices between which a page lies, with one more item than the limit. */
export function spanOf(
  count: number,
  cursor: string | undefined,
  limit: number,
  order?: 'oldest' | 'newest',
): [number, number] {
  if (order !== 'newest') return [Number(cursor ?? 0), Number(cursor ?? 0) + limit + 1];
  const end = Math.max(Math.min(Number(cursor ?? Infinity) - 1, count), 0);
  return [Math.max(end - limit - 1, 0), end];
}
