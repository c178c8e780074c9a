import { keyOf } from './candidates.js';
import type { Candidate } from './fields.js';
import type { SearchRequest } from './problem.js';

/** The distinct, open ones among `count` candidates; a seeded sample, if there is no room for them all. */
export function shortlistOf(
  count: number,
  candidateAt: (index: number) => Candidate | undefined,
  { closed, room, random }: SearchRequest,
): Candidate[] {
  const indices = Array.from({ length: count }, (_, i) => i);
  const open = new Map<string, Candidate>();
  for (const index of count > room ? random.shuffled(indices) : indices) {
    const candidate = candidateAt(index);
    const key = candidate && keyOf(candidate);
    if (key !== undefined && !closed.has(key)) open.set(key, candidate!);
    if (open.size >= room) break;
  }
  return [...open.values()];
}
