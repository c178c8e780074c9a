import type { LinearMap } from '#numerics';
import type { Operator } from '#operators';
import type { GaussianBound } from '../potentials/potential.js';

/** Potentials t(s/scale)/scale on the groups of s = B·u. */
export interface Term {
  readonly operator: Operator;
  /** The members of a group lie outputSize/groupSize apart. */
  readonly groupSize: number;
  readonly bound: GaussianBound;
  readonly scale: number;
  /** β, for each entry of s. */
  readonly tilt?: Float64Array;
}

/** values = X·u + N(0, noise²) */
export interface LinearData {
  readonly operator: Operator;
  readonly values: Float64Array;
  readonly noise: number;
}

/** The data's likelihood, times the terms' potentials. All vectors lie in one workspace. */
export interface OperatorModel {
  readonly size: number;
  /** Absent when the data enter through a term, as labels do. */
  readonly data?: LinearData & {
    /** The measurements that the values stand for, if they are more. */
    readonly count?: number;
  };
  readonly terms: readonly Term[];
  /** An approximate inverse of XᵀX/noise² + Σ BᵀΠB, given each term's precisions Π by group. */
  preconditioner(precisions: readonly Float64Array[]): LinearMap;
}
