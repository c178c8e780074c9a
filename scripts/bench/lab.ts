// `sonde backtest` with its defaults, beside random choice and scikit-learn's Gaussian process.

import { execFileSync } from 'node:child_process';
import type { CheckpointSummary } from '#loop';
import { mean, median } from '#numerics';
import { keyOf } from '#problems';
import { COMMAND } from '../harness/installation.js';
import { figure, peer, plusOrMinus, withError } from './support.js';
import { type LabTable, labTable, TABLE_NAMES } from './tables.js';

const REPEATS = 20;
const SMALL_BATCH = 5;
const OPTIMIZE_BUDGET = 50;
/** A success is rare or not by chance, so its rate needs more seeds. */
const ARYLATION = { goodEnough: 99, repeats: 100 };
/** The rest get the command's own: 100 runs, or half the table. */
const BUDGETS: Record<string, number[]> = { poelwijk: [70, 200] };

interface Campaigns {
  readonly budget: number;
  readonly batch: number;
  readonly repeats: number;
}

type Outcome = Campaigns & Record<'designed' | 'random', CheckpointSummary>;

function backtest({ path, response }: LabTable, flags: Record<string, unknown>): Outcome {
  const args = Object.entries({ response, repeats: REPEATS, ...flags })
    .filter(([, value]) => value !== undefined)
    .map(([flag, value]) => `--${flag}=${String(value)}`);
  const output = execFileSync(process.execPath, [COMMAND, 'backtest', path, '--json', ...args], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  return JSON.parse(output) as Outcome;
}

function peerCampaigns(
  { definition: { factors }, rows }: LabTable,
  { budget, batch, repeats }: Campaigns,
  sign: number,
): { results: number[]; rmse: number }[] | undefined {
  return peer('process_campaigns', { factors, rows, budget, batch, repeats, sign });
}

const meanOf = (values?: readonly number[]): string => (values ? withError(values) : '–');
const errorOf = ({ rmse, rmseError }: CheckpointSummary): string => plusOrMinus(rmse, rmseError);

export async function labPredict(): Promise<void> {
  const lines = [];
  for (const name of TABLE_NAMES) {
    const table = await labTable(name);
    for (const budget of BUDGETS[name] ?? [undefined]) {
      const [predict, learn] = ['predict', 'learn'].map((goal) =>
        backtest(table, { goal, budget }),
      );
      lines.push({
        table: name,
        runs: predict.budget,
        predict: errorOf(predict.designed),
        learn: errorOf(learn.designed),
        random: errorOf(predict.random),
        'random, GP': meanOf(peerCampaigns(table, predict, 0)?.map(({ rmse }) => rmse)),
        'coverage, predict': figure(predict.designed.coverage),
        'coverage, random': figure(predict.random.coverage),
      });
    }
  }
  console.table(lines);
}

export async function labOptimize(): Promise<void> {
  const lines = [];
  for (const name of TABLE_NAMES) {
    const table = await labTable(name);
    const { direction, rows } = table;
    const sign = direction === 'max' ? 1 : -1;
    const budget = Math.min(OPTIMIZE_BUDGET, Math.ceil(new Set(rows.map(keyOf)).size / 2));
    const { goodEnough, repeats = REPEATS } = name === 'arylation' ? ARYLATION : {};
    const flags = { goal: 'optimize', direction, budget, batch: SMALL_BATCH, repeats };
    const { designed, random } = backtest(table, { ...flags, 'good-enough': goodEnough });
    const rivals = peerCampaigns(table, flags, sign)?.map(({ results }) => results);
    const bestOf = (values: number[]): number => sign * Math.max(...values.map((y) => sign * y));
    const values = rows.map(({ value }) => value);
    const [best, middle] = [bestOf(values), median(values)];
    const regretOf = (bests?: readonly number[]): string =>
      meanOf(bests?.map((each) => (100 * (best - each)) / (best - middle)));
    lines.push({
      table: name,
      runs: budget,
      'regret %': regretOf(designed.bests),
      random: regretOf(random.bests),
      GP: regretOf(rivals?.map(bestOf)),
    });
    if (goodEnough === undefined) continue;
    const waits = rivals?.map(
      (results) => results.findIndex((y) => y >= goodEnough) + 1 || Infinity,
    );
    const rival = waits && {
      successRate: mean(waits.map((wait) => Number(wait < Infinity))),
      medianRuns: median(waits),
    };
    console.log(`${name}, to a result of ${goodEnough}:`);
    console.table({ designed, random, GP: rival }, ['successRate', 'medianRuns']);
  }
  console.table(lines);
}
