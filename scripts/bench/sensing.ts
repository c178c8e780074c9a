// Simulated compressive sensing, after Seeger, JMLR 9:759 (2008), §7.3: 512 unknowns, twenty of them
// ±1, noise of sd 0.005, and 40 random unit rows before any is designed.

import { Study } from '#loop';
import { dot, median, norm, normalised, Random } from '#numerics';
import { figure } from './support.js';

const DIMENSION = 512;
const NOISE = 0.005;
const RANDOM_START = 40;
const CHECKPOINTS = [60, 70, 80, 90, 110, 140];
const SEEDS = 11;

function errorsOf(seed: number, designed: boolean, given: boolean): number[] {
  const random = new Random('sensing', seed);
  const truth = new Float64Array(DIMENSION);
  for (const j of random.shuffled([...truth.keys()]).slice(0, 20))
    truth[j] = random.uniform() < 0.5 ? -1 : 1;
  const model = given ? ({ noise: NOISE, prior: { type: 'laplace', rate: 30 } } as const) : {};
  const study = new Study({ name: 'spikes', kind: 'linear', dimension: DIMENSION, seed, model });

  let count = 0;
  return CHECKPOINTS.map((checkpoint) => {
    for (; count < checkpoint; count++) {
      const row =
        designed && count >= RANDOM_START
          ? study.suggest().trials[0].row!
          : [...normalised(random.normals(DIMENSION))];
      study.observe([{ row, value: dot(Float64Array.from(row), truth) + NOISE * random.normal() }]);
    }
    return (
      norm(Float64Array.from(study.posterior().coefficients, ({ mean }, j) => mean - truth[j])) /
      norm(truth)
    );
  });
}

export function sensing(): void {
  console.log(`Median relative error over ${SEEDS} signals, by number of rows.`);
  const rows = [true, false].flatMap((given) =>
    [true, false].map((designed) => {
      const runs = Array.from({ length: SEEDS }, (_, seed) => errorsOf(seed, designed, given));
      return {
        'noise and rate': given ? 'given' : 'learned',
        rows: designed ? 'designed' : 'random',
        ...Object.fromEntries(
          CHECKPOINTS.map((count, at) => [
            `at ${count}`,
            figure(median(runs.map((run) => run[at]))),
          ]),
        ),
      };
    }),
  );
  console.table(rows);
}
