// What a fit believes about items. To this belief a "row" is one number: the item's index.

import { addScaled, Matrix, multiply, transpose } from '#numerics';
import { sparse, type SparseMatrix } from '#operators';
import type { Belief } from '../belief.js';
import { kernelOf } from './kernels.js';
import { labelLinks, labelNoise } from './links.js';
import type { Expansion, LabelFit, Weights } from './model.js';
import {
  innerProducts,
  restricted,
  rowCountOf,
  rowsAt,
  squaredDistances,
  squaredLengths,
  timesDense,
} from './rows.js';

/** The covariance of two items is base + sign·(the product of their workings). */
interface Form {
  readonly sign: number;
  readonly rowCost: number;
  means(rows: SparseMatrix): Float64Array;
  project(rows: SparseMatrix): { means: Float64Array; bases: Float64Array; workings: Matrix };
  base(a: SparseMatrix, b: SparseMatrix): Matrix;
}

export function labelBelief(
  fit: LabelFit,
  items: SparseMatrix,
): Belief & { allMeans(): Float64Array } {
  const form = fit.weights
    ? linearForm(fit.weights, items.columns)
    : kernelForm(fit, fit.expansion!);
  const link = fit.model.link && labelLinks[fit.model.link];
  return {
    rowCost: form.rowCost,
    allMeans: () => form.means(items),
    means: ({ data }) => form.means(rowsAt(items, data)),
    at(rows) {
      const { means, bases, workings } = form.project(rowsAt(items, rows.data));
      const variances = workings
        .rowSquaredNorms()
        .map((squares, i) => Math.max(bases[i] + form.sign * squares, 1e-14 * bases[i]));
      const noises = means.map((mean, i) =>
        link ? labelNoise(link, mean, variances[i]) : fit.noise ** 2,
      );
      return { rows, means, variances, noises, workings };
    },
    covariance(few, many) {
      const covariance = form.base(rowsAt(items, few.rows.data), rowsAt(items, many.rows.data));
      addScaled(covariance.data, form.sign, multiply(few.workings, transpose(many.workings)).data);
      return covariance;
    },
  };
}

function linearForm(
  { columns, mean, diagonal, factor, sign, priorVariance }: Weights,
  size: number,
): Form {
  const [weights, variances] = [new Float64Array(size), new Float64Array(size).fill(priorVariance)];
  columns.forEach((column, j) => {
    weights[column] = mean[j];
    variances[column] = diagonal[j];
  });
  function means(rows: SparseMatrix): Float64Array {
    const values = new Float64Array(rowCountOf(rows));
    sparse(rows).apply(weights, values);
    return values;
  }
  return {
    sign,
    rowCost: factor.data.length,
    means,
    project: (rows) => ({
      means: means(rows),
      bases: squaredLengths(rows, variances),
      workings: timesDense(restricted(rows, columns), Matrix.from(factor)),
    }),
    base: (a, b) => innerProducts(a, b, variances),
  };
}

function kernelForm(
  { model, scale }: LabelFit,
  { rows: labelled, length, pull, root }: Expansion,
): Form {
  const base: Form['base'] = (a, b) =>
    kernelOf(
      squaredDistances(a, b),
      model.kernel!.name,
      length,
      scale ** 2,
      model.interceptSd ** 2,
    );
  return {
    sign: -1,
    rowCost: root.data.length,
    means: (rows) => base(rows, labelled).times(pull),
    project(rows) {
      const withLabels = base(rows, labelled);
      const bases = new Float64Array(withLabels.rows).fill(scale ** 2 + model.interceptSd ** 2);
      return {
        means: withLabels.times(pull),
        bases,
        workings: multiply(withLabels, Matrix.from(root)),
      };
    },
    base,
  };
}
