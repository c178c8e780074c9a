// Replays the loop against a fully measured table, which stands in for the laboratory.

import { merit } from '#design';
import { mean, median, placesByKey, Random, rootMeanSquare, standardDeviation } from '#numerics';
import {
  type Candidate,
  candidateIn,
  type Definition,
  InputError,
  keyOf,
  problemOf,
  quote,
  quoteAll,
  readCandidate,
  readEach,
  type Response,
  type Result,
  tasksIn,
} from '#problems';
import { Study } from './study.js';

export interface Backtest {
  /** Its candidates are taken from the table. */
  readonly definition: Extract<Definition, { kind: 'factors' | 'linear' }>;
  readonly table: readonly (Result & Candidate)[];
  /** Only this task is measured, and every campaign starts with all the results of the others. */
  readonly newTask?: string;
  readonly budget: number;
  readonly batch: number;
  /** For the goal `optimize`: a result at least as good as this counts as a success. */
  readonly goodEnough?: number;
}

/** Random choice uses the same model, so the two differ only in what they measure. */
export const STRATEGIES = ['designed', 'random'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** How well the whole table is predicted after some runs. */
export interface Checkpoint {
  readonly runs: number;
  /** Over the exact results. A yes counts as 1, and a no as 0. */
  readonly rmse: number;
  /** The fraction of unmeasured rows inside their 90% intervals; null if none is left, or for yes/no. */
  readonly coverage: number | null;
  /** For the goal `optimize`: the best result so far. */
  readonly best?: number;
  /** The first run that was good enough, if one has been. */
  readonly firstSuccess?: number | null;
}

export interface CheckpointSummary extends Omit<Checkpoint, 'firstSuccess'> {
  /** The standard error of `rmse`, over the repeats; null for a single repeat. */
  readonly rmseError: number | null;
  /** `best` of each repeat. */
  readonly bests?: readonly number[];
  /** The fraction of the repeats that have had a good enough result. */
  readonly successRate?: number;
  /** The median of the runs that this took; null until more than half have had one. */
  readonly medianRuns?: number | null;
}

/** The rows that a campaign may measure. */
export const measurable = ({
  table,
  newTask,
}: Pick<Backtest, 'table' | 'newTask'>): Backtest['table'] =>
  table.filter(({ task }) => newTask === undefined || task === newTask);

export function checkBacktest(backtest: Backtest): void {
  const { definition, budget, goodEnough, newTask } = backtest;
  const table = measurable(backtest);
  if (newTask !== undefined && table.length === 0)
    throw InputError.at(
      ['newTask'],
      `${quote(newTask)} is none of the table's tasks${backtest.table[0].task ? `, ${quoteAll(tasksIn(backtest.table))}` : ''}`,
    );
  if (definition.responses.length > 1)
    throw InputError.at(['response'], 'a backtest takes one response at a time');
  if (goodEnough !== undefined && definition.goal !== 'optimize')
    throw InputError.at(['goodEnough'], 'applies to the goal "optimize"');
  if (table.every(({ censored }) => censored))
    throw InputError.at(['table'], 'has no exact result to compare a prediction with');
  const problem = problemOf(definition);
  const distinct = new Set(
    readEach('table', table, (row) => keyOf(readCandidate(problem, candidateIn(row)))),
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
  budget,
  batch,
  goodEnough,
  strategy,
  repeat,
  ...whole
}: Backtest & { strategy: Strategy; repeat: number }): Checkpoint[] {
  const table = measurable(whole);
  const problem = problemOf(definition);
  const rows = table.map((row) => readCandidate(problem, candidateIn(row)));
  const keys = rows.map(keyOf);
  const rowsAt = placesByKey(keys);
  const candidates = [...rowsAt.values()].map(([first]) => rows[first]);

  const seed = definition.seed + repeat;
  const study = new Study({
    ...definition,
    seed,
    candidates,
    ...(whole.newTask && { tasks: [whole.newTask] }),
  } as Definition);
  if (table.length < whole.table.length)
    study.observe(whole.table.filter(({ task }) => task !== whole.newTask));
  const random = new Random(seed, 'backtest');
  const shuffled = random.shuffled(candidates);
  const measured = new Set<string>();
  const checkpoints: Checkpoint[] = [];
  const results: number[] = [];
  const [{ type, target, direction = 'max' }]: readonly Response[] = definition.responses;
  const aim = target ?? direction;
  const truths = table.map(({ value }) => Number(value));
  const exact = [...table.keys()].filter((i) => !table[i].censored);

  for (let done = 0; done < budget; done += batch) {
    const count = Math.min(batch, budget - done);
    const chosen =
      strategy === 'designed'
        ? study.suggest({ count, replicates: definition.kind === 'linear' ? false : undefined })
            .trials
        : shuffled.slice(done, done + count);
    const { observations } = study.observe(
      chosen.map((candidate) => {
        const key = keyOf(candidate);
        const replicates = rowsAt.get(key)!;
        measured.add(key);
        return { ...table[replicates[random.index(replicates.length)]], ...candidateIn(candidate) };
      }),
    );

    results.push(...observations.map(({ value }) => Number(value)));

    const { predictions } = study.predict(rows);
    const covered = exact
      .filter((i) => type !== 'binary' && !measured.has(keys[i]))
      .map((i) => {
        const [low, high] = predictions[i].interval;
        return Number(low <= truths[i] && truths[i] <= high);
      });
    checkpoints.push({
      runs: done + count,
      rmse: rootMeanSquare(exact.map((i) => predictions[i].mean - truths[i])),
      coverage: covered.length > 0 ? mean(covered) : null,
      ...(definition.goal === 'optimize' && {
        best: results.reduce((a, b) => (merit(aim, b) > merit(aim, a) ? b : a)),
      }),
      ...(goodEnough !== undefined && {
        firstSuccess:
          results.findIndex((result) => merit(aim, result) >= merit(aim, goodEnough)) + 1 || null,
      }),
    });
  }
  return checkpoints;
}

/** Averages the repeats of one strategy, checkpoint by checkpoint. */
export function summarise(campaigns: readonly (readonly Checkpoint[])[]): CheckpointSummary[] {
  return campaigns[0].map(({ runs, firstSuccess }, at) => {
    const errors = campaigns.map((campaign) => campaign[at].rmse);
    const bests = campaigns.flatMap((campaign) => campaign[at].best ?? []);
    const coverages = campaigns.flatMap((campaign) => campaign[at].coverage ?? []);
    return {
      runs,
      rmse: mean(errors),
      rmseError: errors.length > 1 ? standardDeviation(errors) / Math.sqrt(errors.length) : null,
      coverage: coverages.length > 0 ? mean(coverages) : null,
      ...(bests.length > 0 && { best: mean(bests), bests }),
      ...(firstSuccess !== undefined &&
        successesOf(campaigns.map((campaign) => campaign[at].firstSuccess ?? Infinity))),
    };
  });
}

function successesOf(waits: number[]): Pick<CheckpointSummary, 'successRate' | 'medianRuns'> {
  const middle = median(waits);
  return {
    successRate: mean(waits.map((wait) => Number(wait < Infinity))),
    medianRuns: Number.isFinite(middle) ? middle : null,
  };
}
