// A category has a centred indicator for each level. No level is the baseline, so the prior treats
// them all alike. The effect of a level is its distance from the average of the levels.

import { InputError, quote, quoteAll } from '../errors.js';
import type { Level } from '../fields.js';
import type { Factor } from './factor.js';

export function categoryFactor(name: string, levels: readonly Level[]): Factor {
  const indexOf = new Map(levels.map((level, i) => [String(level), i]));
  const codes = codesFor(levels.length);
  const effectName = (index: number): string => `${name}=${levels[index]}`;

  return {
    name,
    levels,
    columnCount: codes[0].length,
    valueCount: levels.length,
    valueAt: (index) => levels[index],
    exchanges: levels,
    read(value) {
      const index = indexOf.get(String(value));
      if (index !== undefined) return levels[index];
      throw InputError.at(
        ['settings', name],
        `unknown level ${quote(value)}; the levels are ${quoteAll(levels)}`,
      );
    },
    encode: (value) => codes[indexOf.get(String(value))!],
    effects: codes.map((weights, i) => ({
      name: effectName(i),
      weights,
      ...(levels.length === 2 && i === 1 && { mirrorOf: effectName(0) }),
    })),
  };
}

function codesFor(count: number): number[][] {
  if (count === 1) return [[]];
  // The two indicators of a pair are each other's negative, so one column carries both.
  if (count === 2) return [[Math.SQRT1_2], [-Math.SQRT1_2]];
  return Array.from({ length: count }, (_, level) =>
    Array.from({ length: count }, (_unused, column) => Number(level === column) - 1 / count),
  );
}
