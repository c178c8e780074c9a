import { execFileSync } from 'node:child_process';
import type { CheckpointSummary } from '#loop';
import { COMMAND, figure, peer } from './support.js';
import { labTable } from './tables.js';

const TABLES = [
  ['arylation', 'yield', 100],
  ['buchwald', 'yield', 100],
  ['poelwijk', 'brightness', 70],
] as const;

/** `sonde backtest` with its defaults, beside random runs fitted by scikit-learn's ridge regression. */
export function lab(): void {
  const results = TABLES.map(([name, response, budget]) => {
    const { path, rows } = labTable(name, response);
    const args = [
      COMMAND,
      'backtest',
      path,
      '--response',
      response,
      '--budget',
      String(budget),
      '--json',
    ];
    const output = execFileSync(process.execPath, args, {
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const { designed, random } = JSON.parse(output) as Record<string, CheckpointSummary>;
    return {
      table: name,
      runs: budget,
      'designed RMSE': figure(designed.rmse),
      '±': figure(designed.rmseError),
      'random RMSE': figure(random.rmse),
      'random + ridge': figure(peer<number>('ridge', { rows, budget, repeats: 10 })),
      '90% coverage': figure(designed.coverage),
    };
  });
  console.table(results);
}
