// Gibbs sampling of each gene's parents. A gene has some slots, each empty or holding a parent, and a slot is redrawn
// among all genes at once, which swaps look-alike regulators freely (Wang et al., J. R. Stat. Soc. B 82:1273, 2020).
// A gene that regulates many is likelier to regulate one more. Edge probabilities average the conditional ones.

import { dot, Matrix, mean, type PlainMatrix, Random, rootMeanSquare, sum, upTo } from '#numerics';
import { denoised } from './denoise.js';
import type { Equation, Experiments, NetworkDraw } from './model.js';
import { type Additions, Regression, Regressors } from './regression.js';

const MOST_PARENTS = 10;
/** The prior's guesses, each with the weight of a few edges or measurements. */
const [USUAL_PARENTS, EFFECT_SD, NOISE_FREEDOM] = [2, 0.5, 4];
/** The genes that the guess at the parents counts for. */
const GUESS_WEIGHT = 3;
/** What a gene with no targets counts for, beside a target. */
const NEWCOMER = 0.5;
/** Of the typical gain. */
const GAIN_SPREAD = 0.5;
/** Of the typical change. It keeps exact data solvable. */
const LEAST_NOISE = 1e-4;

/** Means over the sweeps, with a row for each target and a column for each regulator. */
export interface EdgeTallies {
  readonly present: PlainMatrix;
  /** These are of present·effect and present·effect². */
  readonly effects: PlainMatrix;
  readonly squares: PlainMatrix;
}

export interface Chain {
  readonly draws: NetworkDraw[];
  readonly tallies: EdgeTallies;
}

export interface ChainRequest {
  readonly experiments: Experiments;
  readonly seed: string;
  readonly warmUp: number;
  readonly sweeps: number;
}

export function sampleNetwork({ experiments, seed, warmUp, sweeps }: ChainRequest): Chain {
  const sampler = new Sampler(experiments, new Random('network', seed));
  const size = experiments.changes.columns;
  const [present, effects, squares] = upTo(3).map(() => new Matrix(size, size));
  const tallies = { present, effects, squares };
  for (let sweep = 0; sweep < warmUp; sweep++) sampler.sweep();
  const draws = upTo(sweeps).map(() => sampler.sweep(tallies, 1 / sweeps));
  return { draws, tallies };
}

class Sampler {
  /** These have a row for each gene. */
  private readonly changes: Matrix;
  private readonly isSet: Matrix;
  private readonly pushes: Matrix;
  /** The genes, then a constant, and then the pushes on the gene in hand. */
  private readonly regressors: Regressors;
  /** The experiments that set each gene. */
  private readonly settings: number[][];
  private readonly equations: Equation[];
  private readonly targetCounts: Float64Array;
  private readonly typicalChange: number;
  private readonly typicalGain: number;
  private typicalNoise: number;
  private effectSd = EFFECT_SD;

  constructor(
    { changes, isSet, pushes }: Experiments,
    private readonly random: Random,
  ) {
    [this.changes, this.isSet, this.pushes] = [changes, isSet, pushes].map((each) =>
      Matrix.from(each).transposed(),
    );
    this.settings = this.isSet.toRows().map((row) => row.flatMap((set, e) => (set ? e : [])));
    this.regressors = new Regressors(changes.rows, changes.columns + 2);
    for (const gene of upTo(changes.columns)) this.regressors.replace(gene, this.changes.row(gene));
    this.regressors.replace(changes.columns, new Float64Array(changes.rows).fill(1));
    this.targetCounts = new Float64Array(changes.columns);
    this.typicalChange = (changes.rows > 0 && rootMeanSquare(changes.data)) || 0.05;
    const pushed = dot(pushes.data, pushes.data);
    this.typicalGain =
      (pushed > 0 && dot(pushes.data, changes.data) / pushed) || this.typicalChange;
    this.typicalNoise = this.typicalChange;
    this.equations = upTo(changes.columns).map(() => ({
      parents: [],
      effects: [],
      offset: 0,
      gain: this.typicalGain,
      noise: this.typicalNoise,
    }));
  }

  sweep(tallies?: EdgeTallies, weight: number = 0): NetworkDraw {
    const { equations, random } = this;
    for (const gene of random.shuffled(upTo(equations.length))) this.redraw(gene, tallies, weight);
    const effects = equations.flatMap((equation) => equation.effects);
    this.effectSd = Math.sqrt(
      (sum(effects.map((effect) => effect * effect)) + 10 * EFFECT_SD ** 2) / (effects.length + 10),
    );
    if (this.changes.columns > 1)
      this.typicalNoise = Math.max(
        1 / Math.sqrt(mean(equations.map(({ noise }) => noise ** -2))),
        LEAST_NOISE * this.typicalChange,
      );
    return [...equations];
  }

  private redraw(gene: number, tallies: EdgeTallies | undefined, weight: number): void {
    const { equations, targetCounts, random, typicalGain } = this;
    const [changes, isSet, pushes] = [
      this.changes.row(gene),
      this.isSet.row(gene),
      this.pushes.row(gene),
    ];
    const old = equations[gene];
    const size = equations.length;
    const own = [size, size + 1];
    const leftOut = this.settings[gene];
    this.regressors.replace(size + 1, pushes);
    const priorPrecisions = new Float64Array(size + 2).fill(this.effectSd ** -2);
    priorPrecisions.set([this.typicalChange ** -2, (GAIN_SPREAD * typicalGain) ** -2], size);
    const target = changes.map((change, e) => (1 - isSet[e]) * (change - typicalGain * pushes[e]));
    const regression = new Regression(this.regressors, {
      target,
      leftOut,
      noise: old.noise,
      priorPrecisions,
    });

    for (const parent of old.parents) targetCounts[parent]--;
    const edgeCount = sum(targetCounts);
    const filled =
      Math.min(
        (edgeCount + USUAL_PARENTS * GUESS_WEIGHT) / (size - 1 + GUESS_WEIGHT),
        (size - 1) / 2,
        MOST_PARENTS / 2,
      ) / MOST_PARENTS;
    const total = edgeCount - targetCounts[gene] + NEWCOMER * (size - 1);
    const logPriors = targetCounts.map((count) =>
      Math.log(((filled / (1 - filled)) * (count + NEWCOMER)) / total),
    );
    logPriors[gene] = -Infinity;

    const slots = random.shuffled(upTo(MOST_PARENTS).map((slot) => old.parents.at(slot) ?? -1));
    let offer: Offer | undefined;
    for (let slot = 0; slot < MOST_PARENTS; slot++) {
      if (!offer || slots[slot] >= 0) {
        const others = slots.filter((parent, at) => parent >= 0 && at !== slot);
        offer?.settle();
        offer = new Offer(
          regression.additions([...own, ...others]),
          logPriors,
          others,
          gene,
          tallies,
          weight,
        );
      }
      slots[slot] = offer.take(random);
      if (slots[slot] < 0) continue;
      offer.settle();
      offer = undefined;
    }
    offer?.settle();

    const parents = slots.filter((parent) => parent >= 0);
    for (const parent of parents) targetCounts[parent]++;
    const {
      coefficients: [offset, gain, ...effects],
      squares,
    } = regression.draw([...own, ...parents], random);
    const noise = Math.sqrt(
      (squares + NOISE_FREEDOM * this.typicalNoise ** 2) /
        random.chiSquared(NOISE_FREEDOM + isSet.length - leftOut.length),
    );
    equations[gene] = { parents, effects, offset, gain: typicalGain + gain, noise };

    const centred = changes.map((change) => change - offset);
    const clean = denoised(centred, noise);
    this.regressors.replace(
      gene,
      clean.map((change, e) => (isSet[e] ? centred[e] : change)),
    );
  }
}

/** What may fill a slot, given the others. It serves for as long as slots stay empty. */
class Offer {
  private readonly chances: Float64Array;
  private uses = 0;

  constructor(
    private readonly additions: Additions,
    logPriors: Float64Array,
    others: readonly number[],
    private readonly gene: number,
    private readonly tallies: EdgeTallies | undefined,
    private readonly weight: number,
  ) {
    const chances = additions.logFactors.subarray(0, logPriors.length);
    let [largest, total] = [0, 0];
    for (const other of others) chances[other] = -Infinity;
    for (let j = 0; j < chances.length; j++)
      largest = Math.max(largest, (chances[j] += logPriors[j]));
    for (let j = 0; j < chances.length; j++) total += chances[j] = Math.exp(chances[j] - largest);
    total += Math.exp(-largest);
    for (let j = 0; j < chances.length; j++) chances[j] /= total;
    this.chances = chances;
  }

  /** A gene, or −1. */
  take(random: Random): number {
    this.uses++;
    let left = random.uniform();
    for (let j = 0; j < this.chances.length; j++) if ((left -= this.chances[j]) < 0) return j;
    return -1;
  }

  settle(): void {
    const {
      tallies,
      chances,
      additions: { means, precisions },
    } = this;
    if (!tallies) return;
    for (let j = 0, at = this.gene * chances.length; j < chances.length; j++, at++) {
      const share = this.uses * this.weight * chances[j];
      tallies.present.data[at] += share;
      tallies.effects.data[at] += share * means[j];
      tallies.squares.data[at] += share * (means[j] ** 2 + 1 / precisions[j]);
    }
  }
}
