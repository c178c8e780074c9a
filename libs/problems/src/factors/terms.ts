// The model's columns: an intercept, each factor's own columns, and their products in pairs.

import type { Posterior } from '#inference';
import { dot, Matrix, multiply } from '#numerics';
import type { Settings } from '../fields.js';
import type { Coefficient } from '../problem.js';
import type { Effect, Factor } from './factor.js';

/** A main effect or an interaction: a run of columns, from one factor or two. */
export interface Term {
  /** Indices of factors. */
  readonly parents: readonly [number] | readonly [number, number];
  readonly start: number;
  readonly size: number;
}

/** Main effects first. Column 0 is the intercept. */
export function termsOf(factors: readonly Factor[], interactions: boolean): Term[] {
  const varying = factors.flatMap(({ columnCount }, i) => (columnCount > 0 ? [i] : []));
  const singles = varying.map((i) => [i] as const);
  const pairs = varying.flatMap((i, at) => varying.slice(at + 1).map((j) => [i, j] as const));
  let end = 1;
  return [...singles, ...(interactions ? pairs : [])].map((parents) => {
    const size = parents.reduce((product, i) => product * factors[i].columnCount, 1);
    end += size;
    return { parents, start: end - size, size };
  });
}

export function writeRow(
  row: Float64Array,
  factors: readonly Factor[],
  terms: readonly Term[],
  settings: Settings,
): void {
  const codes = factors.map((factor) => factor.encode(settings[factor.name]));
  row[0] = 1;
  for (const { parents, start } of terms) {
    const first = codes[parents[0]];
    const second = parents.length === 2 ? codes[parents[1]] : UNIT;
    for (let i = 0, column = start; i < first.length; i++) {
      for (let j = 0; j < second.length; j++) row[column++] = first[i] * second[j];
    }
  }
}

const UNIT: readonly number[] = [1];

/** A term's effects, in the user's words and the response's units. */
export function effectsOf(
  factors: readonly Factor[],
  term: Term,
  posterior: Posterior,
): Coefficient[] {
  const effects = term.parents.map((i) => factors[i].effects).reduce(crossed);
  const weights = Matrix.fromRows(effects.map((effect) => effect.weights));
  const means = weights.times(posterior.mean.subarray(term.start, term.start + term.size));
  const spread = multiply(weights, posterior.blockCovariance(term.start, term.size));
  return effects.map(({ name, mirrorOf }, i) => ({
    name,
    mean: means[i],
    sd: Math.sqrt(Math.max(dot(spread.row(i), weights.row(i)), 0)),
    ...(mirrorOf && { mirrorOf }),
  }));
}

function crossed(first: readonly Effect[], second: readonly Effect[]): Effect[] {
  return first.flatMap((a) =>
    second.map((b) => ({
      name: `${a.name} × ${b.name}`,
      weights: a.weights.flatMap((weight) => b.weights.map((other) => weight * other)),
      ...((a.mirrorOf ?? b.mirrorOf) && {
        mirrorOf: `${a.mirrorOf ?? a.name} × ${b.mirrorOf ?? b.name}`,
      }),
    })),
  );
}
