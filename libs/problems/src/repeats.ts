/** The index of the first item that equals an earlier one, or −1. */
export function firstRepeat(items: readonly (string | number)[]): number {
  const seen = new Set<string | number>();
  return items.findIndex((item) => seen.size === seen.add(item).size);
}
