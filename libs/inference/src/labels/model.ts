// Items with sparse features, of which some have a label: a yes or no through a link, or a number with noise. The latent
// value is linear in the features, or a Gaussian process on them. Feature 0 is 1 in every item, and is the intercept's.

import type { PlainMatrix } from '#numerics';
import type { SparseMatrix } from '#operators';
import type { Moments } from '../gaussian/sites.js';
import type { Scale } from '../model.js';
import type { labelLinks } from './links.js';

export type KernelName = 'rbf' | 'matern';

export interface LabelModel {
  /** Absent for numbers. */
  readonly link?: keyof typeof labelLinks;
  readonly noise: Scale;
  readonly prior: 'gaussian' | 'laplace';
  /** Of each weight, or of the process. */
  readonly scale: Scale;
  readonly interceptSd: number;
  readonly kernel?: { readonly name: KernelName; readonly length: Scale };
  readonly engine?: 'ep' | 'double-loop';
}

export interface Labels {
  readonly rows: SparseMatrix;
  /** Numbers, or ±1. */
  readonly values: Float64Array;
}

/** The weights of the features that some labelled item has: Σ = diag(diagonal) + sign·factor·factorᵀ. */
export interface Weights {
  readonly columns: Int32Array;
  readonly mean: Float64Array;
  readonly diagonal: Float64Array;
  readonly factor: PlainMatrix;
  readonly sign: 1 | -1;
  /** Of each other weight. */
  readonly priorVariance: number;
}

/** With A = K + the sites' variances = L·Lᵀ: pull = A⁻¹·site means, and root = L⁻ᵀ. */
export interface Expansion {
  readonly rows: SparseMatrix;
  readonly length: number;
  readonly pull: Float64Array;
  readonly root: PlainMatrix;
}

/** Plain data. It has either weights or an expansion. */
export interface LabelFit {
  readonly model: LabelModel;
  readonly engine: 'ep' | 'double-loop';
  readonly scale: number;
  readonly noise: number;
  /** Of Student's t, for a learned noise. */
  readonly freedom: number;
  readonly converged: boolean;
  readonly iterations: number;
  /** Each labelled item's latent value, given all the other labels. */
  readonly heldOut?: Moments;
  readonly weights?: Weights;
  readonly expansion?: Expansion;
}
