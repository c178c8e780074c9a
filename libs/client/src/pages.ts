/** Every item of a paged list. */
export async function allPages<Page extends { next?: string }, Item>(
  read: (query: { limit: number; cursor?: string }) => Promise<Page>,
  itemsOf: (page: Page) => Item[],
): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await read({ limit: 1000, cursor });
    items.push(...itemsOf(page));
    cursor = page.next;
  } while (cursor);
  return items;
}
