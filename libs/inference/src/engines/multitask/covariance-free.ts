// A task whose rows are an operator, solved without any covariance matrix (Lin and Ba, "An efficient algorithm for
// clustered multi-task compressive sensing", ICASSP 2024). With B = I + Γ^½·XᵀX·Γ^½/σ², conjugate gradients give the mean,
// and B⁻¹p for probes p of random signs. The mean of p∘B⁻¹p is diag(B⁻¹), and the same solves give pᵀ·log(B)·p.

import {
  type LinearMap,
  Random,
  sum,
  tridiagonalEigenpairs,
  withWorkspace,
  type Workspace,
} from '#numerics';
import type { Operator } from '#operators';
import { learnTogether, type Task } from './learning.js';

export interface Effort {
  readonly probes: number;
  /** Of conjugate gradients. */
  readonly steps: number;
  readonly seed: number;
}

export const USUAL_EFFORT = { probes: 8, steps: 50, iterations: 50 };
/** Of the residual's length. The probes' own scatter is far larger. */
const TOLERANCE = { mean: 1e-5, probe: 1e-3 };

/** Overwrites `vector` b with B⁻¹b. Gives bᵀ·log(B)·b when asked, by Lanczos quadrature on the coefficients of the steps. */
function solveWithLogarithm(
  space: Workspace,
  apply: LinearMap,
  vector: Float64Array,
  steps: number,
  tolerance: number,
): () => number {
  const [diagonal, offDiagonal]: number[][] = [[], []];
  const whole = space.dot(vector, vector);
  withWorkspace(() => {
    const [residual, direction, image] = [0, 1, 2].map(() => space.vector(vector));
    vector.fill(0);
    for (let size = whole, carried = 0; diagonal.length < steps && size > tolerance ** 2 * whole;) {
      apply(direction, image);
      const length = size / space.dot(direction, image);
      space.combine(vector, 1, vector, length, direction);
      space.combine(residual, 1, residual, -length, image);
      const ratio = space.dot(residual, residual) / size;
      space.combine(direction, 1, residual, ratio, direction);
      diagonal.push(1 / length + carried);
      offDiagonal.push(Math.sqrt(ratio) / length);
      [size, carried] = [size * ratio, ratio / length];
    }
  });
  return () => {
    const pairs = tridiagonalEigenpairs(diagonal, offDiagonal);
    return whole * sum(pairs.map(({ value, vector: [first] }) => first ** 2 * Math.log(value)));
  };
}

export function operatorTask(
  space: Workspace,
  operator: Operator,
  values: Float64Array,
  { probes, steps, seed }: Effort,
): Task {
  const { inputSize: size, outputSize: rowCount } = operator;
  return {
    rowCount,
    solve: (variances, noise, step) =>
      withWorkspace(() => {
        const ratios = space.vector(variances.map((variance) => Math.sqrt(variance) / noise));
        const [weighted, vector, signs] = [0, 1, 2].map(() => space.vector(size));
        const measured = space.vector(values);
        operator.adjoint(measured, weighted);
        space.weigh(vector, weighted, ratios);
        const apply: LinearMap = (input, output) => {
          space.weigh(weighted, input, ratios);
          if (operator.normal) operator.normal(weighted, output);
          else {
            operator.apply(weighted, measured);
            operator.adjoint(measured, output);
          }
          space.weigh(output, output, ratios);
          space.combine(output, 1, output, 1, input);
        };

        solveWithLogarithm(space, apply, vector, steps, TOLERANCE.mean);
        const priorSquares = space.dot(vector, vector);
        space.weigh(weighted, vector, ratios);
        const mean = weighted.slice();
        operator.apply(weighted, measured);
        const residualSquares = sum(values.map((value, i) => (value - measured[i]) ** 2));

        const fractions = new Float64Array(size);
        const logarithms: (() => number)[] = [];
        const random = new Random(seed, step);
        for (let probe = 0; probe < probes; probe++) {
          random.fillWithSigns(signs, 1);
          vector.set(signs);
          logarithms.push(solveWithLogarithm(space, apply, vector, steps, TOLERANCE.probe));
          for (let j = 0; j < size; j++) fractions[j] += (signs[j] * vector[j]) / probes;
        }
        return {
          mean,
          // An estimate can be negative.
          variance: fractions.map((fraction, j) => Math.max(fraction, 0) * variances[j]),
          misfit: (residualSquares + priorSquares) / noise ** 2,
          logDeterminant:
            sum(logarithms.map((of) => of())) / probes + 2 * rowCount * Math.log(noise),
          residualSquares,
          determined: size - sum(fractions),
        };
      }),
  };
}

export interface Recovery extends Partial<typeof USUAL_EFFORT> {
  readonly tasks: readonly { readonly operator: Operator; readonly values: Float64Array }[];
  readonly noise: number;
  readonly clusters?: number;
  readonly seed?: number;
}

/** Each task's coefficients and its shares in the clusters, from products with the operators alone. */
export function recoverTogether(
  space: Workspace,
  { tasks, noise, clusters = 1, seed = 0, ...given }: Recovery,
): { means: Float64Array[]; shares: number[][] } {
  const { iterations, ...effort } = { ...USUAL_EFFORT, ...given };
  const size = tasks[0].operator.inputSize;
  // The variance at which the prior gives values of the measured size.
  const signs = space.vector(size);
  new Random(seed).fillWithSigns(signs, 1);
  const powers = tasks.map(({ operator, values }) => {
    const image = space.vector(values.length);
    operator.apply(signs, image);
    return space.dot(image, image);
  });
  const usual =
    sum(tasks.map(({ values }) => sum(values.map((value) => value ** 2)))) / (sum(powers) || 1);
  const { means, shares } = learnTogether(
    {
      tasks: tasks.map(({ operator, values }) =>
        operatorTask(space, operator, values, { ...effort, seed }),
      ),
      usual: new Float64Array(size).fill(usual),
      held: Array.from({ length: size }, () => false),
      noise: { guess: noise, spread: 0 },
      isIntegrated: false,
    },
    { clusters, steps: iterations, isExact: false },
  );
  return { means, shares: shares.map((own) => [...own]) };
}
