import { upTo } from '#numerics';

/** The index of the first item that equals an earlier one, or −1. */
export function firstRepeat(items: readonly (string | number)[]): number {
  const seen = new Set<string | number>();
  return items.findIndex((item) => seen.size === seen.add(item).size);
}

/** The ranges that cut `count` items into chunks of at most `size`. */
export function chunksOf(count: number, size: number): [first: number, end: number][] {
  return upTo(Math.ceil(count / size)).map((i) => [i * size, Math.min((i + 1) * size, count)]);
}
