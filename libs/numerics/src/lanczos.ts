// The Lanczos method with full reorthogonalisation (Golub and Van Loan, Matrix Computations,
// 4th edition, §10.1 and §10.3).

import { type Eigenpair, tridiagonalEigenpairs } from './eigen.js';
import { addScaled, dot, norm, normalised, orthogonalise } from './vector.js';

const STEPS_PER_CHECK = 10;
const STEPS_PER_RESTART = 60;
const RESTARTS = 10;
const TOLERANCE = 1e-8;

/**
 * The largest eigenvalue of a positive semidefinite map, with a unit eigenvector. Among equal or
 * nearly equal eigenvalues, `start` decides the direction.
 */
export function leadingEigenpair(
  apply: (vector: Float64Array) => Float64Array,
  start: Float64Array,
): Eigenpair {
  let pair = { value: 0, vector: normalised(start), converged: false };
  for (let restart = 0; restart < RESTARTS && !pair.converged; restart++) {
    pair = ritzPair(apply, pair.vector);
  }
  return { value: pair.value, vector: pair.vector };
}

function ritzPair(
  apply: (vector: Float64Array) => Float64Array,
  start: Float64Array,
): Eigenpair & { converged: boolean } {
  const basis = [start];
  const diagonal: number[] = [];
  const offDiagonal: number[] = [];
  for (let step = 1; ; step++) {
    const next = apply(basis[step - 1]);
    diagonal.push(dot(next, basis[step - 1]));
    const remainder = norm(orthogonalise(next, basis));
    const exhausted = step === start.length || remainder <= TOLERANCE * Math.max(0, ...diagonal);
    if (exhausted || step % STEPS_PER_CHECK === 0) {
      const [{ value, vector: weights }] = tridiagonalEigenpairs(diagonal, offDiagonal);
      const converged = exhausted || remainder * Math.abs(weights[step - 1]) <= TOLERANCE * value;
      if (converged || step >= STEPS_PER_RESTART) {
        const vector = new Float64Array(start.length);
        basis.forEach((direction, i) => addScaled(vector, weights[i], direction));
        return { value, vector: normalised(vector), converged };
      }
    }
    offDiagonal.push(remainder);
    basis.push(normalised(next));
  }
}
