// Ways to the variances. Each yields vectors r whose outer products sum to A⁻¹, or near it, so
// that the variance of any b·u is Σ (b·r)².

import {
  Cholesky,
  Matrix,
  normalised,
  orthogonalise,
  Random,
  type SolveLimits,
  withWorkspace,
} from '#numerics';
import type { DoubleLoop } from './double-loop.js';
import { drawBySplitting, type SplitModel } from './splitting.js';

/** Visits each vector, which is valid only during the visit. Returns log|A| if the sum is exact. */
export type CovarianceRoots = (
  loop: DoubleLoop,
  visit: (root: Float64Array) => void,
) => number | undefined;

/** Forms and factorises A, so it suits a few thousand unknowns at most. */
export const exactRoots: CovarianceRoots = (loop, visit) =>
  loop.withSystem(({ apply }) => {
    const { size } = loop.model;
    const [input, output] = [loop.space.vector(size), loop.space.vector(size)];
    const precision = new Matrix(size, size);
    for (let j = 0; j < size; j++) {
      input.fill(0)[j] = 1;
      apply(input, output);
      precision.row(j).set(output);
    }
    const factor = Cholesky.of(precision);
    const roots = factor.inverseRoot().transposed();
    for (let k = 0; k < size; k++) {
      input.set(roots.row(k));
      visit(input);
    }
    return factor.logDeterminant();
  });

/**
 * A⁻¹ ≈ Q·T⁻¹·Qᵀ from some Lanczos steps, as the columns of Q·L⁻ᵀ (Nickisch, §3.5.4). It grows towards
 * the truth with each step, and falls far short while the steps are few beside the unknowns.
 */
export function lanczosRoots(steps: number, seed: number): CovarianceRoots {
  return (loop, visit) =>
    loop.withSystem(({ apply }) => {
      const {
        space,
        model: { size },
      } = loop;
      const random = new Random('lanczos', seed);
      const [direction, image, root] = [0, 1, 2].map(() => space.vector(size));
      const basis = [normalised(random.normals(size))];
      let below = 0;
      for (let step = 0; step < Math.min(steps, size); step++) {
        direction.set(basis[step]);
        apply(direction, image);
        const diagonal = space.dot(direction, image);
        const pivot = Math.sqrt(diagonal - below * below);
        if (!(pivot > 0)) break;
        space.combine(root, 1 / pivot, direction, -below / pivot, root);
        visit(root);
        const remainder = Math.sqrt(space.dot(orthogonalise(image, basis), image));
        // At an invariant subspace, start afresh in what is left.
        const exhausted = remainder <= 1e-10 * diagonal;
        below = exhausted ? 0 : remainder / pivot;
        basis.push(normalised(exhausted ? orthogonalise(random.normals(size), basis) : image));
      }
      return undefined;
    });
}

/** Visits some draws of N(0, A⁻¹), over the root of their number. The same seed keeps the noise fixed from step to step. */
function visitDraws(
  size: number,
  draws: number,
  seed: number | string,
  drawInto: (root: Float64Array, random: Random) => void,
  visit: (root: Float64Array) => void,
): undefined {
  withWorkspace((space) => {
    const root = space.vector(size);
    for (let draw = 0; draw < draws; draw++) {
      drawInto(root, new Random('perturbed', seed, draw));
      space.scale(root, 1 / Math.sqrt(draws), root);
      visit(root);
    }
  });
}

/** Posterior draws, by conjugate gradients. It is unbiased. */
export function perturbedRoots(
  draws: number,
  seed: number | string,
  limits: SolveLimits,
): CovarianceRoots {
  return (loop, visit) =>
    loop.withSystem((system) =>
      visitDraws(
        loop.model.size,
        draws,
        seed,
        (root, random) => loop.draw(system, random, root, limits),
        visit,
      ),
    );
}

/** The same by splitting, for a model on which conjugate gradients are slow. */
export function splitRoots(
  model: SplitModel,
  draws: number,
  seed: number | string,
  steps: number,
): CovarianceRoots {
  return (loop, visit) =>
    visitDraws(
      loop.model.size,
      draws,
      seed,
      (root, random) => drawBySplitting(model, loop.precisions[0], random, root, steps),
      visit,
    );
}

/** The vectors, as the columns of a matrix. */
export function rootMatrix(loop: DoubleLoop, roots: CovarianceRoots): Matrix {
  const vectors: Float64Array[] = [];
  roots(loop, (root) => vectors.push(root.slice()));
  return Matrix.fromRows(vectors).transposed();
}
