// What design needs of any posterior: the joint Gaussian of the responses of rows.

import { Matrix, multiply, placesByKey, transpose } from '#numerics';
import { remembering } from './remembering.js';
import type { Findings, Posterior } from './engine.js';

/** The noise-free responses of some rows. */
export interface Projection {
  readonly rows: Matrix;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** The variance of a measurement of each. */
  readonly noises: Float64Array;
  /** A row of the belief's own workings for each, from which it finds covariances. */
  readonly workings: Matrix;
}

export interface Belief {
  /** About how many operations it takes to project one row. */
  readonly rowCost: number;
  means(rows: Matrix): Float64Array;
  at(rows: Matrix): Projection;
  /** With a row for each of `few`. It is quickest when `many` is the larger, or is used again. */
  covariance(few: Projection, many: Projection): Matrix;
  /** Given where variances are estimates, from which no exact change may be subtracted. */
  readonly conditionedOn?: (rows: Matrix) => Belief;
}

/** Under a mixture: the noise at which a Gaussian of the same variance would have the mixture's gain. */
function noisesOf(
  { gains, noise }: Posterior,
  rows: Matrix,
  variances: Float64Array,
): Float64Array {
  if (!gains) return variances.map(() => noise ** 2);
  return gains(rows).map((gain, i) =>
    Math.max(variances[i] / Math.expm1(2 * gain) || 0, noise ** 2),
  );
}

/** The belief that a posterior over coefficients implies. */
export function linearBelief(posterior: Posterior): Belief {
  const means = (rows: Matrix): Float64Array => rows.times(posterior.mean);
  return {
    rowCost: posterior.mean.length ** 2,
    means,
    at(rows) {
      const variances = posterior.rowVariances(rows);
      const noises = noisesOf(posterior, rows, variances);
      return { rows, means: means(rows), variances, noises, workings: new Matrix(rows.rows, 0) };
    },
    covariance: ({ rows: few }, { rows: many }) =>
      few.rows <= many.rows
        ? multiply(posterior.timesCovariance(few), transpose(many))
        : multiply(few, transpose(posterior.timesCovariance(many))),
    ...(posterior.sampled && {
      conditionedOn: (rows) => linearBelief(posterior.conditionedOn(rows)),
    }),
  };
}

/** A belief about several tasks. Each row ends with the number of its task. */
export function beliefOfTasks(dimension: number, findingsOf: (task: number) => Findings): Belief {
  const grouped = remembering((all: Matrix) =>
    Array.from(placesByKey(all.columnsAt([dimension]).data), ([task, places]) => ({
      task,
      places,
      rows: Matrix.fromRows(
        places.map((i) => all.row(i).subarray(0, dimension)),
        dimension,
      ),
    })),
  );

  function gathered(
    all: Matrix,
    of: (posterior: Posterior, rows: Matrix, places: number[]) => Float64Array,
  ): Float64Array {
    const result = new Float64Array(all.rows);
    for (const { task, places, rows } of grouped(all))
      of(findingsOf(task).posterior, rows, places).forEach(
        (value, k) => (result[places[k]] = value),
      );
    return result;
  }
  const means = (all: Matrix): Float64Array => gathered(all, ({ mean }, rows) => rows.times(mean));

  return {
    rowCost: dimension ** 2,
    means,
    at(all) {
      const variances = gathered(all, (posterior, rows) => posterior.rowVariances(rows));
      const noises = gathered(all, (posterior, rows, places) =>
        noisesOf(
          posterior,
          rows,
          Float64Array.from(places, (i) => variances[i]),
        ),
      );
      return { rows: all, means: means(all), variances, noises, workings: new Matrix(all.rows, 0) };
    },
    covariance(few, many) {
      const result = new Matrix(few.rows.rows, many.rows.rows);
      for (const a of grouped(few.rows)) {
        const { posterior, commonRoot } = findingsOf(a.task);
        const common = commonRoot && multiply(a.rows, commonRoot);
        for (const b of grouped(many.rows)) {
          const cross =
            a.task === b.task
              ? posterior.timesCovariance(a.rows)
              : common && multiply(common, transpose(findingsOf(b.task).commonRoot!));
          const block = cross && multiply(cross, transpose(b.rows));
          if (block)
            a.places.forEach((i, k) =>
              b.places.forEach((j, l) => result.set(i, j, block.get(k, l))),
            );
        }
      }
      return result;
    },
  };
}
