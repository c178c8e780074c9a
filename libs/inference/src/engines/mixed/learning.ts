// Each variance of the mixed model is a group's scale times a factor of the coefficient's own, and all are learned by MacKay's
// steps. Those that do nothing shrink, but never to zero, so they can still be explored. Correlations are then learned by EM.

import { addScaled, Matrix, multiply, sum, upTo } from '#numerics';
import {
  groupIndices,
  heldCoefficients,
  known,
  type Model,
  type Scale,
  usualVariances,
} from '../../model.js';
import { type Balance, logStep } from '../../scale-step.js';
import { type Components, MixedEffects, type Slopes, type Subject } from './effects.js';

const OWN: Scale = { guess: 1, spread: 1.2 };
const GROUP: Scale = { guess: 1, spread: 1.5 };
/** The two factors and the levels answer to the same evidence, so together they would overshoot. */
const STEP = 0.6;
const TOLERANCE = 0.005;
/** The independent effects count for this many subjects, which keeps the correlations of a few subjects modest. */
const PRIOR_SUBJECTS = 5;
const CORRELATION_STEPS = 40;

/** The variances of one level: population, subject or nested. */
class Level {
  private readonly groups: number[];
  private readonly groupFactors: number[];
  private readonly ownFactors: number[];

  constructor(
    model: Model,
    private readonly usual: Float64Array,
    private readonly fixed: readonly boolean[],
  ) {
    this.groups = groupIndices(model);
    this.groupFactors = model.groups.map(() => 1);
    this.ownFactors = this.groups.map(() => 1);
  }

  variances(): Float64Array {
    return this.usual.map(
      (usual, j) => usual * (this.groupFactors[this.groups[j]] * this.ownFactors[j]) ** 2,
    );
  }

  /** Gives the longest step that was wanted. */
  step(balances: readonly Balance[]): number {
    const free = upTo(balances.length).filter((j) => !this.fixed[j]);
    const totals = this.groupFactors.map((_, g) => {
      const own = free.filter((j) => this.groups[j] === g).map((j) => balances[j]);
      return {
        signal: sum(own.map(({ signal }) => signal)),
        freedom: sum(own.map(({ freedom }) => freedom)),
      };
    });
    const move = (factors: number[], at: number, scale: Scale, balance: Balance): number => {
      const step = logStep(scale, factors[at], balance);
      factors[at] *= Math.exp(STEP * step);
      return Math.abs(step);
    };
    return Math.max(
      ...totals.map((total, g) => move(this.groupFactors, g, GROUP, total)),
      ...balances.map((balance, j) =>
        move(this.ownFactors, j, this.fixed[j] ? known(1) : OWN, balance),
      ),
    );
  }
}

const balancesOf = ({ signal, freedom }: Slopes, variances: Float64Array): Balance[] =>
  Array.from(variances, (variance, j) => ({
    signal: variance * signal.get(j, j),
    freedom: variance * freedom.get(j, j),
  }));

const diagonalOf = (variances: Float64Array): Matrix =>
  new Matrix(variances.length, variances.length).addToDiagonal(variances);

export interface Learned {
  readonly components: Components;
  readonly logEvidence: number;
  readonly determined: number;
  readonly iterations: number;
  readonly converged: boolean;
}

export function learnComponents(
  model: Model,
  subjects: readonly Subject[],
  { correlated, nested, steps }: { correlated?: boolean; nested?: boolean; steps: number },
): Learned {
  const held = heldCoefficients(model);
  const usual = usualVariances(model).map((variance) => variance / (nested ? 3 : 2));
  const taskCount = sum(subjects.map(({ tasks }) => tasks.size));
  // A given prior says how large a coefficient is. How much tasks differ in it shows only when there are several.
  const levels = [true, subjects.length < 2, taskCount < 2].map(
    (keeps) =>
      new Level(
        model,
        usual,
        held.map((isHeld) => isHeld && keeps),
      ),
  );
  const count = sum(subjects.map((subject) => subject.count));
  let noise = model.noise.guess;
  let [covariance, settledAt]: [Matrix | undefined, number] = [undefined, Infinity];

  for (let iterations = 1; ; iterations++) {
    const [population, independent, inner] = levels.map((level) => level.variances());
    const subject: Matrix = covariance ?? diagonalOf(independent);
    const components = { noise, population, subject, ...(nested && { nested: inner }) };
    const effects = new MixedEffects(subjects, components);
    const slopes = effects.slopes('subject');
    const ofPopulation = Array.from(effects.root.rowSquaredNorms(), (left, j) => ({
      signal: effects.mean[j] ** 2 / population[j],
      freedom: 1 - left / population[j],
    }));
    const ofNested = nested ? balancesOf(effects.slopes('nested'), inner) : [];
    const determined =
      sum([...ofPopulation, ...ofNested].map(({ freedom }) => freedom)) +
      sum(subject.data.map((entry, k) => entry * slopes.freedom.data[k]));
    const change = logStep(model.noise, noise, {
      signal: effects.residualSquares() / noise ** 2,
      freedom: count - determined,
    });
    noise *= Math.exp(change);
    const moved = Math.max(
      Math.abs(change),
      levels[0].step(ofPopulation),
      covariance ? 0 : levels[1].step(balancesOf(slopes, independent)),
      nested ? levels[2].step(ofNested) : 0,
    );
    if (moved < TOLERANCE) settledAt = Math.min(settledAt, iterations);
    const converged = iterations >= settledAt + (correlated ? CORRELATION_STEPS : 0);
    if (converged || iterations >= steps)
      return { components, logEvidence: effects.logEvidence, determined, iterations, converged };
    if (settledAt < Infinity)
      covariance = correlatedStep(subject, slopes, independent, subjects.length);
  }
}

/** Σ E[b·bᵀ] = n·Ω + Ω·(signal − freedom)·Ω over n subjects. */
function correlatedStep(
  covariance: Matrix,
  { signal, freedom }: Slopes,
  independent: Float64Array,
  count: number,
): Matrix {
  const slope = signal.clone();
  addScaled(slope.data, -1, freedom.data);
  const total = multiply(multiply(covariance, slope), covariance).addToDiagonal(
    independent.map((variance) => PRIOR_SUBJECTS * variance),
  );
  addScaled(total.data, count, covariance.data);
  return Matrix.of(
    total.rows,
    total.rows,
    (i, j) => (total.get(i, j) + total.get(j, i)) / (2 * (count + PRIOR_SUBJECTS)),
  );
}
