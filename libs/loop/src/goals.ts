import {
  type Aim,
  type Criterion,
  expectedImprovement,
  merit,
  mostInformative,
  type SearchSpace,
  varianceReduction,
} from '#design';
import type { Random } from '#numerics';
import type { Candidate, Definition } from '#problems';
import type { Fit } from './fit.js';

/** The variance of the whole space is judged at a sample of this many candidates. */
const TARGETS = 512;

/** What `optimize` seeks, in the user's units. */
export function aimOf(definition: Definition): Aim | undefined {
  if (!('goal' in definition) || definition.goal !== 'optimize') return undefined;
  const [{ target, direction = 'max' }] = definition.responses;
  return target ?? direction;
}

export function bestOf<Item>(
  items: readonly Item[],
  aim: Aim,
  valueOf: (item: Item) => number,
): Item {
  return items.reduce((best, item) =>
    merit(aim, valueOf(item)) > merit(aim, valueOf(best)) ? item : best,
  );
}

export function criterionFor(
  { snapshot, problem, offset }: Fit,
  space: SearchSpace<Candidate>,
  random: Random,
): Criterion {
  const { definition, observations } = snapshot;
  if ('goal' in definition && definition.goal === 'predict') {
    const targets = random.shuffled([...space.shortlist, ...observations]).slice(0, TARGETS);
    return varianceReduction(problem.rowsOf(targets));
  }
  const aim = aimOf(definition);
  // Until two results differ there is no better or worse, and the quickest way to one is to learn.
  if (aim === undefined || observations.every(({ value }) => value === observations[0].value))
    return mostInformative;
  const shifted = typeof aim === 'number' ? aim - offset : aim;
  const best = bestOf(observations, aim, ({ value }) => value as number);
  return expectedImprovement(shifted, merit(shifted, (best.value as number) - offset));
}
