// A run costs the study's own amount, plus each factor's: a level's price, or a price times a quantity.

import { sum } from '#numerics';
import { keyOf } from '../candidates.js';
import { InputError, quote } from '../errors.js';
import type { Candidate, Level } from '../fields.js';
import type { FactorDefinition, FactorsDefinition } from './definition.js';

function priceOf({ cost = 0 }: FactorDefinition, value: Level): number {
  if (typeof cost === 'number') return cost && cost * (value as number);
  return Object.hasOwn(cost, String(value)) ? cost[String(value)] : 0;
}

/** Undefined where no cost is given. `listed` holds the definition's candidates in canonical form. */
export function costFunction(
  { factors, cost: base = 0, candidates = [] }: FactorsDefinition,
  listed: readonly Candidate[] = [],
): ((candidate: Candidate) => number) | undefined {
  const priced = factors.filter(({ cost }) => cost !== undefined);
  const own = new Map(
    candidates.flatMap(({ cost }, i) => (cost === undefined ? [] : [[keyOf(listed[i]), cost]])),
  );
  if (base === 0 && priced.length === 0 && own.size === 0) return undefined;

  const cheapest =
    base +
    sum(
      priced.map((factor) =>
        Math.min(...(factor.levels ?? factor.range!).map((value) => priceOf(factor, value))),
      ),
    );
  const allOwn = own.size > 0 && candidates.every(({ cost }) => cost !== undefined);
  if (cheapest <= 0 && !allOwn) {
    const [unpriced = ''] = priced.flatMap(({ name, levels = [], cost }) =>
      levels
        .filter((level) => typeof cost === 'object' && !Object.hasOwn(cost, String(level)))
        .map((level) => `, or give the level ${quote(level)} of ${quote(name)} a cost`),
    );
    throw InputError.at(
      ['cost'],
      `some runs would cost ${cheapest}, and their gain per cost has no meaning; give here what every run costs${unpriced}`,
    );
  }
  const least = cheapest > 0 ? cheapest : [...own.values()].reduce((a, b) => Math.min(a, b));
  return (candidate) =>
    (own.size > 0
      ? (own.get(keyOf(candidate)) ?? own.get(keyOf({ settings: candidate.settings })))
      : undefined) ??
    Math.max(
      least,
      base + sum(priced.map((factor) => priceOf(factor, candidate.settings![factor.name]))),
    );
}
