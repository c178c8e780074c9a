/** From up to one more item than the limit: a page, and the cursor of the next. */
export function pageOf<Item>(
  following: Item[],
  limit: number,
  cursorOf: (item: Item) => number | string,
): [Item[], string | undefined] {
  const more = following.length > limit;
  return [following.slice(0, limit), more ? String(cursorOf(following[limit - 1])) : undefined];
}
