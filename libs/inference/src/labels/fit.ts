// Chooses the algebra that a set of labels can afford.

import { evenlySpread } from '#numerics';
import { priors } from '../potentials/registry.js';
import { byCovariance, byWeights, type Covariance, weightsGiven } from './approximations.js';
import { kernelOf } from './kernels.js';
import { fitLarge } from './large.js';
import type { LabelFit, LabelModel, Labels } from './model.js';
import { propagate } from './propagation.js';
import {
  denseOf,
  innerProducts,
  restricted,
  rowsAt,
  squaredDistances,
  usedColumns,
} from './rows.js';

/** For EP: the multiplications in a sweep, and the entries of the dense labelled rows. */
const [COSTLIEST_SWEEP, MOST_ENTRIES] = [2e9, 3e7];
/** A kernel's length is chosen on at most this many labels, from these multiples of its prior's spread. */
const LABELS_FOR_A_LENGTH = 300;
const LENGTH_STEPS = [0, -0.5, 0.5, -1, 1, -1.5, 1.5, -2, -2.5];

export function fitLabels(model: LabelModel, labels: Labels): LabelFit {
  if (model.kernel) return fitExpansion(model, labels);
  const columns = usedColumns(labels.rows);
  const { fit, result } = fitWeights(model, { ...labels, rows: restricted(labels.rows, columns) });
  return {
    ...fit,
    weights: { ...result, columns, priorVariance: priors[model.prior].variance * fit.scale ** 2 },
  };
}

function fitWeights(model: LabelModel, labels: Labels): { fit: LabelFit; result: Covariance } {
  const { rows, values } = labels;
  const [count, size] = [values.length, rows.columns];
  const isAmongLabels = model.prior === 'gaussian' && count < size;
  const cost = count * Math.min(count, size) * (isAmongLabels ? count : size);
  const isLarge = cost > COSTLIEST_SWEEP || count * size > MOST_ENTRIES;
  if (isLarge || (model.engine === 'double-loop' && count > 0 && size > 1))
    return fitLarge(model, labels);
  if (!isAmongLabels) return propagate(model, values, byWeights(denseOf(rows), model));

  const unit = innerProducts(rows, rows, new Float64Array(size).fill(1, 1));
  const { fit, result } = propagate(model, values, byCovariance(unit, model));
  const variances = new Float64Array(size).fill(fit.scale ** 2).with(0, model.interceptSd ** 2);
  return { fit, result: weightsGiven(denseOf(rows).transposed(), variances, result) };
}

function fitExpansion(model: LabelModel, labels: Labels): LabelFit {
  const length = likeliestLength(model, labels);
  const { rows, values } = labels;
  const { fit, result } = propagate(
    model,
    values,
    byCovariance(kernelOf(squaredDistances(rows, rows), model.kernel!.name, length), model),
  );
  return { ...fit, expansion: { rows, length, pull: result.pull, root: result.root } };
}

function likeliestLength(model: LabelModel, { rows, values }: Labels): number {
  const {
    name,
    length: { guess, spread },
  } = model.kernel!;
  if (spread === 0) return guess;
  const some = evenlySpread(values.length, LABELS_FOR_A_LENGTH);
  const distances = squaredDistances(rowsAt(rows, some), rowsAt(rows, some));
  const theirs = Float64Array.from(some, (i) => values[i]);
  const tried = LENGTH_STEPS.map((step) => {
    const length = guess * Math.exp(step * spread);
    const { fit, logEvidence } = propagate(
      model,
      theirs,
      byCovariance(kernelOf(distances, name, length), model),
    );
    const strain =
      model.scale.spread && Math.log(fit.scale / model.scale.guess) / model.scale.spread;
    return { length, score: logEvidence - (step ** 2 + strain ** 2) / 2 };
  });
  return tried.reduce((best, each) => (each.score > best.score ? each : best)).length;
}
