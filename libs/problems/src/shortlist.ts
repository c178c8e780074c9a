import type { SearchSpace } from '#design';
import type { Candidate } from './fields.js';
import { keyOf, type RowProblem, type SearchRequest } from './problem.js';

/** The numbers that a shortlist's rows may take up: 128 MB. */
const MOST_CELLS = 16_000_000;

/** The distinct, open ones among these candidates; a seeded sample, if their rows would be too many. */
export function spaceOf(
  problem: RowProblem,
  candidates: readonly Candidate[],
  { closed, count, random }: SearchRequest,
): SearchSpace<Candidate> {
  const distinct = new Map(candidates.map((candidate) => [keyOf(candidate), candidate]));
  const open = [...distinct].flatMap(([key, candidate]) => (closed.has(key) ? [] : [candidate]));
  const room = Math.max(count, Math.floor(MOST_CELLS / problem.dimension));
  return {
    shortlist: open.length > room ? random.shuffled(open).slice(0, room) : open,
    blocksOf: (chosen) => ({ rows: problem.rowsOf(chosen), rowsEach: 1 }),
    keyOf,
  };
}
