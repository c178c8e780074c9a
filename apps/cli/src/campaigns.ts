// Running the campaigns of a backtest, and showing their figures.

import { averaged, type Stage } from '#loop';
import { upTo } from '#numerics';
import type { Routine } from '#problems';
import { Workers } from '#studies';
import type { CampaignOptions } from './options.js';
import { startProgress } from './progress.js';
import { columns, counted, paragraphs, print } from './terminal.js';

/** On all cores. It gives each strategy's repeats. */
export async function runCampaigns<Input, Strategy, Course>(
  routine: Routine<Input & { strategy: Strategy; repeat: number }, Course>,
  input: Input,
  strategies: readonly Strategy[],
  repeats: number,
): Promise<Course[][]> {
  const workers = new Workers();
  const progress = startProgress('Campaigns', repeats * strategies.length);
  try {
    const run = (strategy: Strategy, repeat: number): Promise<Course> =>
      workers.perform(routine, { ...input, strategy, repeat }).finally(() => progress.advance());
    return await Promise.all(
      strategies.map((strategy) =>
        Promise.all(upTo(repeats).map((repeat) => run(strategy, repeat))),
      ),
    );
  } finally {
    progress.stop();
    await workers.onApplicationShutdown();
  }
}

export interface Comparison {
  /** What is measured, in the plural. */
  readonly noun: string;
  readonly strategies: readonly string[];
  readonly courses: readonly Stage[][][];
  /** What each figure is. */
  readonly captions: Readonly<Record<string, string>>;
}

/** A table for each figure, with a column for each strategy. */
export function printCampaigns(
  options: CampaignOptions,
  { noun, strategies, courses, captions }: Comparison,
): void {
  const { batch, repeats } = options;
  const curves = courses.map(averaged);
  const outcomes = curves.map((curve, s) => [strategies[s], { ...curve.at(-1), curve }]);
  const tableOf = (figure: string): string[] =>
    columns(
      [noun, ...strategies],
      curves[0].map(({ runs }, at) => [
        runs,
        ...curves.map((curve) =>
          [curve[at].means, curve[at].standardErrors]
            .flatMap((each) => each?.[figure].toFixed(3) ?? [])
            .join(' ± '),
        ),
      ]),
    );
  print(
    options,
    { budget: curves[0].at(-1)!.runs, batch, repeats, ...Object.fromEntries(outcomes) },
    () =>
      paragraphs([
        [
          `Each is the mean of ${counted(repeats, 'campaign')}${repeats > 1 ? ' ± its standard error' : ''}.`,
        ],
        ...Object.keys(curves[0][0].means).map((figure) => [captions[figure], ...tableOf(figure)]),
      ]),
  );
}
