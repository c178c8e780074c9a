import { known } from '#inference';
import { joined, Matrix, Random } from '#numerics';
import { randomMatrix } from '../../../test/support/algebra.js';

export const modelOf = (size, type, scale, noise) => ({
  noise: typeof noise === 'number' ? known(noise) : noise,
  groups: [{ name: 'all', size, type, scale: typeof scale === 'number' ? known(scale) : scale }],
});

/** Simulated data in which every fourth coefficient is 1. */
export function sparseData(rowCount, size, noise, seed = 1) {
  const random = new Random(seed, rowCount, size);
  const rows = randomMatrix(random, rowCount, size);
  const truth = new Float64Array(size).map((_, j) => Number(j % 4 === 0));
  return { rows, values: rows.times(truth).map((value) => value + noise * random.normal()) };
}

export function fitWith(engine, model, data, options = {}) {
  const state = engine.fit(model, data, { random: new Random(1), maxIterations: 3000, ...options });
  const posterior = engine.findings(model, data, state)().posterior;
  const covariance = posterior.blockCovariance(0, data.rows.columns);
  return {
    state,
    posterior,
    covariance,
    mean: posterior.mean,
    sd: posterior.variances().map(Math.sqrt),
  };
}

/** The largest difference in a mean, in sds, or in an sd, as a fraction. `scale` converts a's units to b's. */
export function disagreement(a, b, scale = 1) {
  const gaps = [...b.sd].flatMap((sd, j) => [
    (a.mean[j] * scale - b.mean[j]) / sd,
    (a.sd[j] * scale) / sd - 1,
  ]);
  return Math.max(...gaps.map(Math.abs));
}

/** Simulated Gaussian rows of each signal, apart and as the tasks of one set of data. */
export function tasksOf(signals, rowCount, noise, random) {
  const parts = signals.map((signal) => {
    const rows = randomMatrix(random, rowCount, signal.length);
    return { rows, values: rows.times(signal).map((value) => value + noise * random.normal()) };
  });
  const data = {
    rows: parts.map(({ rows }) => rows).reduce((a, b) => Matrix.stacked(a, b)),
    values: joined(parts.map(({ values }) => values)),
    tasks: {
      names: signals.map((_, t) => String(t)),
      ofRows: signals.flatMap((_, t) => Array(rowCount).fill(t)),
    },
  };
  return { parts, data };
}
