// The Gaussian model of mixed effects (Ciera, PhD thesis, Padua, 2010,
// chapters 5 to 7). A task's coefficients are β + b + c: the population's, its subject's, and its own within the subject.
// A subject's values have the covariance V = XΩXᵀ + (XΨXᵀ within each task) + σ²I about Xβ.

import {
  absorbRow,
  addScaled,
  Cholesky,
  dot,
  gram,
  joined,
  LOG_TWO_PI,
  Matrix,
  multiply,
  sum,
  transpose,
} from '#numerics';
import type { Findings } from '../../engine.js';
import { FactoredPosterior } from '../../gaussian/factored-posterior.js';
import type { Data } from '../../model.js';

export interface Components {
  readonly noise: number;
  /** The variances of β. */
  readonly population: Float64Array;
  /** Ω, the covariance of b. */
  readonly subject: Matrix;
  /** The variances Ψ of c, if tasks are nested. */
  readonly nested?: Float64Array;
}

export interface Subject extends Pick<Data, 'rows' | 'values'> {
  readonly count: number;
  /** The rows of each of its tasks, with zeros for those of the others. */
  readonly tasks: ReadonlyMap<string, Matrix>;
}

/** At most one row more than there are columns, with the same likelihood. */
function condensed({ rows, values }: Data): Data {
  const size = rows.columns + 1;
  if (rows.rows <= size) return { rows, values };
  const upper = new Matrix(size, size);
  values.forEach((value, i) => absorbRow(upper, Float64Array.of(...rows.row(i), value)));
  return {
    rows: Matrix.of(size, size - 1, (i, j) => upper.get(i, j)),
    values: new Float64Array(size).map((_, i) => upper.get(i, size - 1)),
  };
}

export function subjectOf(tasks: readonly (readonly [name: string, data: Data])[]): Subject {
  const parts = tasks.map(([, data]) => condensed(data));
  const values = joined(parts.map((part) => part.values));
  const rows = new Matrix(
    values.length,
    parts[0].rows.columns,
    joined(parts.map((part) => part.rows.data)),
  );
  let start = 0;
  const own = parts.map((part, t) => {
    const alone = new Matrix(rows.rows, rows.columns);
    alone.data.set(part.rows.data, start);
    start += part.rows.data.length;
    return [tasks[t][0], alone] as const;
  });
  return { rows, values, count: sum(tasks.map(([, data]) => data.rows.rows)), tasks: new Map(own) };
}

/** The derivative of the log evidence by a covariance is (signal − freedom)/2. */
export interface Slopes {
  readonly signal: Matrix;
  readonly freedom: Matrix;
}

export class MixedEffects {
  /** Of β, whose covariance is root·rootᵀ. */
  readonly mean: Float64Array;
  readonly root: Matrix;
  readonly logEvidence: number;
  /** For each subject: L·Lᵀ = V, (L⁻¹X)ᵀ, and L⁻¹(y − Xβ). */
  private readonly whitened: { factor: Cholesky; columns: Matrix; residual: Float64Array }[];

  constructor(
    private readonly subjects: readonly Subject[],
    private readonly components: Components,
  ) {
    const { noise, population, subject, nested } = components;
    const precision = new Matrix(population.length, population.length).addToDiagonal(
      population.map((variance) => 1 / variance),
    );
    const pull = new Float64Array(population.length);
    this.whitened = subjects.map(({ rows, values, tasks }) => {
      const covariance = multiply(multiply(rows, subject), transpose(rows)).addToDiagonal(
        noise ** 2,
      );
      for (const own of nested ? tasks.values() : [])
        addScaled(covariance.data, 1, gram(own.scaleColumns(nested!.map(Math.sqrt))).data);
      const factor = Cholesky.of(covariance);
      const [columns, residual] = [
        factor.whitenInPlace(rows.transposed()),
        factor.solveLower(values),
      ];
      addScaled(precision.data, 1, gram(columns).data);
      addScaled(pull, 1, columns.times(residual));
      return { factor, columns, residual };
    });
    const whole = Cholesky.of(precision);
    [this.mean, this.root] = [whole.solve(pull), whole.inverseRoot()];
    const terms = this.whitened.map(({ factor, columns, residual }, s) => {
      addScaled(residual, -1, columns.transposeTimes(this.mean));
      const { count } = subjects[s];
      const condensedAway = 2 * (count - residual.length) * Math.log(noise);
      return dot(residual, residual) + factor.logDeterminant() + count * LOG_TWO_PI + condensedAway;
    });
    const prior = population.map(
      (variance, j) => Math.log(variance) + this.mean[j] ** 2 / variance,
    );
    this.logEvidence = -(sum(terms) + sum(prior) + whole.logDeterminant()) / 2;
  }

  /** By Ω; or by Ψ, whose effects reach only the rows of one task. */
  slopes(level: 'subject' | 'nested'): Slopes {
    const size = this.mean.length;
    const [signal, freedom] = [new Matrix(size, size), new Matrix(size, size)];
    this.whitened.forEach(({ factor, columns, residual }, s) => {
      const explained = multiply(transpose(columns), this.root);
      const reached =
        level === 'subject'
          ? [columns]
          : Array.from(this.subjects[s].tasks.values(), (own) =>
              factor.whitenInPlace(own.transposed()),
            );
      for (const own of reached) {
        const pull = own.times(residual);
        pull.forEach((entry, j) => addScaled(signal.row(j), entry, pull));
        addScaled(freedom.data, 1, gram(own).data);
        addScaled(freedom.data, -1, gram(multiply(own, explained)).data);
      }
    });
    return { signal, freedom };
  }

  /** ‖y − fitted‖², with the effects of every level. */
  residualSquares(): number {
    const pulls = this.whitened.map(({ factor, residual }) => factor.solveUpper(residual));
    return this.components.noise ** 4 * sum(pulls.map((pull) => dot(pull, pull)));
  }

  /** Of a task of the subject at this place. Either may be new. */
  findings(place: number | undefined, task: string): Findings {
    const { noise, subject, nested } = this.components;
    const prior = Cholesky.of(subject.clone().addToDiagonal(nested ?? 0)).lower;
    if (place === undefined)
      return {
        posterior: FactoredPosterior.fromRoot(this.mean, noise, prior).plus(1, this.root),
        commonRoot: this.root,
      };
    const { factor, columns, residual } = this.whitened[place];
    // The covariance of b + c with the subject's whitened values.
    const cross = multiply(subject, columns);
    const own = nested && this.subjects[place].tasks.get(task);
    if (own)
      addScaled(cross.data, 1, factor.whitenInPlace(own.transposed()).scaleRows(nested).data);
    const mean = cross.times(residual).map((entry, j) => entry + this.mean[j]);
    const commonRoot = this.root.clone();
    addScaled(commonRoot.data, -1, multiply(cross, multiply(transpose(columns), this.root)).data);
    return {
      posterior: FactoredPosterior.fromRoot(mean, noise, prior).plus(-1, cross).plus(1, commonRoot),
      commonRoot,
    };
  }
}
