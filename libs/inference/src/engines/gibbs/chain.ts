// A blocked Gibbs sampler for priors that are scale mixtures of Gaussians (Park and Casella, JASA
// 103:681, 2008). Given each coefficient's precision the model is Gaussian, so the coefficients are
// drawn together, and a learned scale takes a Metropolis step with the coefficients integrated out.

import { dot, type Random, sum } from '#numerics';
import { centredSites } from '../../gaussian/sites.js';
import type { Solution, Solver } from '../../gaussian/solver.js';
import { groupIndices, type Model, scalesOf, withinReach } from '../../model.js';
import { priors } from '../../potentials/registry.js';

const TARGET_ACCEPTANCE = 0.44;
const ADAPTATION_RATE = 0.1;

interface Conditional {
  readonly solution: Solution;
  /** log p(values, log scales | precisions), up to a constant. */
  readonly logDensity: number;
}

export class Chain {
  /** The noise, then each group's scale. */
  scales: Float64Array;
  /** For coefficient/scale. */
  private precisions: Float64Array;
  private readonly groupOf: number[];
  private readonly learned: number[];
  private readonly strides: Float64Array;
  private steps = 0;

  constructor(
    private readonly model: Model,
    private readonly solver: Solver,
    private readonly random: Random,
    start: readonly number[] | undefined,
  ) {
    const scales = scalesOf(model);
    this.scales = Float64Array.from(scales, (scale, i) =>
      withinReach(scale, start?.[i] ?? scale.guess),
    );
    this.groupOf = groupIndices(model);
    this.precisions = new Float64Array(this.groupOf.length).fill(1);
    this.learned = scales.flatMap(({ spread }, i) => (spread > 0 ? [i] : []));
    this.strides = new Float64Array(scales.length).fill(0.5);
  }

  /** Advances the chain, and returns the Gaussian from which the coefficients were drawn. */
  step(adapting: boolean): Solution {
    const { solution } = this.moveOneScale(this.conditionalAt(this.scales), adapting);
    this.precisions = solution.draw(this.random).map((coefficient, j) => {
      const group = this.groupOf[j];
      const { drawPrecision } = priors[this.model.groups[group].type];
      return drawPrecision!(coefficient / this.scales[group + 1], this.random);
    });
    return solution;
  }

  private moveOneScale(current: Conditional, adapting: boolean): Conditional {
    if (this.learned.length === 0) return current;
    const index = this.learned[this.steps++ % this.learned.length];
    const value = this.scales[index] * Math.exp(this.strides[index] * this.random.normal());
    if (withinReach(scalesOf(this.model)[index], value) !== value) return current;
    const scales = this.scales.with(index, value);
    const proposed = this.conditionalAt(scales);
    const accepted = Math.log(this.random.uniform()) < proposed.logDensity - current.logDensity;
    if (adapting)
      this.strides[index] *= Math.exp(ADAPTATION_RATE * (Number(accepted) - TARGET_ACCEPTANCE));
    if (!accepted) return current;
    this.scales = scales;
    return proposed;
  }

  private conditionalAt(scales: Float64Array): Conditional {
    const precision = this.precisions.map((entry, j) => entry / scales[this.groupOf[j] + 1] ** 2);
    const solution = this.solver.solve(centredSites(precision), scales[0]);
    const { mean, logLikelihood, logDeterminant } = solution;
    const penalty = dot(
      mean,
      mean.map((entry, j) => entry * precision[j]),
    );
    const scalePenalties = scalesOf(this.model).map(({ guess, spread }, i) =>
      spread > 0 ? (Math.log(scales[i] / guess) / spread) ** 2 : 0,
    );
    const logOccam = sum(precision.map(Math.log)) - logDeterminant;
    return { solution, logDensity: logLikelihood + (logOccam - penalty - sum(scalePenalties)) / 2 };
  }
}
