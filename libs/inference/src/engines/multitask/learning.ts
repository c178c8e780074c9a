// Tasks in a cluster share one prior variance for each coefficient (Ji, Dunson and Carin, IEEE Trans. Signal Process.
// 57:92, 2009; Lin and Ba, ICASSP 2024). EM alternates each task's shares in the clusters with their variances.

import { dot, LOG_TWO_PI, softmax, sum, upTo } from '#numerics';
import { firstClusters } from '../../clusters.js';
import type { Conditional } from '../../gaussian/conditional.js';
import type { Scale } from '../../model.js';
import { logStep } from '../../scale-step.js';

/** With the noise integrated out, all of a task's variances have one unknown factor, of mean 1: inverse gamma (2, 1). */
export const LEVEL = { shape: 2, rate: 1 };
/** All tasks are in one cluster for so many steps, which shows what each is like. */
const STEPS_TOGETHER = 8;
/** A task is not solved again for a cluster in which its share has fallen below this. */
const NEGLIGIBLE = 1e-30;
/** Of a coefficient's usual variance. */
const PRUNED_BELOW = 1e-5;
const TOLERANCE = 1e-3;

export type Solved = Omit<Conditional, 'sparsities' | 'qualities' | 'logEvidence'>;

export interface Task<Result extends Solved = Solved> {
  readonly rowCount: number;
  /** Estimates that are made at one step share their random numbers. */
  solve(variances: Float64Array, noise: number, step: number): Result;
}

export interface Sharing<Result extends Solved = Solved> {
  readonly tasks: readonly Task<Result>[];
  readonly usual: Float64Array;
  readonly held: readonly boolean[];
  readonly noise: Scale;
  readonly isIntegrated: boolean;
}

export interface Shared {
  /** For each cluster. */
  readonly variances: readonly Float64Array[];
  /** For each task, its probability of being in each cluster. */
  readonly shares: readonly (readonly number[])[];
  readonly noise: number;
  readonly iterations: number;
  readonly converged: boolean;
}

/** The part of a task's log evidence that its misfit decides. */
export function misfitTerm(isIntegrated: boolean, rowCount: number, misfit: number): number {
  if (!isIntegrated) return -misfit / 2;
  return -(rowCount / 2 + LEVEL.shape) * Math.log1p(misfit / (2 * LEVEL.rate));
}

export function logEvidenceOf(isIntegrated: boolean, rowCount: number, solved: Solved): number {
  const normaliser = isIntegrated ? logGammaRatio(rowCount) : 0;
  const volume = (solved.logDeterminant + rowCount * LOG_TWO_PI) / 2;
  return misfitTerm(isIntegrated, rowCount, solved.misfit) + normaliser - volume;
}

/** log Γ(2 + n/2), by its recurrence. Γ(2) is 1. */
function logGammaRatio(rowCount: number): number {
  let total = rowCount % 2 === 1 ? Math.log(Math.sqrt(Math.PI) / 2) : 0;
  for (let x = LEVEL.shape + rowCount / 2 - 1; x > 1; x--) total += Math.log(x);
  return total;
}

/** The expected reciprocal of the task's factor. */
export function weightOf(isIntegrated: boolean, rowCount: number, misfit: number): number {
  return isIntegrated ? (rowCount + 2 * LEVEL.shape) / (misfit + 2 * LEVEL.rate) : 1;
}

/** One task under one cluster's variances. */
export interface Part<Result extends Solved = Solved> {
  readonly share: number;
  readonly rowCount: number;
  readonly solved: Result;
}

export function noiseStep(sharing: Sharing, parts: readonly Part[], noise: number): number {
  const total = (of: (part: Part) => number): number =>
    sum(parts.map((part) => part.share * of(part)));
  const signal = total(
    ({ rowCount, solved }) =>
      (weightOf(sharing.isIntegrated, rowCount, solved.misfit) * solved.residualSquares) /
      noise ** 2,
  );
  const freedom = total(({ rowCount, solved }) => rowCount - solved.determined);
  return logStep(sharing.noise, noise, { signal, freedom });
}

/** MacKay's update is far quicker than EM's own, but it divides by a difference, which must be exact. */
export function updatedVariances(
  { held, usual, isIntegrated }: Sharing,
  parts: readonly Part[],
  variances: Float64Array,
  isExact: boolean,
): Float64Array {
  const weights = parts.map(({ rowCount, solved }) =>
    weightOf(isIntegrated, rowCount, solved.misfit),
  );
  return variances.map((variance, j) => {
    if (held[j] || variance === 0) return variance;
    let [squares, left, count] = [0, 0, 0];
    for (let t = 0; t < parts.length; t++) {
      const { share, solved } = parts[t];
      squares += share * weights[t] * solved.mean[j] ** 2;
      left += share * solved.variance[j];
      count += share;
    }
    if (!isExact) return count > 0 ? (squares + left) / count : variance;
    const determined = count - left / variance;
    const next = determined > 1e-12 ? squares / determined : 0;
    return next < PRUNED_BELOW * usual[j] && determined < 1e-3 ? 0 : next;
  });
}

/** Each task's shares, from its log evidence under each cluster. A cluster weighs as much as its other tasks, and one more. */
export function sharesGiven(
  { tasks }: Sharing,
  evidences: readonly (readonly number[])[],
  before: Shared['shares'],
): number[][] {
  const counted = before.map((own, t) => own.map((share) => (tasks[t].rowCount > 0 ? share : 0)));
  const sizes = before[0].map((_, c) => sum(counted.map((own) => own[c])));
  return evidences.map((own, t) =>
    softmax(own.map((evidence, c) => evidence + Math.log1p(sizes[c] - counted[t][c]))),
  );
}

export function learnTogether(
  sharing: Sharing,
  { clusters, steps, isExact }: { clusters: number; steps: number; isExact: boolean },
): Shared & { readonly means: Float64Array[] } {
  const { tasks, usual, isIntegrated } = sharing;
  let variances = [usual];
  let shares = tasks.map(() => [1]);
  let noise = sharing.noise.guess;
  for (let step = 1; ; step++) {
    const [current, level] = [variances, noise];
    let solved = tasks.map((task, t) =>
      current.map((own, c) =>
        shares[t][c] < NEGLIGIBLE && step > 2 * STEPS_TOGETHER
          ? undefined
          : task.solve(own, level, step),
      ),
    );
    if (step === STEPS_TOGETHER && clusters > 1) {
      const profiles = solved.map(([own], t) =>
        tasks[t].rowCount > 0 ? own!.mean.map(Math.abs) : undefined,
      );
      shares = firstClusters(profiles, clusters);
      solved = solved.map(([own]) => upTo(clusters).map(() => own));
      variances = upTo(clusters).map(() => current[0]);
    } else if (step > STEPS_TOGETHER) {
      const evidences = solved.map((own, t) =>
        own.map((each) =>
          each ? logEvidenceOf(isIntegrated, tasks[t].rowCount, each) : -Infinity,
        ),
      );
      shares = sharesGiven(sharing, evidences, shares);
    }

    const parts = variances.map((_, c) =>
      tasks.flatMap(({ rowCount }, t) =>
        rowCount > 0 && solved[t][c]
          ? [{ share: shares[t][c], rowCount, solved: solved[t][c] }]
          : [],
      ),
    );
    const next = variances.map((own, c) => updatedVariances(sharing, parts[c], own, isExact));
    const change = noiseStep(sharing, parts.flat(), noise);
    const moved = Math.max(...next.map((own, c) => distance(own, variances[c])));
    const converged = step > STEPS_TOGETHER && Math.max(moved, Math.abs(change)) < TOLERANCE;
    if (converged || step >= steps) {
      const means = solved.map((own, t) =>
        usual.map((_, j) => sum(own.map((each, c) => shares[t][c] * (each?.mean[j] ?? 0)))),
      );
      return { variances, shares, noise, iterations: step, converged, means };
    }
    [variances, noise] = [next, noise * Math.exp(change)];
  }
}

/** Between two sets of standard deviations, as a fraction of their size. */
function distance(a: Float64Array, b: Float64Array): number {
  const gaps = a.map((entry, j) => Math.sqrt(entry) - Math.sqrt(b[j]));
  return Math.sqrt(dot(gaps, gaps) / (sum(b) || 1));
}
