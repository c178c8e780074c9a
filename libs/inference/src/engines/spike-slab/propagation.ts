// Parallel EP under a spike-and-slab prior (Hernández-Lobato, Hernández-Lobato and Suárez, Mach. Learn. 99:437, 2015). The
// prior is not log-concave, so steps are damped in the moments, and a site that wants negative precision gets a little.

import { clamp, sum } from '#numerics';
import { type Conditional, conditionerOf } from '../../gaussian/conditional.js';
import type { Moments } from '../../gaussian/sites.js';
import { type Data, groupIndices, type Model, type Scale } from '../../model.js';
import { type Balance, logStep } from '../../scale-step.js';
import type { Support, Tilted } from './support.js';

/** A site's variance stays between these multiples of the cavity's or the slab's. */
const [NARROWEST, WIDEST] = [1e-7, 30];
const FIRST_STEP = 0.7;
const LEAST_STEP = 0.1;
/** In standard deviations, and as a fraction of a scale. */
const TOLERANCE = 0.002;
/** EP can circle a fixed point for ever. So near, it makes no difference. */
const TOLERANCE_WHEN_STALLED = 0.1;
const FEWEST_SWEEPS = 16;

export interface Propagation {
  readonly model: Model;
  readonly tasks: readonly Data[];
  /** Each group's standard deviation of the slab. */
  readonly slabs: readonly Scale[];
  readonly support: Pick<Support, 'tilt'>;
  readonly maxSweeps: number;
}

export interface Propagated {
  /** For each task. */
  readonly sites: readonly Moments[];
  readonly marginals: readonly Conditional[];
  readonly tilted: readonly Tilted[];
  readonly noise: number;
  readonly slabs: readonly number[];
  readonly iterations: number;
  readonly converged: boolean;
}

export function propagate(
  { model, tasks, slabs: scales, support, maxSweeps }: Propagation,
  first: Float64Array,
): Propagated {
  const groups = groupIndices(model);
  const conditioners = tasks.map(conditionerOf);
  const rowCount = sum(tasks.map(({ rows }) => rows.rows));
  let sites = tasks.map((): Moments => ({ mean: new Float64Array(first.length), variance: first }));
  let [noise, slabs] = [model.noise.guess, scales.map(({ guess }) => guess)];
  let [step, before] = [FIRST_STEP, Infinity];

  for (let iterations = 1; ; iterations++) {
    const marginals = sites.map(({ mean, variance }, t) => conditioners[t](variance, noise, mean));
    const variances = Float64Array.from(groups, (group) => slabs[group] ** 2);
    const tilted = support.tilt(marginals, variances);
    const noiseStep = logStep(model.noise, noise, {
      signal: sum(marginals.map(({ residualSquares }) => residualSquares)) / noise ** 2,
      freedom: rowCount - sum(marginals.map(({ determined }) => determined)),
    });
    const slabSteps = slabBalances(groups, marginals, tilted).map((balance, g) =>
      logStep(scales[g], slabs[g], balance),
    );
    const gap = Math.max(...tilted.map((own, t) => mismatch(marginals[t], own, variances)));
    const distance = Math.max(gap, ...[noiseStep, ...slabSteps].map(Math.abs));
    const isSettled = distance < TOLERANCE && iterations >= FEWEST_SWEEPS;
    const next = tilted.map((own, t) =>
      matchingSites(marginals[t], own, variances, tasks[t].rows.rows === 0 ? 1 : step),
    );
    if (isSettled || iterations >= maxSweeps)
      return {
        sites,
        marginals,
        tilted,
        noise,
        slabs,
        iterations,
        converged: distance < TOLERANCE_WHEN_STALLED,
      };

    // Scales that move before the sites have caught up with them run away.
    const gain = step / (1 + gap);
    [sites, noise] = [next, noise * Math.exp(gain * noiseStep)];
    slabs = slabs.map((slab, g) => slab * Math.exp(gain * slabSteps[g]));
    step = clamp(step * (distance > before ? 0.85 : 1.03), LEAST_STEP, FIRST_STEP);
    before = distance;
  }
}

/** Under any prior, the log evidence's derivative in the logarithm of a coefficient's scale is E[a·(quality − sparsity·a)]. */
function slabBalances(
  groups: readonly number[],
  cavities: readonly Conditional[],
  tilted: readonly Tilted[],
): Balance[] {
  const balances = Array.from({ length: groups.at(-1)! + 1 }, () => ({ signal: 0, freedom: 0 }));
  tilted.forEach(({ mean, variance, inclusion }, t) => {
    const { sparsities, qualities } = cavities[t];
    groups.forEach((group, j) => {
      const derivative =
        mean[j] * (qualities[j] - sparsities[j] * mean[j]) - sparsities[j] * variance[j];
      const freedom = Math.min(sparsities[j] * variance[j], inclusion[j]);
      balances[group].signal += derivative + freedom;
      balances[group].freedom += freedom;
    });
  });
  return balances;
}

/** The largest gap between a marginal and its tilted distribution, in standard deviations of the slab's posterior. */
function mismatch(
  { mean, variance, sparsities }: Conditional,
  tilted: Tilted,
  slabs: Float64Array,
): number {
  let worst = 0;
  slabs.forEach((slab, j) => {
    const resolution = slab / (1 + slab * sparsities[j]);
    const spread = Math.min(tilted.variance[j], widestOf(slab, sparsities[j]));
    const gap =
      Math.abs(tilted.mean[j] - mean[j]) + Math.abs(Math.sqrt(spread) - Math.sqrt(variance[j]));
    worst = Math.max(worst, gap / Math.sqrt(resolution));
  });
  return worst;
}

const widestOf = (slab: number, sparsity: number): number =>
  (WIDEST * slab) / (1 + WIDEST * slab * sparsity);

function matchingSites(
  marginal: Conditional,
  tilted: Tilted,
  slabs: Float64Array,
  step: number,
): Moments {
  const [mean, variance] = [new Float64Array(slabs.length), new Float64Array(slabs.length)];
  slabs.forEach((slab, j) => {
    const [sparsity, quality] = [marginal.sparsities[j], marginal.qualities[j]];
    const target = clamp(
      tilted.variance[j],
      (NARROWEST * slab) / (1 + slab * sparsity),
      widestOf(slab, sparsity),
    );
    const spread = marginal.variance[j] + step * (target - marginal.variance[j]);
    const centre = marginal.mean[j] + step * (tilted.mean[j] - marginal.mean[j]);
    variance[j] = 1 / Math.max(1 / spread - sparsity, 1 / (WIDEST * slab));
    mean[j] = centre + variance[j] * (sparsity * centre - quality);
  });
  return { mean, variance };
}
