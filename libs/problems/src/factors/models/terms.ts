// The model's columns: an intercept, each factor's own columns, and their products in pairs.

import type { Findings } from '#inference';
import { dot, joined, Matrix, multiply, placeOfLargest } from '#numerics';
import type { Settings } from '../../fields.js';
import type { Effects } from '../../models/modelling.js';
import { crossedName, type EffectName, type Factor } from '../factor.js';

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

type Weighted = EffectName & { readonly weights: readonly number[] };

/** The effects of all terms, in the user's words. */
export function effectsOf(
  factors: readonly Factor[],
  terms: readonly Term[],
  { posterior, inclusion }: Findings,
): Effects {
  const groups = [
    { start: 0, size: 1, effects: [{ name: 'intercept', weights: UNIT }] as Weighted[] },
    ...terms.map((term) => ({
      ...term,
      effects: term.parents
        .map((i) =>
          factors[i].effects.map(({ name, mirrorOf, weights }): Weighted => ({
            name,
            mirrorOf,
            weights: weights(),
          })),
        )
        .reduce(crossed),
    })),
  ].map((group) => ({
    ...group,
    weights: Matrix.fromRows(group.effects.map(({ weights }) => weights)),
  }));
  const combined = (coefficients: Float64Array): Float64Array =>
    joined(
      groups.map(({ start, size, weights }) =>
        weights.times(coefficients.subarray(start, start + size)),
      ),
    );

  const means = combined(posterior.mean);
  const estimates = groups
    .flatMap(({ start, size, effects, weights }) => {
      const spread = multiply(weights, posterior.blockCovariance(start, size));
      return effects.map(({ weights: _, ...name }, i) => ({
        ...name,
        inclusion: start > 0 ? inclusion?.[start + ownColumn(weights.row(i))] : undefined,
        sd: Math.sqrt(Math.max(dot(spread.row(i), weights.row(i)), 0)),
      }));
    })
    .map((estimate, e) => ({ ...estimate, mean: means[e] }));
  return {
    estimates,
    unlisted: 0,
    covarianceWith({ rows }) {
      const cross = posterior.timesCovariance(rows);
      return Matrix.fromRows(
        Array.from({ length: rows.rows }, (_, i) => combined(cross.row(i))),
        means.length,
      );
    },
  };
}

/** The column that an effect draws on most. Where that column is zero, the effect is only the echo of its factor's others. */
const ownColumn = (weights: Float64Array): number => placeOfLargest(weights.map(Math.abs));

/** That of the first effect whose own column this is. */
export function columnName(
  factors: readonly Factor[],
  terms: readonly Term[],
  column: number,
): string {
  const { parents, start } = terms.findLast((term) => term.start <= column)!;
  const last = factors[parents.at(-1)!].columnCount;
  const places =
    parents.length === 1
      ? [column - start]
      : [Math.floor((column - start) / last), (column - start) % last];
  return parents
    .map((i, k) => {
      const { effects, name } = factors[i];
      return (
        effects.find(({ weights }) => ownColumn(Float64Array.from(weights())) === places[k])
          ?.name ?? name
      );
    })
    .join(' × ');
}

function crossed(first: readonly Weighted[], second: readonly Weighted[]): Weighted[] {
  return first.flatMap((a) =>
    second.map((b) => ({
      ...crossedName(a, b),
      weights: a.weights.flatMap((weight) => b.weights.map((other) => weight * other)),
    })),
  );
}
