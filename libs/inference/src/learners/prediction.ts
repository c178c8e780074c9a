// What a fitted model says of new inputs. A pruned model is sure of itself far from its kernels, so its variance has two more
// parts: a process's remainder, and a further kernel at the query (Quiñonero-Candela, PhD thesis, DTU, 2004, §2.5 and §3.3).

import { addScaled, Cholesky, dot, Matrix, multiply, transpose } from '#numerics';
import type { Belief, Projection } from '../belief.js';
import { remembering } from '../remembering.js';
import { labelLinks, labelNoise } from '../labels/links.js';
import { factorsOf, type Solution } from '../relevance/solution.js';
import { designAt, kernelsOf, shapeSlopes } from './basis.js';
import type { Fitted } from './fitted.js';
import { alike, evaluate } from './kernels.js';

const LEAST_REMAINDER = 1e-9;

/** Variances are in units of the noise's. */
export interface Outcome {
  readonly means: Matrix;
  readonly variances: Float64Array;
  /** Two queries' covariance is known·knownᵀ + amplitude·(kernel − explained·explainedᵀ) + extra·kernel·extra. */
  readonly known: Matrix;
  readonly explained: Matrix;
  readonly extra: Float64Array;
}

const beside = (left: Matrix, right: Matrix): Matrix =>
  Matrix.stacked(left.transposed(), right.transposed()).transposed();

export class Predictor {
  readonly weights: Matrix;
  readonly root: Matrix;
  /** L⁻ᵀ, for the kernel among the centres with its noises. */
  readonly remainderRoot: Matrix;
  private readonly remembered?: { inputs: Matrix; solution: Solution };

  constructor(readonly fitted: Fitted) {
    const { basis, weights, root, noise, remainder, memory } = fitted;
    this.weights = Matrix.fromRows(weights, noise.length);
    this.root = Matrix.fromRows(root, root.at(0)?.length ?? 0);
    const kernels = remainder && kernelsOf(basis);
    this.remainderRoot = kernels
      ? Cholesky.of(
          evaluate(kernels, kernels.centres).addToDiagonal(Float64Array.from(remainder.noises)),
        ).inverseRoot()
      : new Matrix(weights.length, 0);
    if (!memory) return;
    const inputs = Matrix.fromRows(memory.inputs, basis.inputs.length);
    const parts = {
      design: designAt(basis, inputs),
      root: this.root,
      pulls: Matrix.fromRows(memory.pulls, noise.length),
      weights: memory.weights && Float64Array.from(memory.weights),
    };
    this.remembered = { inputs, solution: parts as Solution };
  }

  /** `own` are the inputs that the basis reads. */
  at(own: Matrix): Outcome {
    const { basis, remainder, memory, shapeRoot } = this.fitted;
    const columns = designAt(basis, own);
    const means = multiply(columns, this.weights);
    const ofWeights = multiply(columns, this.root);
    const known = shapeRoot
      ? beside(
          ofWeights,
          multiply(
            shapeSlopes(basis, own, (_, column) => this.weights.data[column]),
            Matrix.fromRows(shapeRoot, shapeRoot.length),
          ),
        )
      : ofWeights;
    const explained = multiply(columns, this.remainderRoot);
    const left = explained.rowSquaredNorms().map((squares) => Math.max(1 - squares, 0));
    const variances = known.rowSquaredNorms();
    const extra = new Float64Array(own.rows);
    if (!memory) {
      addScaled(variances, remainder?.amplitude ?? 0, left);
      return { means, variances, known, explained, extra };
    }

    // One more column ψ, with the value `peak` at the query: the mean gains e·q/(α + s), and the variance e²/(α + s).
    const { inputs, solution } = this.remembered!;
    const further = evaluate(alike(inputs, memory.scales), own);
    if (remainder)
      addScaled(
        further.data,
        -1,
        multiply(multiply(explained, transpose(this.remainderRoot)), transpose(solution.design))
          .data,
      );
    const { sparsities, qualities, loadings } = factorsOf(solution, further);
    for (let i = 0; i < own.rows; i++) {
      const [peak, precision] = remainder
        ? [left[i], left[i] / remainder.amplitude]
        : [1, 1 / memory.variance];
      if (peak < LEAST_REMAINDER) continue;
      const [novelty, total] = [
        peak - dot(ofWeights.row(i), loadings.row(i)),
        precision + Math.max(sparsities[i], 0),
      ];
      addScaled(means.row(i), novelty / total, qualities.row(i));
      extra[i] = Math.abs(novelty) / Math.sqrt(total);
      variances[i] += extra[i] ** 2;
    }
    return { means, variances, known, explained: new Matrix(own.rows, 0), extra };
  }

  /** About one output, on rows of all the inputs. Further kernels are as alike as their queries, which spreads a batch. */
  belief(output: number = 0): Belief {
    const { basis, noise, isBinary, remainder, memory } = this.fitted;
    const unit = noise[output][output];
    const own = (rows: Matrix): Matrix => rows.columnsAt(basis.inputs);
    const outcomeAt = remembering((rows: Matrix) => this.at(own(rows)));

    function at(rows: Matrix): Projection {
      const outcome = outcomeAt(rows);
      const [means, variances] = [
        outcome.means.columnsAt([output]).data,
        outcome.variances.map((variance) => unit * variance),
      ];
      const noises = means.map((mean, i) =>
        isBinary ? labelNoise(labelLinks.logistic, mean, variances[i]) : unit,
      );
      return { rows, means, variances, noises, workings: new Matrix(rows.rows, 0) };
    }

    return {
      rowCost:
        (this.weights.rows + 10) *
        (this.weights.rows + (memory?.inputs.length ?? 0) + basis.inputs.length),
      means: (rows) => at(rows).means,
      at,
      covariance(few, many) {
        const [a, b] = [outcomeAt(few.rows), outcomeAt(many.rows)];
        const covariance = multiply(a.known, transpose(b.known));
        if (memory || remainder) {
          const kernel = evaluate(
            alike(own(many.rows), memory?.scales ?? basis.scales[0]),
            own(few.rows),
          );
          addScaled(kernel.data, -1, multiply(a.explained, transpose(b.explained)).data);
          addScaled(
            covariance.data,
            memory ? 1 : remainder!.amplitude,
            (memory ? kernel.scaleRows(a.extra).scaleColumns(b.extra) : kernel).data,
          );
        }
        return covariance.map((entry) => unit * entry);
      },
    };
  }
}
