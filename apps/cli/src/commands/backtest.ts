import { readStudy, tableStudyOptions } from '#formats';
import {
  type Backtest,
  checkBacktest,
  type CheckpointSummary,
  measurable,
  runCampaign,
  STRATEGIES,
  summarise,
} from '#loop';
import { median } from '#numerics';
import { keyOf, parse } from '#problems';
import { runCampaigns } from '../campaigns.js';
import { withFile } from '../files.js';
import type { CampaignOptions, FactorOptions } from '../options.js';
import { columns, counted, notify, print, rounded } from '../terminal.js';

const DEFAULT_BUDGET = 100;

interface BacktestOptions extends FactorOptions, CampaignOptions {
  readonly goodEnough?: number;
  readonly newTask?: string;
}

export async function run(path: string, options: BacktestOptions): Promise<void> {
  const reading = parse(tableStudyOptions.strip(), options);
  const { definition, observations, notices } = await withFile(path, (bytes) =>
    readStudy('backtest', bytes, reading),
  );
  notify(notices);
  const table = observations as Backtest['table'];
  const { newTask } = options;
  const measured = measurable({ table, newTask });
  const distinct = new Set(measured.map(keyOf)).size;
  const {
    goal,
    batch,
    repeats,
    seed,
    goodEnough,
    budget = Math.min(DEFAULT_BUDGET, Math.ceil(distinct / 2)),
  } = options;
  const backtest = { definition, table, budget, batch, goodEnough, newTask };
  checkBacktest(backtest);

  const [designed, random] = (await runCampaigns(runCampaign, backtest, STRATEGIES, repeats)).map(
    (courses) => summarise(courses),
  );
  const result = {
    response: definition.responses[0].name,
    rows: measured.length,
    goal,
    budget,
    batch,
    repeats,
    seed,
    goodEnough,
  };
  const outcome = (curve: CheckpointSummary[]): object => ({ ...curve.at(-1), curve });
  print(options, { ...result, designed: outcome(designed), random: outcome(random) }, () =>
    (goal === 'optimize' ? bestLines : errorLines)({
      response: result.response,
      rowCount: measured.length,
      repeats,
      goodEnough,
      designed,
      random,
    }),
  );
}

interface Curves {
  readonly response: string;
  readonly rowCount: number;
  readonly repeats: number;
  readonly goodEnough?: number;
  readonly designed: CheckpointSummary[];
  readonly random: CheckpointSummary[];
}

function errorLines({ response, rowCount, repeats, designed, random }: Curves): string[] {
  return [
    `RMSE of ${response} over all ${counted(rowCount, 'row')}: mean of ${counted(repeats, 'campaign')} ± its standard error.`,
    'Coverage is the share of unmeasured rows that fall inside their 90% interval.',
    '',
    ...columns(
      ['runs', 'designed', 'random', 'designed coverage', 'random coverage'],
      designed.map((point, i) => [
        point.runs,
        errorOf(point),
        errorOf(random[i]),
        coverageOf(point),
        coverageOf(random[i]),
      ]),
    ),
  ];
}

function bestLines({ response, repeats, goodEnough, designed, random }: Curves): string[] {
  const figures = ({ best, bests }: CheckpointSummary): string[] =>
    [best!, median(bests!)].map((value) => value.toPrecision(4));
  return [
    `The best ${response} found so far, over ${counted(repeats, 'campaign')}.`,
    '',
    ...columns(
      ['runs', 'designed mean', 'median', 'random mean', 'median'],
      designed.map((point, i) => [point.runs, ...figures(point), ...figures(random[i])]),
    ),
    ...(goodEnough === undefined
      ? []
      : [
          '',
          successLine('Designed', designed, goodEnough),
          successLine('Random', random, goodEnough),
        ]),
  ];
}

function successLine(strategy: string, curve: CheckpointSummary[], goodEnough: number): string {
  const { successRate, medianRuns } = curve.at(-1)!;
  const wait = medianRuns ? `, after a median of ${counted(medianRuns, 'run')}` : '';
  return `${strategy} runs reached ${goodEnough} in ${Math.round(100 * successRate!)}% of campaigns${wait}.`;
}

function errorOf({ rmse, rmseError }: CheckpointSummary): string {
  const precision = rmse / 10;
  return (
    rounded(rmse, precision) + (rmseError === null ? '' : ` ± ${rounded(rmseError, precision)}`)
  );
}

function coverageOf({ coverage }: CheckpointSummary): string {
  return coverage === null ? '' : `${Math.round(100 * coverage)}%`;
}
