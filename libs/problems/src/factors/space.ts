// The space of all settings is counted first. A small one is listed; a large one is sampled, and the
// best of the sample is improved one factor at a time.

import type { SearchSpace } from '#design';
import type { Random } from '#numerics';
import type { Candidate, Settings } from '../fields.js';
import { keyOf, type RowProblem, type SearchRequest } from '../problem.js';
import { spaceOf } from '../shortlist.js';
import { balanced, type Constraints } from './constraints.js';
import type { Factor } from './factor.js';

const MOST_LISTED = 20_000;
const SAMPLE_SIZE = 1000;
/** Draws for each wanted setting, before a tightly constrained space is given up on. */
const PATIENCE = 100;

export function factorialSpace(
  problem: RowProblem,
  factors: readonly Factor[],
  constraints: Constraints,
  request: SearchRequest,
): SearchSpace<Candidate> {
  const { closed, count, random, fixed = {} } = request;
  const free = factors.filter(({ name }) => !Object.hasOwn(fixed, name));
  const settingsAt = (indexOf: (factor: Factor) => number): Settings =>
    Object.fromEntries(
      factors.map((factor) => [
        factor.name,
        Object.hasOwn(fixed, factor.name) ? fixed[factor.name] : factor.valueAt(indexOf(factor)),
      ]),
    );
  const allowed = (all: readonly (Settings | undefined)[]): Candidate[] =>
    all.flatMap((settings) => (settings && constraints.allows(settings) ? [{ settings }] : []));

  /** Meets each equality in turn by moving one of its free factors, other than the one to keep. */
  function repaired(start: Settings, kept?: Factor): Settings | undefined {
    let settings: Settings | undefined = start;
    for (const equality of constraints.equalities) {
      const movable = equality.weights.filter(
        ([factor]) => factor !== kept && free.includes(factor),
      );
      if (settings && movable.length > 0)
        settings = balanced(settings, equality, movable[random.index(movable.length)]);
    }
    return settings;
  }

  const size = free.reduce((product, { valueCount }) => product * valueCount, 1);
  // Where most of the space is closed, a sample might miss all that is open.
  if (size <= Math.max(MOST_LISTED, 2 * closed.size)) {
    const all = Array.from({ length: size }, (_, ordinal) => {
      let rest = ordinal;
      return settingsAt(({ valueCount }) => {
        const index = rest % valueCount;
        rest = (rest - index) / valueCount;
        return index;
      });
    });
    return spaceOf(
      problem,
      allowed(
        all.map((settings) => (constraints.allows(settings) ? settings : repaired(settings))),
      ),
      request,
    );
  }

  const wanted = SAMPLE_SIZE + 3 * count;
  const sample: Candidate[] = [];
  for (let draw = 0; draw < PATIENCE * wanted && sample.length < wanted; draw++) {
    const skew = skewAfter(draw - sample.length, random);
    sample.push(
      ...allowed([
        repaired(
          settingsAt(
            ({ valueCount, levels }) =>
              Math.floor(valueCount * random.uniform() ** (levels ? 1 : skew)) % valueCount,
          ),
        ),
      ]),
    );
  }
  return {
    ...spaceOf(problem, sample, request),
    neighbours: ({ settings }) =>
      allowed(
        free.flatMap((factor) =>
          factor.exchanges.map((value) => repaired({ ...settings, [factor.name]: value }, factor)),
        ),
      ).filter((neighbour) => !closed.has(keyOf(neighbour))),
  };
}

/** A mixture of many parts lies where most are small, which uniform draws never reach. So failures make the draws lean. */
function skewAfter(failures: number, random: Random): number {
  return failures < SAMPLE_SIZE ? 1 : Math.exp(5 * random.uniform() - 1.5);
}
