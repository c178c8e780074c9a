// Preconditioned conjugate gradients (Golub and Van Loan, Matrix Computations, 4th edition, §11.5).

import type { Workspace } from './workspace.js';

/** Writes the image of `input` into `output`, which is another vector. */
export type LinearMap = (input: Float64Array, output: Float64Array) => void;

export interface LinearSystem {
  /** Symmetric and positive definite. */
  readonly apply: LinearMap;
  /** An approximation of its inverse. */
  readonly precondition: LinearMap;
}

export interface SolveLimits {
  readonly maxSteps: number;
  /** Stop when the residual, in the preconditioner's norm, has fallen to this fraction of its start. */
  readonly tolerance: number;
  /** Or when its square, in that norm, is this small. For a posterior's precision, 1 is a standard deviation. */
  readonly residual?: number;
}

/** Holds the work vectors, so that solving allocates nothing. */
export class ConjugateGradients {
  private readonly residual: Float64Array;
  private readonly direction: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly space: Workspace,
    size: number,
  ) {
    [this.residual, this.direction, this.image] = [0, 1, 2].map(() => space.vector(size));
  }

  /** Improves `solution` in place. Each step lowers ½xᵀAx − bᵀx. Returns whether the tolerance was met. */
  solve(
    system: LinearSystem,
    rightSide: Float64Array,
    solution: Float64Array,
    limits: SolveLimits,
  ): boolean {
    const { space, residual, image } = this;
    system.apply(solution, image);
    space.combine(residual, 1, rightSide, -1, image);
    return this.descend(system, solution, limits);
  }

  /** The same for one solution whose right side keeps changing. The residual is carried over, which saves a product. */
  following(system: LinearSystem, limits: SolveLimits): LinearMap {
    const { space, residual } = this;
    const last = space.vector(residual.length);
    let hasBegun = false;
    return (rightSide, solution) => {
      if (hasBegun) space.combine(residual, 1, residual, -1, last);
      else {
        system.apply(solution, residual);
        space.scale(residual, -1, residual);
      }
      hasBegun = true;
      space.combine(residual, 1, residual, 1, rightSide);
      space.scale(last, 1, rightSide);
      this.descend(system, solution, limits);
    };
  }

  private descend(system: LinearSystem, solution: Float64Array, limits: SolveLimits): boolean {
    const { space, residual, direction, image } = this;
    system.precondition(residual, direction);
    let size = space.dot(residual, direction);
    const enough = Math.max(size * limits.tolerance ** 2, limits.residual ?? 0);

    for (let step = 0; step < limits.maxSteps && size > enough; step++) {
      system.apply(direction, image);
      const length = size / space.dot(direction, image);
      space.combine(solution, 1, solution, length, direction);
      space.combine(residual, 1, residual, -length, image);
      // Nobody needs to know how near the last step came to no tolerance at all.
      if (enough === 0 && step + 1 === limits.maxSteps) break;
      system.precondition(residual, image);
      const previous = size;
      size = space.dot(residual, image);
      space.combine(direction, 1, image, size / previous, direction);
    }
    return size <= enough;
  }
}
