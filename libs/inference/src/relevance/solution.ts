// The Gaussian linear model on a few columns Φ, which every engine of this family rests on (Tipping, JMLR 1:211, 2001).
// Prior precisions A are in units of the noise's, so that Σ = (A + ΦᵀBΦ)⁻¹ does not depend on it. Several outputs share Σ, and
// have the noise covariance Ω (Ha and Zhang, "Fast multi-output relevance vector regression", 2019). Yes or no is fitted at its mode, where Ω = 1.

import {
  addScaled,
  Cholesky,
  dot,
  gram,
  LOG_TWO_PI,
  Matrix,
  multiply,
  sigmoid,
  softplus,
  sum,
  transpose,
} from '#numerics';
import type { Scale } from '../model.js';

const MOST_NEWTON_STEPS = 30;
const LEAST_WEIGHT = 1e-9;

export interface Targets {
  /** A column for each output. Yes and no are 1 and 0. */
  readonly values: Matrix;
  readonly isBinary: boolean;
  readonly noise: Scale;
}

/** A diagonal, or a whole matrix. */
export type PriorPrecision = Float64Array | Matrix;

export interface Solution {
  readonly design: Matrix;
  /** A row for each column of Φ. */
  readonly mean: Matrix;
  /** Σ = root·rootᵀ */
  readonly root: Matrix;
  /** B, where it is not 1. */
  readonly weights?: Float64Array;
  /** C⁻¹T = B·residuals, where C = B⁻¹ + ΦA⁻¹Φᵀ. */
  readonly pulls: Matrix;
  /** TᵀC⁻¹T */
  readonly misfit: Matrix;
  readonly noise: Matrix;
  readonly logEvidence: number;
  /** With the noise's own prior. */
  readonly objective: number;
}

export const logChance = (isYes: number, f: number): number => -softplus((1 - 2 * isYes) * f);

/** The measurements that a learned noise's guess counts for. */
const guessWeight = ({ spread }: Scale): number => 1 / (2 * spread ** 2);

/** The likeliest Ω. */
export function noiseFrom(
  { values, isBinary, noise }: Targets,
  misfit: Matrix,
  count: number = values.rows,
): Matrix {
  const size = values.columns;
  if (isBinary || noise.spread === 0)
    return new Matrix(size, size).addToDiagonal(isBinary ? 1 : noise.guess ** 2);
  const weight = guessWeight(noise);
  return new Matrix(
    size,
    size,
    misfit.data.map((entry) => entry / (count + weight)),
  ).addToDiagonal((weight * noise.guess ** 2) / (count + weight));
}

const timesPrior = (prior: PriorPrecision, mean: Matrix): Matrix =>
  prior instanceof Matrix ? multiply(prior, mean) : mean.scaleRows(prior);

function precisionOf(design: Matrix, prior: PriorPrecision, weights?: Float64Array): Cholesky {
  const precision = gram(transpose(weights ? design.scaleRows(weights.map(Math.sqrt)) : design));
  if (prior instanceof Matrix) addScaled(precision.data, 1, prior.data);
  return Cholesky.of(prior instanceof Matrix ? precision : precision.addToDiagonal(prior));
}

export function solve(design: Matrix, prior: PriorPrecision, targets: Targets): Solution {
  const priorDeterminant =
    prior instanceof Matrix ? Cholesky.of(prior).logDeterminant() : sum(prior.map(Math.log));
  if (targets.isBinary) return atMode(design, prior, targets.values.data, priorDeterminant);
  const { values, noise: scale } = targets;
  const factor = precisionOf(design, prior);
  const root = factor.inverseRoot();
  const mean = multiply(root, multiply(transpose(root), multiply(transpose(design), values)));
  const pulls = values.clone();
  addScaled(pulls.data, -1, multiply(design, mean).data);
  const misfit = gram(transpose(pulls));
  addScaled(misfit.data, 1, multiply(transpose(mean), timesPrior(prior, mean)).data);

  const noise = noiseFrom(targets, misfit);
  const noiseFactor = Cholesky.of(noise);
  const [inverse, logNoise] = [noiseFactor.inverse(), noiseFactor.logDeterminant()];
  const logEvidence =
    -(
      values.data.length * LOG_TWO_PI +
      values.rows * logNoise +
      values.columns * (factor.logDeterminant() - priorDeterminant) +
      dot(inverse.data, misfit.data)
    ) / 2;
  const strain =
    scale.spread && guessWeight(scale) * (logNoise + scale.guess ** 2 * sum(inverse.diagonal()));
  return {
    design,
    mean,
    root,
    pulls,
    misfit,
    noise,
    logEvidence,
    objective: logEvidence - strain / 2,
  };
}

/** Laplace's approximation, by damped Newton steps. */
function atMode(
  design: Matrix,
  prior: PriorPrecision,
  labels: Float64Array,
  priorDeterminant: number,
): Solution {
  const column = (vector: Float64Array): Matrix => new Matrix(vector.length, 1, vector);
  const heightAt = (point: Float64Array): number =>
    sum(design.times(point).map((f, i) => logChance(labels[i], f))) -
    dot(point, timesPrior(prior, column(point)).data) / 2;
  let mean: Float64Array = new Float64Array(design.columns);
  for (let step = 0, height = heightAt(mean); ; step++) {
    const chances = design.times(mean).map(sigmoid);
    const weights = chances.map((chance) => Math.max(chance * (1 - chance), LEAST_WEIGHT));
    const pulls = chances.map((chance, i) => labels[i] - chance);
    const gradient = design.transposeTimes(pulls);
    addScaled(gradient, -1, timesPrior(prior, column(mean)).data);
    const factor = precisionOf(design, prior, weights);
    const direction = factor.solve(gradient);
    if (dot(direction, gradient) < 1e-12 || step === MOST_NEWTON_STEPS) {
      const logEvidence = height - (factor.logDeterminant() - priorDeterminant) / 2;
      const one = column(Float64Array.of(1));
      return {
        design,
        mean: column(mean),
        root: factor.inverseRoot(),
        weights,
        pulls: column(pulls),
        misfit: one,
        noise: one,
        logEvidence,
        objective: logEvidence,
      };
    }
    const [from, floor] = [mean, height];
    for (let length = 1; length > 1e-4; length /= 2) {
      mean = from.map((entry, j) => entry + length * direction[j]);
      if ((height = heightAt(mean)) >= floor) break;
    }
  }
}

/** BΦ */
export const weightedDesign = ({ design, weights }: Solution): Matrix =>
  weights ? design.scaleRows(weights) : design;

/** For columns ψ outside the model, given as rows: s = ψᵀC⁻¹ψ, q = ψᵀC⁻¹T, and rootᵀΦᵀBψ. */
export function factorsOf(
  solution: Solution,
  columns: Matrix,
): { sparsities: Float64Array; qualities: Matrix; loadings: Matrix } {
  const loadings = multiply(multiply(columns, weightedDesign(solution)), solution.root);
  const sparsities = columns.rowSquaredNorms(solution.weights);
  addScaled(sparsities, -1, loadings.rowSquaredNorms());
  return { sparsities, qualities: multiply(columns, solution.pulls), loadings };
}

/** qΩ⁻¹qᵀ/V for each row q. */
export function standardSquares(rows: Matrix, noise: Matrix): Float64Array {
  if (noise.rows === 1) return rows.data.map((entry) => (entry * entry) / noise.data[0]);
  return Cholesky.of(noise)
    .whitenInPlace(rows.clone())
    .rowSquaredNorms()
    .map((squares) => squares / noise.rows);
}

/** ∂objective/∂Φ = C⁻¹TΩ⁻¹μᵀ − V·BΦΣ. At a mode, it leaves out how B moves. */
export function designGradient(solution: Solution): Matrix {
  const { pulls, noise, mean, root } = solution;
  const gradient = multiply(multiply(pulls, Cholesky.of(noise).inverse()), transpose(mean));
  addScaled(gradient.data, -noise.rows, multiply(weightedDesign(solution), gram(root)).data);
  return gradient;
}

/** γ = 1 − α·Σᵢᵢ: how far the data determine each weight. */
export const determinedOf = ({ root }: Solution, precisions: ArrayLike<number>): Float64Array =>
  root.rowSquaredNorms().map((variance, i) => Math.max(1 - precisions[i] * variance, 0));
