// Among all rows of unit length, the gain ½·log(1 + xᵀΣx/σ²) is largest at Σ's leading eigenvector
// (Seeger, JMLR 9:759, 2008, §7.3). That fails where coefficients are either zero or not. The eigenvector then rests on one
// doubtful coefficient, and asks one yes or no, whose answer is worth far less than the formula says. A row drawn as Σ·ξ, with ξ
// white, asks about all the doubtful ones at once.

import type { Posterior } from '#inference';
import {
  dot,
  leadingEigenpair,
  Matrix,
  norm,
  normalised,
  orthogonalise,
  placeOfLargest,
  type Random,
} from '#numerics';
import type { Choice } from './batch.js';
import { gainOf } from './outlook.js';

/** Two rows whose angle has a larger cosine than this say the same thing. */
const REPEAT_COSINE = 0.99;

/** A task's posterior, and its pending rows. */
export interface Outstanding {
  readonly posterior: Posterior;
  readonly pending: readonly Float64Array[];
  /** Whether the posterior only has the moments of one in which coefficients may be exactly zero. */
  readonly hasSpikes?: boolean;
}

/** The best `count` unit rows, each in the task that then has the most to gain. */
export function chooseFreeRows(
  tasks: readonly Outstanding[],
  count: number,
  random: Random,
): (Choice<Float64Array> & { readonly task: number })[] {
  const streams = tasks.map((task) => bestRows(task, random));
  const offers: (Choice<Float64Array> | undefined)[] = [];
  return Array.from({ length: count }, () => {
    // Rounding must not decide between tasks that are alike.
    const task = placeOfLargest(
      streams.map((stream, t) =>
        Math.round(1e6 * (offers[t] ??= stream.next().value).informationGain),
      ),
    );
    const choice = { ...offers[task]!, task };
    offers[task] = undefined;
    return choice;
  });
}

/**
 * When noise is high the best row may repeat an outstanding one; the best row at right angles to them all
 * is then taken, for as long as there is one.
 */
function* bestRows(
  { posterior, pending, hasSpikes }: Outstanding,
  random: Random,
): Generator<Choice<Float64Array>, never> {
  const dimension = posterior.mean.length;
  const outstanding: Float64Array[] = [];
  const span: Float64Array[] = [];
  function reserve(row: Float64Array): void {
    outstanding.push(row);
    const remainder = orthogonalise(row.slice(), span);
    if (norm(remainder) > 1e-6) span.push(normalised(remainder));
  }
  for (const row of pending) reserve(row);
  const bestRow = hasSpikes ? spreadRow : leadingRow;

  let belief = pending.length > 0 ? posterior.conditionedOn(Matrix.fromRows(pending)) : posterior;
  for (;;) {
    const leading = bestRow(belief, [], random);
    const repeats = outstanding.some((other) => Math.abs(dot(leading, other)) > REPEAT_COSINE);
    const row = repeats && span.length < dimension ? bestRow(belief, span, random) : leading;
    reserve(row);
    const rows = new Matrix(1, dimension, row);
    const variance = dot(belief.timesCovariance(rows).data, row);
    yield {
      candidate: row,
      informationGain: belief.gains?.(rows)[0] ?? gainOf(variance, belief.noise ** 2),
    };
    belief = belief.conditionedOn(rows);
  }
}

/** Σ·vector, less its parts along some orthonormal rows. */
const covarianceAvoiding =
  (posterior: Posterior, avoided: readonly Float64Array[]) =>
  (vector: Float64Array): Float64Array =>
    orthogonalise(posterior.timesCovariance(new Matrix(1, vector.length, vector)).data, avoided);

function leadingRow(
  posterior: Posterior,
  avoided: readonly Float64Array[],
  random: Random,
): Float64Array {
  const start = orthogonalise(random.normals(posterior.mean.length), avoided);
  return mostlyPositive(leadingEigenpair(covarianceAvoiding(posterior, avoided), start).vector);
}

function spreadRow(
  posterior: Posterior,
  avoided: readonly Float64Array[],
  random: Random,
): Float64Array {
  const start = orthogonalise(random.normals(posterior.mean.length), avoided);
  const row = covarianceAvoiding(posterior, avoided)(start);
  return mostlyPositive(normalised(norm(row) > 0 ? row : start));
}

/** Either sign is as good, and a mostly positive row is the easier one to realise. */
function mostlyPositive(row: Float64Array): Float64Array {
  const largest = row.reduce((best, entry) => (Math.abs(entry) > Math.abs(best) ? entry : best));
  return largest < 0 ? row.map((entry) => 0 - entry) : row;
}
