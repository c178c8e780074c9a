// A Gaussian field over the coefficients, whose value g makes one present with the chance Φ(g) (Andersen, Winther and Hansen,
// NIPS 27, 2014). A smooth field makes patches. EP gives each coefficient a Gaussian site on the field.

import {
  addScaled,
  Cholesky,
  gram,
  Matrix,
  normalQuantile,
  normalTail,
  placeOfLargest,
  sigmoid,
  transpose,
} from '#numerics';
import { centredSites, type Moments, type Sites } from '../../gaussian/sites.js';

export const AMPLITUDE = 10;
/** Of the field's variance: what its root may leave out. */
const NEGLECTED = 1e-3;
const DAMPING = 0.5;

/** The mean at which a field makes this share of the coefficients present. */
export const levelFor = (share: number): number => normalQuantile(share) * Math.sqrt(1 + AMPLITUDE);

export const noSites = (size: number): Sites => centredSites(new Float64Array(size));

/** R, such that R·Rᵀ is a squared-exponential kernel on a grid, by Cholesky's method with pivots. */
export function fieldRoot([height, width]: readonly number[], length: number): Matrix {
  const left = new Float64Array(height * width).fill(AMPLITUDE);
  const columns: Float64Array[] = [];
  for (let pivot = 0; left[pivot] > NEGLECTED * AMPLITUDE; pivot = placeOfLargest(left)) {
    const at = pivot;
    const column = left.map((_, j) => {
      const square =
        (Math.floor(j / width) - Math.floor(at / width)) ** 2 + ((j % width) - (at % width)) ** 2;
      return AMPLITUDE * (square === 0 ? 1 : Math.exp(-square / (2 * length ** 2)));
    });
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    const size = Math.sqrt(column[pivot]);
    columns.push(column.map((entry) => entry / size));
    addScaled(
      left,
      -1,
      columns.at(-1)!.map((entry) => entry ** 2),
    );
  }
  return Matrix.fromRows(columns, left.length).transposed();
}

/** A Gaussian over u, in natural form. The field is its level plus R·u, and u is standard normal before any sites. */
export interface Information {
  readonly precision: Matrix;
  readonly shift: Float64Array;
}

export function informationIn(root: Matrix, { precision, shift }: Sites): Information {
  return {
    precision: gram(transpose(root.scaleRows(precision.map(Math.sqrt)))),
    shift: root.transposeTimes(shift),
  };
}

/** Of the field less its level, given these messages to u. */
export function fieldMoments(root: Matrix, messages: readonly Information[]): Moments {
  const { precision, shift } = combined(root.columns, messages);
  const factor = Cholesky.of(precision);
  return {
    mean: root.times(factor.solve(shift)),
    variance: factor.whitenInPlace(root.clone()).rowSquaredNorms(),
  };
}

/** The prior times some messages. */
export function combined(size: number, messages: readonly Information[]): Information {
  const whole = {
    precision: new Matrix(size, size).addToDiagonal(1),
    shift: new Float64Array(size),
  };
  for (const { precision, shift } of messages) {
    addScaled(whole.precision.data, 1, precision.data);
    addScaled(whole.shift, 1, shift);
  }
  return whole;
}

export interface Verdict {
  readonly inclusion: Float64Array;
  /** Of the task's Bayes factors under the field. */
  readonly logEvidence: number;
  /** Those that would match the moments. */
  readonly sites: Sites;
}

/** One task's Bayes factors against a field's moments, which hold the task's present sites. */
export function verdictOn(
  field: Moments,
  level: number,
  present: Sites,
  factors: Float64Array,
): Verdict {
  const [inclusion, sites] = [new Float64Array(factors.length), noSites(factors.length)];
  let logEvidence = 0;
  factors.forEach((factor, j) => {
    const variance =
      field.variance[j] / Math.max(1 - present.precision[j] * field.variance[j], 1e-6);
    const mean =
      field.mean[j] + variance * (present.precision[j] * field.mean[j] - present.shift[j]);
    const width = Math.sqrt(1 + variance);
    const height = (level + mean) / width;
    const [on, off] = [normalTail(-height), normalTail(height)];
    const chance = (inclusion[j] = sigmoid(on.logMass + factor - off.logMass));
    logEvidence +=
      chance > 0.5 ? on.logMass + factor - Math.log(chance) : off.logMass - Math.log1p(-chance);
    const slope = (chance * (on.excess - height) - (1 - chance) * (off.excess + height)) / width;
    const curvature = Math.max(slope * (slope + height / width), 0);
    sites.precision[j] = curvature / (1 - variance * curvature);
    sites.shift[j] = slope + sites.precision[j] * (mean + variance * slope);
  });
  return { inclusion, logEvidence, sites };
}

/** Moves sites part of the way to a share of others, in place. */
export function moveSites(sites: Sites, target: Sites, share: number = 1): void {
  for (const part of ['precision', 'shift'] as const)
    sites[part].forEach(
      (entry, j) => (sites[part][j] += DAMPING * (share * target[part][j] - entry)),
    );
}
