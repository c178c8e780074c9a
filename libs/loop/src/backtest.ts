// Replays the loop against a fully measured table, which stands in for the laboratory.

import { merit } from '#design';
import { mean, Random, rootMeanSquare, standardDeviation } from '#numerics';
import { type Definition, InputError, keyOf, problemOf, readEach, type Settings } from '#problems';
import { Study } from './study.js';

export interface Backtest {
  /** Its candidates are taken from the table. */
  readonly definition: Extract<Definition, { kind: 'factors' }>;
  readonly table: readonly { readonly settings: Settings; readonly value: number }[];
  readonly budget: number;
  readonly batch: number;
}

/** Random choice uses the same model, so the two differ only in what they measure. */
export const STRATEGIES = ['designed', 'random'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** How well the whole table is predicted after some runs. */
export interface Checkpoint {
  readonly runs: number;
  readonly rmse: number;
  /** The fraction of unmeasured rows inside their 90% intervals; null when none is left. */
  readonly coverage: number | null;
  /** For the goal `optimize`: the best result so far. */
  readonly best?: number;
}

export interface CheckpointSummary extends Checkpoint {
  /** The standard error of `rmse`, over the repeats; null for a single repeat. */
  readonly rmseError: number | null;
  /** `best` of each repeat. */
  readonly bests?: readonly number[];
}

export function checkBacktest({ definition, table, budget }: Backtest): void {
  const problem = problemOf(definition);
  const distinct = new Set(
    readEach('table', table, ({ settings }) => keyOf(problem.read({ settings }))),
  ).size;
  if (budget > distinct) {
    throw InputError.at(
      ['budget'],
      `is ${budget} runs, but the table has only ${distinct} distinct settings`,
    );
  }
}

/** One campaign, with a checkpoint after each batch. A setting with replicates gives one of them at random. */
export function runCampaign({
  definition,
  table,
  budget,
  batch,
  strategy,
  repeat,
}: Backtest & { strategy: Strategy; repeat: number }): Checkpoint[] {
  const problem = problemOf(definition);
  const rows = table.map(({ settings }) => ({ settings: problem.read({ settings }).settings! }));
  const keys = rows.map(keyOf);
  const rowsAt = new Map<string, number[]>();
  keys.forEach((key, i) => (rowsAt.get(key) ?? rowsAt.set(key, []).get(key)!).push(i));
  const candidates = [...rowsAt.values()].map(([first]) => rows[first]);

  const seed = definition.seed + repeat;
  const study = new Study({ ...definition, seed, candidates });
  const random = new Random(seed, 'backtest');
  const shuffled = random.shuffled(candidates);
  const measured = new Set<string>();
  const checkpoints: Checkpoint[] = [];
  const results: number[] = [];
  const [{ target, direction = 'max' }] = definition.responses;
  const aim = target ?? direction;

  for (let done = 0; done < budget; done += batch) {
    const count = Math.min(batch, budget - done);
    const chosen =
      strategy === 'designed'
        ? study.suggest({ count }).trials
        : shuffled.slice(done, done + count);
    const { observations } = study.observe(
      chosen.map(({ settings }) => {
        const key = keyOf({ settings });
        const replicates = rowsAt.get(key)!;
        measured.add(key);
        return { settings, value: table[replicates[random.index(replicates.length)]].value };
      }),
    );

    results.push(...observations.map(({ value }) => value as number));

    const { predictions } = study.predict(rows);
    const covered = predictions.flatMap(({ interval: [low, high] }, i) =>
      measured.has(keys[i]) ? [] : [Number(low <= table[i].value && table[i].value <= high)],
    );
    checkpoints.push({
      runs: done + count,
      rmse: rootMeanSquare(predictions.map((prediction, i) => prediction.mean - table[i].value)),
      coverage: covered.length > 0 ? mean(covered) : null,
      ...(definition.goal === 'optimize' && {
        best: results.reduce((a, b) => (merit(aim, b) > merit(aim, a) ? b : a)),
      }),
    });
  }
  return checkpoints;
}

/** Averages the repeats of one strategy, checkpoint by checkpoint. */
export function summarise(campaigns: readonly (readonly Checkpoint[])[]): CheckpointSummary[] {
  return campaigns[0].map(({ runs }, at) => {
    const errors = campaigns.map((campaign) => campaign[at].rmse);
    const bests = campaigns.flatMap((campaign) => campaign[at].best ?? []);
    const coverages = campaigns.flatMap((campaign) => campaign[at].coverage ?? []);
    return {
      runs,
      rmse: mean(errors),
      rmseError: errors.length > 1 ? standardDeviation(errors) / Math.sqrt(errors.length) : null,
      coverage: coverages.length > 0 ? mean(coverages) : null,
      ...(bests.length > 0 && { best: mean(bests), bests }),
    };
  });
}
