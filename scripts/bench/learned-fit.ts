// A fit of 100 rows with the noise and the prior scales learned, beside scikit-learn's ARDRegression
// on the same rows. Our time runs from stored observations to the posterior.

import { fit, Ledger, observe, predict, readDefinition } from '#loop';
import { dot, type Matrix, median, Random, rootMeanSquare, selectBackend } from '#numerics';
import type { Candidate, Definition, Problem, RowProblem } from '#problems';
import { bestSeconds } from './measuring.js';
import { availableBackends, figure, peer, Unavailable } from './support.js';
import { labTable } from './tables.js';

const ROWS = 100;
const UNSEEN = 300;
const SEEDS = [0, 1, 2, 3, 4];

interface Family {
  readonly definition: Definition;
  /** The rows to fit, then the unseen ones. */
  draw(random: Random): (Candidate & { value: number })[];
}

/** Gaussian rows, ten coefficients of ±1, and noise of sd 0.3. */
function simulated(dimension: number): Family {
  const truth = new Float64Array(dimension).map((_, j) => (j < 10 ? (-1) ** j : 0));
  return {
    definition: readDefinition({ name: 'simulated', kind: 'linear', dimension }),
    draw: (random) =>
      Array.from({ length: ROWS + UNSEEN }, () => {
        const row = random.normals(dimension);
        return { row: [...row], value: dot(row, truth) + 0.3 * random.normal() };
      }),
  };
}

async function measured(name: string): Promise<Family[]> {
  try {
    const { definition: inferred, rows } = await labTable(name);
    const definition = readDefinition({ ...inferred, model: { engine: 'ep' } });
    return [{ definition, draw: (random) => random.shuffled(rows).slice(0, ROWS + UNSEEN) }];
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.log(error.message);
    return [];
  }
}

const columnsOf = (problem: Problem, candidates: readonly Candidate[]): Matrix =>
  (problem as RowProblem).modelFor([]).rowsOf(candidates);

function compare(family: Family, backends: readonly string[]): object[] {
  const samples = SEEDS.map((seed) => {
    const drawn = family.draw(new Random('learned-fit', seed));
    const ledger = new Ledger(family.definition);
    ledger.apply(observe(ledger, { observations: drawn.slice(0, ROWS) }).entry!);
    return { ledger, unseen: drawn.slice(ROWS) };
  });
  const errorOf = (predictions: number[][]): number =>
    median(
      predictions.map((means, k) =>
        rootMeanSquare(means.map((mean, i) => mean - samples[k].unseen[i].value)),
      ),
    );

  const ard = peer<{ seconds: number; predictions: number[] }[]>('ard', {
    problems: samples.map(({ ledger: { problem, observations }, unseen }) => ({
      rows: columnsOf(problem, observations).toRows(),
      values: observations.map(({ value }) => value),
      unseen: columnsOf(problem, unseen).toRows(),
    })),
  });
  const ardSeconds = ard && median(ard.map(({ seconds }) => seconds));

  return backends.map((backend) => {
    selectBackend(backend);
    const seconds = median(
      samples.map(({ ledger }) => bestSeconds(() => fit(ledger.snapshot()), 3)),
    );
    const means = samples.map(({ ledger, unseen }) =>
      predict(fit(ledger.snapshot()), { candidates: unseen }).predictions.map(({ mean }) => mean),
    );
    return {
      data: family.definition.name,
      columns: columnsOf(samples[0].ledger.problem, []).columns,
      backend,
      ms: figure(1000 * seconds),
      'ARD ms': figure(ardSeconds && 1000 * ardSeconds),
      'speed ÷ ARD': figure(ardSeconds && ardSeconds / seconds),
      'unseen RMSE': figure(errorOf(means)),
      "ARD's RMSE": figure(ard && errorOf(ard.map(({ predictions }) => predictions))),
    };
  });
}

export async function learnedFit(): Promise<void> {
  const backends = availableBackends();
  const families = [
    ...(await measured('arylation')),
    ...(await measured('buchwald')),
    simulated(200),
    simulated(650),
  ];
  console.table(families.flatMap((family) => compare(family, backends)));
}
