// How many (task, row) pairs it takes to recover four related signals, designed and at random.

import { Study } from '#loop';
import { dot, mean, Random, upTo } from '#numerics';
import { figure, withError } from '../support.js';
import { errorOf, overlappingSpikes, taskName, unitRows } from './simulation.js';

const [SIZE, TASKS, BATCH, BUDGET, GOAL] = [128, 4, 8, 400, 0.1];

function pairsNeeded(isDesigned: boolean, listed: number, noise: number, seed: number): number {
  const random = new Random('pairs', seed);
  const signals = overlappingSpikes(random, { size: SIZE, count: 8, share: 0.75, signals: TASKS });
  const tasks = upTo(TASKS).map(taskName);
  const rows = unitRows(random, listed || BUDGET, SIZE).toRows();
  const study = new Study({
    name: 'pairs',
    kind: 'linear',
    seed,
    dimension: SIZE,
    tasks,
    ...(listed > 0 && { candidates: rows.map((row) => ({ row })) }),
  });
  for (let done = 0; done < BUDGET; done += BATCH) {
    const chosen = isDesigned
      ? study.suggest({ count: BATCH }).trials
      : rows.slice(done, done + BATCH).map((row) => ({ row, task: tasks[random.index(TASKS)] }));
    study.observe(
      chosen.map(({ row, task }) => ({
        row,
        task,
        value:
          dot(Float64Array.from(row!), signals[tasks.indexOf(task!)]) + noise * random.normal(),
      })),
    );
    if (errorOf(study, signals) < GOAL) return done + BATCH;
  }
  return BUDGET;
}

export function tasksDesign(): void {
  console.log(
    `Measurements until the relative error is below ${GOAL}, with the default engine, over ten seeds.`,
  );
  console.table(
    [0, 2000].flatMap((listed) =>
      [0.01, 0.06].map((noise) => {
        const [designed, random] = [true, false].map((isDesigned) =>
          upTo(10).map((seed) => pairsNeeded(isDesigned, listed, noise, seed)),
        );
        return {
          rows: listed > 0 ? `${listed} listed` : 'free',
          noise,
          designed: withError(designed),
          random: withError(random),
          'fewer, %': figure(100 * (1 - mean(designed) / mean(random))),
        };
      }),
    ),
  );
}
