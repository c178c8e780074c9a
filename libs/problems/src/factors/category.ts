// A category has a centred indicator for each level. No level is the baseline, so the prior treats
// them all alike. The effect of a level is its distance from the average of the levels.

import { categoryAxis } from '#inference';
import { InputError, quote, quoteAll } from '../errors.js';
import type { Level } from '../fields.js';
import type { Factor } from './factor.js';

export function categoryFactor(
  name: string,
  levels: readonly Level[],
  descriptors: Readonly<Record<string, readonly number[]>> = {},
): Factor {
  const indexOf = new Map(levels.map((level, i) => [String(level), i]));
  const position = (value: Level): number => indexOf.get(String(value))!;
  const described = new Map(Object.entries(descriptors));
  const count = levels.length;
  const effectName = (index: number): string => `${name}=${levels[index]}`;

  return {
    name,
    levels,
    columnCount: count > 2 ? count : count - 1,
    valueCount: levels.length,
    valueAt: (index) => levels[index],
    nearest: (value) => value,
    exchanges: () => levels,
    read(value) {
      const index = indexOf.get(String(value));
      if (index !== undefined) return levels[index];
      throw InputError.at(
        ['settings', name],
        `unknown level ${quote(value)}; the levels are ${quoteAll(levels)}`,
      );
    },
    position,
    axis: () => categoryAxis(levels.map((level) => described.get(String(level)))),
    encode: (value) => codeOf(position(value), count),
    effects: levels.map((_, i) => ({
      name: effectName(i),
      contrast: () => centredIndicator(i, count),
      weights: () => codeOf(i, count),
      ...(levels.length === 2 && i === 1 && { mirrorOf: effectName(0) }),
    })),
  };
}

function centredIndicator(level: number, count: number): number[] {
  return Array.from({ length: count }, (_, other) => Number(level === other) - 1 / count);
}

function codeOf(level: number, count: number): number[] {
  if (count === 1) return [];
  // The two indicators of a pair are each other's negative, so one column carries both.
  return count === 2
    ? [level === 0 ? Math.SQRT1_2 : -Math.SQRT1_2]
    : centredIndicator(level, count);
}
