// Each aryl halide in turn is new, and the others are finished studies. How many runs reach its best 5% of yields?

import { readFileSync } from 'node:fs';
import { readStudy } from '#formats';
import { Study } from '#loop';
import { mean, Random, upTo } from '#numerics';
import { type FactorsDefinition, keyOf, type Settings } from '#problems';
import { dataFile, figure, withError } from '../support.js';

const [BEST_SHARE, BUDGET, COLD_SEEDS] = [0.05, 60, 6];

interface Run {
  readonly settings: Settings;
  readonly value: number;
}

const barOf = (runs: readonly Run[]): number =>
  runs.map(({ value }) => value).toSorted((a, b) => b - a)[Math.ceil(BEST_SHARE * runs.length) - 1];

function runsNeeded(
  definition: FactorsDefinition,
  own: readonly Run[],
  others: readonly (readonly Run[])[],
  seed: number,
): number {
  const study = new Study({
    ...definition,
    seed,
    candidates: own.map(({ settings }) => ({ settings })),
  });
  study.borrow(
    ...others.map((runs, t) => {
      const finished = new Study({ ...definition, name: `halide-${t}` });
      finished.observe(runs);
      return finished;
    }),
  );
  const yields = new Map(own.map((run) => [keyOf(run), run.value]));
  for (let count = 1; count < BUDGET; count++) {
    const [trial] = study.suggest().trials;
    const value = yields.get(keyOf(trial))!;
    if (value >= barOf(own)) return count;
    study.observe([{ trial: trial.id, value }]);
  }
  return BUDGET;
}

function byOthersMean(own: readonly Run[], others: readonly Run[]): number {
  const worthOf = (run: Run): number =>
    mean(others.filter((other) => keyOf(other) === keyOf(run)).map(({ value }) => value));
  const worths = new Map(own.map((run) => [run, worthOf(run)]));
  return (
    own
      .toSorted((a, b) => worths.get(b)! - worths.get(a)!)
      .findIndex(({ value }) => value >= barOf(own)) + 1
  );
}

function shuffled(runs: readonly Run[], random: Random): Run[] {
  const values = random.shuffled(runs.map(({ value }) => value));
  return runs.map(({ settings }, i) => ({ settings, value: values[i] }));
}

export async function tasksBorrowing(): Promise<void> {
  const table = await readStudy('new', readFileSync(dataFile('lab/buchwald.csv')), {
    response: ['yield'],
    task: 'aryl_halide',
    goal: 'optimize',
  });
  const halides = [...new Set(table.observations.map(({ task }) => task))].map((halide) =>
    table.observations
      .filter(({ task }) => task === halide)
      .map(({ settings, value }) => ({ settings: settings!, value: Number(value) })),
  );
  const definition = table.definition as FactorsDefinition;
  const counts = halides.map((own, h) => {
    const [others, random] = [halides.toSpliced(h, 1), new Random('shuffle', h)];
    const row = {
      borrowing: runsNeeded(definition, own, others, h),
      'from one': mean(
        [1, 5, 10].map((step) =>
          runsNeeded(definition, own, [halides[(h + step) % halides.length]], h),
        ),
      ),
      cold: mean(
        upTo(COLD_SEEDS).map((seed) => runsNeeded(definition, own, [], COLD_SEEDS * h + seed)),
      ),
      shuffled: runsNeeded(
        definition,
        own,
        others.map((runs) => shuffled(runs, random)),
        h,
      ),
      "the others' mean": byOthersMean(own, others.flat()),
      random: (own.length + 1) / (1 + own.filter(({ value }) => value >= barOf(own)).length),
    };
    console.error(
      `Halide ${h + 1} of ${halides.length}: ${Object.values(row).map(figure).join(', ')}`,
    );
    return row;
  });
  const names = Object.keys(counts[0]) as (keyof (typeof counts)[0])[];
  console.table([
    Object.fromEntries(names.map((name) => [name, withError(counts.map((row) => row[name]))])),
  ]);
}
