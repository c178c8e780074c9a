// The experiments of Nalci et al. and Fedorov et al.: 100 rows, and half-normal coefficients.

import { sparseNonNegative } from '#inference';
import { Matrix, mean, normalised, Random, upTo } from '#numerics';
import { figure, peer } from '../support.js';
import {
  errorOf,
  gaussianRows,
  measure,
  relativeError,
  sparseSignal,
  studyOf,
} from './simulation.js';

const NOISE = 1e-3;
const TRIALS = { usual: 40, sampled: 6 };

interface Draw {
  readonly rows: Matrix;
  readonly signal: Float64Array;
  readonly observations: ReturnType<typeof measure>;
}

function draws(count: number, size: number, rowsOf: (random: Random) => Matrix): Draw[] {
  return upTo(TRIALS.usual).map((seed) => {
    const random = new Random('non-negative', seed, size);
    const signal = sparseSignal(size, random.shuffled(upTo(size)).slice(0, count), () =>
      Math.abs(random.normal()),
    );
    const rows = rowsOf(random);
    return { rows, signal, observations: measure(random, rows, signal, NOISE) };
  });
}

const valuesOf = ({ observations }: Draw): Float64Array =>
  Float64Array.from(observations, ({ value }) => Number(value));
const meanSquare = (errors: readonly number[] | undefined): number | string =>
  figure(errors && mean(errors.map((error) => error ** 2)));

const rectified = (all: readonly Draw[], moments: string): number | string =>
  meanSquare(
    all.map(({ observations, signal }) =>
      errorOf(studyOf(observations, { engine: 'rectified', noise: NOISE, options: { moments } }), [
        signal,
      ]),
    ),
  );

const reweighted = (all: readonly Draw[], power: 1 | 2): number | string =>
  meanSquare(
    all.map((draw) =>
      relativeError(
        [
          sparseNonNegative(
            { rows: draw.rows, values: valuesOf(draw) },
            { guess: NOISE, spread: 0 },
            power,
          ).weights,
        ],
        [draw.signal],
      ),
    ),
  );

function leastNorm(all: readonly Draw[]): number | string {
  const found = peer<number[][]>('least_positive_norm', {
    noise: NOISE,
    problems: all.map((draw) => ({ rows: draw.rows.toRows(), values: [...valuesOf(draw)] })),
  });
  return meanSquare(
    found?.map((weights, i) => relativeError([Float64Array.from(weights)], [all[i].signal])),
  );
}

export function tasksNonNegative(): void {
  console.log('Normalised squared error, with 50 of 400 coefficients and Gaussian rows.');
  const all = draws(50, 400, (random) => gaussianRows(random, 100, 400, 0.1));
  console.table({
    diagonal: { ours: rectified(all, 'diagonal'), paper: 0.0313 },
    gamp: { ours: rectified(all, 'gamp'), paper: 0.0428 },
    lmmse: { ours: rectified(all, 'lmmse'), paper: 0.0488 },
    [`mcmc, the first ${TRIALS.sampled} draws`]: {
      ours: rectified(all.slice(0, TRIALS.sampled), 'mcmc'),
    },
    "ℓ₁, by SciPy's linear program": { ours: leastNorm(all), paper: 0.1439 },
  });
  console.log('Half-normal columns. The paper: rectified beats reweighting, which beats plain ℓ₁.');
  console.table(
    [200, 400, 800].map((size) => {
      const own = draws(50, size, (random) =>
        Matrix.fromRows(
          upTo(size).map(() => normalised(random.normals(100).map(Math.abs))),
        ).transposed(),
      ).slice(0, 15);
      return {
        columns: size,
        rectified: rectified(own, 'diagonal'),
        'nnls l2': reweighted(own, 2),
        'nnls l1': reweighted(own, 1),
        'plain ℓ₁': leastNorm(own),
      };
    }),
  );
}
