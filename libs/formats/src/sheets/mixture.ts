// Amounts that always make a whole are a mixture. Varied freely, they would be suggested in impossible recipes.

import { sum } from '#numerics';
import { keyOf, quoteAll } from '#problems';
import type { TableStudy } from './study.js';

const WHOLES = [1, 100];
/** Of the whole: what rounding the parts may lose, and how much a part must vary to be one. */
const ROUNDING = 0.015;
const LEAST_SPREAD = 0.05;
const FEWEST_SETTINGS = 8;
/** Among more amounts than this, only all of them together are tried. */
const MOST_TO_COMBINE = 12;

/** Not for a backtest or listed rows: their rounded recipes would fail the constraint. */
export function withMixture(study: TableStudy): TableStudy {
  const { definition, observations, notices } = study;
  if (
    definition.kind !== 'factors' ||
    definition.candidates ||
    new Set(observations.map(keyOf)).size < FEWEST_SETTINGS
  )
    return study;

  for (const whole of WHOLES) {
    const amounts = definition.factors.flatMap(({ name, levels, range }) => {
      const values = range ?? levels!;
      if (!values.every((value) => typeof value === 'number')) return [];
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return low >= 0 && high <= whole && high - low >= LEAST_SPREAD * whole ? [name] : [];
    });
    const parts = groupsOf(amounts).find((names) =>
      observations.every(({ settings }) => {
        const total = sum(names.map((name) => settings![name] as number));
        return Math.abs(total - whole) <= ROUNDING * whole;
      }),
    );
    if (!parts) continue;
    return {
      ...study,
      definition: { ...definition, constraints: [{ sum: parts, equals: whole }] },
      notices: [
        ...notices,
        `${quoteAll(parts)} add up to ${whole} in every row, so suggestions will too.`,
      ],
    };
  }
  return study;
}

/** The largest first. */
function groupsOf(names: readonly string[]): string[][] {
  if (names.length > MOST_TO_COMBINE) return [[...names]];
  return Array.from({ length: 2 ** names.length }, (_, members) =>
    names.filter((_name, i) => (members >> i) & 1),
  )
    .filter(({ length }) => length > 1)
    .toSorted((a, b) => b.length - a.length);
}
