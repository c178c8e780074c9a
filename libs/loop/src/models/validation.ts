// Cross-validation's folds, and its figures.

import {
  logNormalDensity,
  mean,
  normalQuantile,
  Random,
  rootMeanSquare,
  standardDeviation,
  upTo,
} from '#numerics';
import { z } from 'zod';

export const USUAL_FOLDS = 5;
/** With so many rows, one fold says enough. */
const ROWS_FOR_ONE_FOLD = 5000;
const REACH = normalQuantile(0.95);

const engineScore = z
  .object({
    engine: z.string(),
    response: z.string(),
    error: z.number().describe('RMSE; or for yes or no, the share that is called wrongly.'),
    logDensity: z
      .number()
      .describe('The mean, in nats, of the held-out results. Higher is better.'),
    logDensityError: z.number().describe('Its standard error.'),
    coverage: z.number().optional().describe('Of the 90% intervals.'),
    size: z.number().describe('The mean count of weights.'),
    seconds: z.number().describe('For one fit.'),
  })
  .meta({ id: 'EngineScore' });

export const engineComparison = z.object({
  rows: z.int(),
  folds: z.int(),
  scores: z.array(engineScore).describe("By each engine's total log density, the best first."),
  skipped: z.array(z.object({ engine: z.string(), reason: z.string() })),
});

export type EngineScore = z.infer<typeof engineScore>;
export type EngineComparison = z.infer<typeof engineComparison>;

/** A held-out number with its prediction; or the chance that was given to a held-out yes or no. */
export type Check =
  { readonly miss: number; readonly variance: number } | { readonly chance: number };

export interface Fold {
  /** For each response. */
  readonly checks: readonly (readonly Check[])[];
  readonly size: number;
  readonly seconds: number;
}

/** The rows that each fold holds out. Rows with one key, such as replicates, stay together. */
export function foldsOf(keys: readonly string[], count: number, seed: number): number[][] {
  const groups = new Random(seed, 'folds').shuffled([...new Set(keys)]);
  const places = new Map(groups.map((key, i) => [key, i % count]));
  return upTo(keys.length > ROWS_FOR_ONE_FOLD ? 1 : Math.min(count, groups.length)).map((fold) =>
    [...keys.keys()].filter((i) => places.get(keys[i]) === fold),
  );
}

export function allBut(count: number, heldOut: readonly number[]): number[] {
  const skipped = new Set(heldOut);
  return upTo(count).filter((i) => !skipped.has(i));
}

/** The factor that would have brought 90% of the held-out numbers inside their intervals, if it is above 1. */
export function wideningOf(checks: readonly Check[]): number {
  const misses = Float64Array.from(checks, (check) =>
    'miss' in check ? Math.abs(check.miss) / Math.sqrt(check.variance) : 0,
  ).toSorted();
  return Math.max(misses[Math.ceil(0.9 * misses.length) - 1] / REACH, 1);
}

export function scoresOf(
  engine: string,
  responses: readonly string[],
  folds: readonly Fold[],
): EngineScore[] {
  return responses.flatMap((response, r) => {
    const checks = folds.flatMap((fold) => fold.checks[r]);
    if (checks.length === 0) return [];
    const numbers = checks.filter((check) => 'miss' in check);
    const densities = checks.map((check) =>
      'miss' in check
        ? logNormalDensity(check.miss, 0, check.variance)
        : Math.log(Math.max(check.chance, 1e-12)),
    );
    return {
      engine,
      response,
      error:
        numbers.length > 0
          ? rootMeanSquare(numbers.map(({ miss }) => miss))
          : mean(checks.map((check) => Number('chance' in check && check.chance <= 0.5))),
      logDensity: mean(densities),
      logDensityError:
        checks.length > 1 ? standardDeviation(densities) / Math.sqrt(checks.length) : 0,
      ...(numbers.length > 0 && {
        coverage: mean(
          numbers.map(({ miss, variance }) =>
            Number(Math.abs(miss) <= REACH * Math.sqrt(variance)),
          ),
        ),
      }),
      size: mean(folds.map(({ size }) => size)),
      seconds: mean(folds.map(({ seconds }) => seconds)),
    };
  });
}

export function ranked(byEngine: readonly EngineScore[][]): EngineScore[] {
  const total = (scores: readonly EngineScore[]): number =>
    scores.reduce((sofar, { logDensity }) => sofar + logDensity, 0);
  return byEngine.toSorted((a, b) => total(b) - total(a)).flat();
}

export function timed<Result>(work: () => Result): [Result, seconds: number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}
