// The space of all settings is counted first. A small one is listed; a large one is sampled, and the
// best of the sample is improved one factor at a time.

import type { SearchSpace } from '#design';
import type { Candidate } from '../fields.js';
import { keyOf, type RowProblem, type SearchRequest } from '../problem.js';
import { spaceOf } from '../shortlist.js';
import type { Factor } from './factor.js';

const MOST_LISTED = 20_000;
const SAMPLE_SIZE = 1000;

export function factorialSpace(
  problem: RowProblem,
  factors: readonly Factor[],
  request: SearchRequest,
): SearchSpace<Candidate> {
  const { closed, count, random } = request;
  const candidateAt = (indexOf: (factor: Factor) => number): Candidate => ({
    settings: Object.fromEntries(
      factors.map((factor) => [factor.name, factor.valueAt(indexOf(factor))]),
    ),
  });

  const size = factors.reduce((product, { valueCount }) => product * valueCount, 1);
  // Where most of the space is closed, a sample might miss all that is open.
  if (size <= Math.max(MOST_LISTED, 2 * closed.size)) {
    const all = Array.from({ length: size }, (_, ordinal) => {
      let rest = ordinal;
      return candidateAt(({ valueCount }) => {
        const index = rest % valueCount;
        rest = (rest - index) / valueCount;
        return index;
      });
    });
    return spaceOf(problem, all, request);
  }

  const sample = Array.from({ length: SAMPLE_SIZE + 3 * count }, () =>
    candidateAt(({ valueCount }) => random.index(valueCount)),
  );
  return {
    ...spaceOf(problem, sample, request),
    neighbours: ({ settings }) =>
      factors
        .flatMap(({ name, exchanges }) =>
          exchanges.map((value) => ({ settings: { ...settings, [name]: value } })),
        )
        .filter((neighbour) => !closed.has(keyOf(neighbour))),
  };
}
