// A report's effects, sorted by the factors that they belong to. Their names follow from the definition.

import type { Estimate, Factor } from '../../api/types.js';
import { isCategory } from '../../runs/layout.js';

export interface PairStrength {
  /** Indices of factors, the smaller first. */
  readonly pair: readonly [number, number];
  /** The root mean square of their joint effects. */
  readonly strength: number;
}

function effectNames(factor: Factor): string[] {
  const { name, levels } = factor;
  return isCategory(factor)
    ? levels!.map((level) => `${name}=${level}`)
    : [name, `${name}²`, `${name}³`];
}

export function sortEffects(
  factors: readonly Factor[],
  coefficients: readonly Estimate[],
): { main: Estimate[]; joint: Estimate[]; pairs: PairStrength[] } {
  const owners = new Map(
    factors.flatMap((factor, i) => effectNames(factor).map((name) => [name, i] as const)),
  );
  const distinct = coefficients.slice(1).filter(({ mirrorOf }) => !mirrorOf);
  const joint = distinct.filter(({ name }) => !owners.has(name));

  const groups = new Map<string, { pair: [number, number]; squares: number[] }>();
  for (const { name, mean } of joint) {
    // A level may itself hold the sign that joins two names.
    const pair = [...name.matchAll(/ × /g)]
      .map(({ index }) => [owners.get(name.slice(0, index)), owners.get(name.slice(index + 3))])
      .find((found): found is [number, number] => !found.includes(undefined));
    if (!pair) continue;
    const group = groups.get(pair.join()) ?? { pair, squares: [] };
    group.squares.push(mean ** 2);
    groups.set(pair.join(), group);
  }
  const pairs = [...groups.values()].map(({ pair, squares }) => ({
    pair,
    strength: Math.sqrt(squares.reduce((a, b) => a + b) / squares.length),
  }));
  return {
    main: distinct.filter(({ name }) => owners.has(name)),
    joint,
    pairs: pairs.toSorted((a, b) => b.strength - a.strength),
  };
}
