// Values of factors at which to ask for predictions.

import type { Factor, Level, Report, Settings } from '../../api/types.js';
import { isCategory } from '../../runs/layout.js';

export function spanOf({ range, levels }: Factor): [number, number] {
  return range ?? [Math.min(...(levels as number[])), Math.max(...(levels as number[]))];
}

const tidy = (value: number): number => Number(value.toPrecision(12));

export function evenlyOver([low, high]: readonly [number, number], count: number): number[] {
  return Array.from({ length: count }, (_, i) => tidy(low + ((high - low) * i) / (count - 1)));
}

/** At most so many of the values that could be suggested, spread over them all. */
export function someValues(factor: Factor, most: number): Level[] {
  const { levels, step = factor.integer ? 1 : undefined } = factor;
  if (isCategory(factor)) return levels!.slice(0, most);
  const [low, high] = spanOf(factor);
  if (!levels && !step) return evenlyOver([low, high], most);
  const sorted = (levels as number[] | undefined)?.toSorted((a, b) => a - b);
  const count = sorted?.length ?? Math.floor((high - low) / step! + 1e-9) + 1;
  const indices =
    count === 1 ? [0] : evenlyOver([0, count - 1], Math.min(count, most)).map(Math.round);
  return indices.map((i) => sorted?.[i] ?? tidy(low + i * step!));
}

/** The best predicted setting, or else each category's first level and the middle of each quantity. */
export function startingPoint(factors: readonly Factor[], { best, front }: Report): Settings {
  const middle = (factor: Factor): Level =>
    isCategory(factor) ? factor.levels![0] : someValues(factor, 3).slice(0, 2).at(-1)!;
  return (
    (best?.predicted ?? front?.predicted.at(0))?.settings ??
    Object.fromEntries(factors.map((factor) => [factor.name, middle(factor)]))
  );
}
