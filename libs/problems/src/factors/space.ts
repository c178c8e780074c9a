// The space of all settings is counted first. A small one is listed; a large one is sampled, and the
// best of the sample is improved one factor at a time.

import type { Random } from '#numerics';
import { keyOf } from '../candidates.js';
import type { Candidate, Settings } from '../fields.js';
import type { Search, SearchRequest } from '../problem.js';
import { shortlistOf } from '../shortlist.js';
import { balanced, type Constraints, eliminated, type Equality } from './constraints.js';
import type { Factor } from './factor.js';

const MOST_LISTED = 20_000;
const SAMPLE_SIZE = 1000;
/** Neighbours do better than a larger sample would. */
const MOST_SAMPLED = 4000;
/** Draws for each wanted setting, before a tightly constrained space is given up on. */
const PATIENCE = 100;

export function factorialSpace(
  factors: readonly Factor[],
  constraints: Constraints,
  request: SearchRequest,
): Search {
  const { closed, room, random, fixed = {}, near = [] } = request;
  const free = factors.filter(({ name }) => !Object.hasOwn(fixed, name));
  function settingsAt(indexOf: (factor: Factor) => number): Settings {
    const settings: Settings = {};
    for (const factor of factors) {
      const { name } = factor;
      settings[name] = Object.hasOwn(fixed, name) ? fixed[name] : factor.valueAt(indexOf(factor));
    }
    return settings;
  }
  const allowed = (all: readonly (Settings | undefined)[]): Candidate[] =>
    all.flatMap((settings) => (settings && constraints.allows(settings) ? [{ settings }] : []));

  /**
   * Meets each equality by moving one of its free factors, other than the one to keep. That factor is first
   * eliminated from the rest, so that moving it undoes none of them.
   */
  function repaired(
    start: Settings,
    kept?: Factor,
    equalities: readonly Equality[] = constraints.equalities,
  ): Settings | undefined {
    if (equalities.length === 0) return start;
    const [first, ...rest] = equalities;
    const movable = first.weights.filter(([factor]) => factor !== kept && free.includes(factor));
    if (movable.length === 0) return repaired(start, kept, rest);
    const pivot = movable[random.index(movable.length)];
    const others = rest.map((equality) => eliminated(equality, first, pivot));
    const settings = repaired(start, kept, others);
    return settings && balanced(settings, first, pivot);
  }

  const open = (all: readonly (Settings | undefined)[]): Candidate[] =>
    allowed(all).filter((candidate) => !closed.has(keyOf(candidate)));
  const neighbours = ({ settings }: Candidate): Candidate[] =>
    open(
      free.flatMap((factor) =>
        factor
          .exchanges(settings![factor.name])
          .filter((value) => value !== settings![factor.name])
          .map((value) => repaired({ ...settings, [factor.name]: value }, factor)),
      ),
    );

  function combined({ settings: start }: Candidate, changed: readonly Candidate[]): Candidate[] {
    const mixture = { ...start };
    const stages = changed.flatMap(({ settings }) => {
      const moved = free.filter(({ name }) => settings![name] !== start![name]);
      if (moved.some(({ name }) => mixture[name] !== start![name])) return [];
      for (const { name } of moved) mixture[name] = settings![name];
      return [{ ...mixture }];
    });
    return open(stages.slice(1));
  }

  /** The nearest settings with values that may be suggested. */
  const movedInside = ({ settings }: Candidate): Candidate => ({
    settings: Object.fromEntries(
      factors.map((factor) => {
        const value = free.includes(factor)
          ? factor.nearest(settings![factor.name])
          : fixed[factor.name];
        return [factor.name, value];
      }),
    ),
  });

  const size = free.reduce((product, { valueCount }) => product * valueCount, 1);
  // Where most of the space is closed, a sample might miss all that is open.
  if (size <= Math.max(MOST_LISTED, 2 * closed.size)) {
    const numbered = (ordinal: number): Candidate | undefined => {
      let rest = ordinal;
      const settings = settingsAt(({ valueCount }) => {
        const index = rest % valueCount;
        rest = (rest - index) / valueCount;
        return index;
      });
      return constraints.allows(settings) ? { settings } : allowed([repaired(settings)]).at(0);
    };
    return { shortlist: shortlistOf(size, numbered, request) };
  }

  const wanted = Math.min(room, MOST_SAMPLED);
  const sample = random.shuffled(near.map(movedInside).flatMap(neighbours)).slice(0, wanted / 2);
  for (
    let draw = 0, failures = 0;
    draw < PATIENCE * SAMPLE_SIZE && sample.length < wanted;
    draw++
  ) {
    const skew = skewAfter(failures, random);
    const drawn = settingsAt(
      ({ valueCount, levels }) =>
        Math.floor(valueCount * random.uniform() ** (levels ? 1 : skew)) % valueCount,
    );
    const found = allowed([repaired(drawn)]);
    sample.push(...found);
    failures += 1 - found.length;
  }
  return {
    shortlist: shortlistOf(sample.length, (i) => sample[i], request),
    moves: { neighbours, combined },
  };
}

/** A mixture of many parts lies where most are small, which uniform draws never reach. So failures make the draws lean. */
function skewAfter(failures: number, random: Random): number {
  return failures < SAMPLE_SIZE ? 1 : Math.exp(5 * random.uniform() - 1.5);
}
