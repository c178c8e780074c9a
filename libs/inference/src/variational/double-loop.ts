// Variational inference by the double loop (Nickisch, "Bayesian inference and experimental design for
// large generalised linear models", TU Berlin, 2010, §3.5). Each potential is bounded by a Gaussian,
// which gives the precision A = XᵀX/σ² + Σ BᵀΠB. The bound on the evidence is tightened in turn:
//
//   outer step:  z = diag(B·A⁻¹·Bᵀ), summed over each group
//   inner steps: minimise ‖y − Xu‖²/2σ² + Σ penalty(z + ‖s‖²) − βᵀs over u, by reweighted least squares
//
// It needs only products with X and B. Without outer steps z stays 0, and the result is the MAP estimate.

import {
  ConjugateGradients,
  type LinearMap,
  type LinearSystem,
  joined,
  LOG_TWO_PI,
  rootMeanSquare,
  type Random,
  type SolveLimits,
  type Workspace,
  withWorkspace,
} from '#numerics';
import { normalOf } from '#operators';
import type { OperatorModel, Term } from './model.js';
import type { CovarianceRoots } from './roots.js';

/** In units of the scale, squared. It keeps a Laplace precision finite at z = 0. */
const LEAST_SQUARE = 1e-8;

export interface OuterStep {
  /** The largest change of a precision in this step, as a fraction. */
  readonly change: number;
  /** The root mean square of those changes. */
  readonly typicalChange: number;
  /** An upper bound on −log p(y) at the start of the step, where the variances are exact. */
  readonly bound?: number;
}

export interface InnerLimits extends SolveLimits {
  readonly reweightings: number;
}

export class DoubleLoop {
  readonly mean: Float64Array;
  /** For each term, by group: z, Π, and the square at which the bound touches. */
  readonly variances: Float64Array[];
  readonly precisions: Float64Array[];
  private readonly touches: Float64Array[];
  /** For each term, room for s. */
  private readonly images: Float64Array[];
  private readonly part: Float64Array;
  private readonly dataNormal: LinearMap | undefined;
  private readonly solver: ConjugateGradients;

  /** The model may be replaced between steps by one with other scales. */
  constructor(
    readonly space: Workspace,
    public model: OperatorModel,
  ) {
    const byGroup = (): Float64Array[] =>
      model.terms.map(({ operator, groupSize }) => space.vector(operator.outputSize / groupSize));
    [this.variances, this.precisions, this.touches] = [byGroup(), byGroup(), byGroup()];
    this.images = model.terms.map(({ operator }) => space.vector(operator.outputSize));
    [this.mean, this.part] = [space.vector(model.size), space.vector(model.size)];
    this.dataNormal = model.data && normalOf(space, model.data.operator);
    this.solver = new ConjugateGradients(space, model.size);
  }

  /** Sets each z to the square of its term's scale, times this. */
  assumeVariances(fraction: number): void {
    this.model.terms.forEach(({ scale }, t) => this.variances[t].fill(fraction * scale * scale));
    this.reweigh();
  }

  /** Moves each bound to touch at z + ‖s‖², for the present mean. */
  reweigh(): void {
    this.model.terms.forEach(({ bound, scale }, t) => {
      const [touches, precisions] = [this.touches[t], this.precisions[t]];
      const unit = 1 / (scale * scale);
      touches.set(this.variances[t]);
      this.addGroupSquares(t, this.mean, touches);
      for (let j = 0; j < touches.length; j++) {
        touches[j] = Math.max(touches[j] * unit, LEAST_SQUARE);
        precisions[j] = bound.precision(touches[j]) * unit;
      }
    });
  }

  /** The inner loop. No step can raise the bound, however few conjugate-gradient steps it gets. */
  minimise(limits: InnerLimits): void {
    withWorkspace((space) => {
      const rightSide = this.pullBack(
        this.model.data?.values,
        (term) => term.tilt,
        space.vector(this.model.size),
      );
      for (let round = 0; round < limits.reweightings; round++) {
        this.withSystem((system) => this.solver.solve(system, rightSide, this.mean, limits));
        this.reweigh();
      }
    });
  }

  /** One outer step, with its inner loop. `updateVariances` gives log|A| if it is exact. */
  step(updateVariances: () => number | undefined, limits: InnerLimits): OuterStep {
    const before = joined(this.precisions);
    const logDeterminant = updateVariances();
    const bound = logDeterminant === undefined ? undefined : this.bound(logDeterminant);
    this.reweigh();
    this.minimise(limits);
    const changes = joined(this.precisions).map((precision, j) =>
      Math.abs(Math.log(precision / before[j])),
    );
    const change = changes.reduce((largest, each) => Math.max(largest, each), 0);
    return { change, typicalChange: rootMeanSquare(changes), bound };
  }

  /** Sets z from vectors whose outer products sum to A⁻¹. */
  estimateVariances(roots: CovarianceRoots): number | undefined {
    for (const variances of this.variances) variances.fill(0);
    return roots(this, (root) =>
      this.variances.forEach((variances, t) => this.addGroupSquares(t, root, variances)),
    );
  }

  /** Lends A with its preconditioner, whose memory is freed afterwards. */
  withSystem<Result>(work: (system: LinearSystem) => Result): Result {
    return withWorkspace(() =>
      work({
        apply: this.applyPrecision,
        precondition: this.model.preconditioner(this.precisions),
      }),
    );
  }

  /**
   * A draw of N(0, A⁻¹): the solution of A·δ = Xᵀe/σ + Σ BᵀΠ^½·e for white noise e (Papandreou and
   * Yuille, NIPS 2010). `parts`, if given, receives the terms' part of that right side, and the data's e/σ.
   */
  draw(
    system: LinearSystem,
    random: Random,
    result: Float64Array,
    limits: SolveLimits,
    parts?: { readonly terms: Float64Array; readonly data: Float64Array },
  ): boolean {
    return withWorkspace((space) => {
      const { data, size } = this.model;
      const rightSide = this.pullBack(
        undefined,
        (_, t) => {
          random.fillWithSigns(this.images[t], 1);
          space.weigh(
            this.images[t],
            this.images[t],
            space.vector(this.precisions[t].map(Math.sqrt)),
          );
          return this.images[t];
        },
        space.vector(size),
      );
      parts?.terms.set(rightSide);
      if (data) {
        const noise = space.vector(data.values.length);
        random.fillWithSigns(noise, 1 / data.noise);
        parts?.data.set(noise);
        data.operator.adjoint(noise, this.part);
        space.combine(rightSide, 1, rightSide, 1, this.part);
      }
      return this.solver.solve(system, rightSide, result.fill(0), limits);
    });
  }

  /** ‖y − X·mean‖² */
  residualSquares(): number {
    const { data } = this.model;
    if (!data) return 0;
    return withWorkspace((space) => {
      const residual = space.vector(data.values.length);
      data.operator.apply(this.mean, residual);
      space.combine(residual, 1, residual, -1, data.values);
      return space.dot(residual, residual);
    });
  }

  /** The bound on −log p(y) that the present mean and precisions give. */
  bound(logDeterminant: number): number {
    const { data, size, terms } = this.model;
    let total = (logDeterminant - size * LOG_TWO_PI) / 2;
    if (data) {
      total +=
        this.residualSquares() / (2 * data.noise ** 2) +
        (data.count ?? data.values.length) * (LOG_TWO_PI / 2 + Math.log(data.noise));
    }
    terms.forEach(({ bound, scale, tilt, groupSize }, t) => {
      const squares = new Float64Array(this.touches[t].length);
      this.addGroupSquares(t, this.mean, squares);
      if (tilt) total -= this.space.dot(tilt, this.images[t]);
      this.touches[t].forEach((touch, j) => {
        const tangent =
          bound.penalty(touch) + (this.precisions[t][j] * (squares[j] - touch * scale * scale)) / 2;
        total += tangent + groupSize * Math.log(scale);
      });
    });
    return total;
  }

  private readonly applyPrecision: LinearMap = (input, output) => {
    const { space, part, images, model } = this;
    if (this.dataNormal) this.dataNormal(input, output);
    else output.fill(0);
    let weight = model.data ? 1 / model.data.noise ** 2 : 1;
    for (let t = 0; t < images.length; t++, weight = 1) {
      model.terms[t].operator.apply(input, images[t]);
      space.weigh(images[t], images[t], this.precisions[t]);
      model.terms[t].operator.adjoint(images[t], part);
      space.combine(output, weight, output, 1, part);
    }
  };

  /** result ← Xᵀ·values/σ² + Σ Bᵀ·ofTerm, for a result that starts as zeros. */
  private pullBack(
    values: Float64Array | undefined,
    ofTerm: (term: Term, index: number) => Float64Array | undefined,
    result: Float64Array,
  ): Float64Array {
    const {
      space,
      part,
      model: { data, terms },
    } = this;
    if (data && values) {
      data.operator.adjoint(values, result);
      space.scale(result, 1 / data.noise ** 2, result);
    }
    terms.forEach((term, t) => {
      const image = ofTerm(term, t);
      if (!image) return;
      term.operator.adjoint(image, part);
      space.combine(result, 1, result, 1, part);
    });
    return result;
  }

  /** Adds ‖s‖² of each group, for s = B·vector, and leaves s in the term's image. */
  private addGroupSquares(t: number, vector: Float64Array, sums: Float64Array): void {
    const image = this.images[t];
    this.model.terms[t].operator.apply(vector, image);
    for (let k = 0; k < image.length;) {
      for (let j = 0; j < sums.length; j++, k++) sums[j] += image[k] * image[k];
    }
  }
}
