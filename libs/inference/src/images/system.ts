// The Gaussian with the precision A = XᵀX/σ² + Σ BᵀΠB, for dense patterns X, solved for many right sides at once.
//
// With the smooth prior's covariance C, M = XᵀX/σ² + C⁻¹/v has the inverse v·(C − CXᵀ(XCXᵀ + σ²/v)⁻¹XC), and E = A − M is
// sparse. Conjugate gradients with M⁻¹ carry M·direction along (Eisenstat, SIAM J. Sci. Stat. Comput. 2:1, 1981). So they
// never apply X, and a small σ does not slow them.

import {
  addScaled,
  Cholesky,
  dot,
  Matrix,
  mean,
  multiply,
  type Random,
  type SolveLimits,
  transpose,
} from '#numerics';
import type { Operator } from '#operators';
import type { ImageTerm, SmoothPrior } from './prior.js';

/** X, with XC and XCXᵀ. */
export interface Patterns {
  readonly rows: Matrix;
  readonly spread: Matrix;
  readonly overlaps: Matrix;
}

export function patternsOf(smooth: SmoothPrior, rows: Matrix): Patterns {
  const spread = smooth.spread(rows);
  return { rows, spread, overlaps: multiply(rows, transpose(spread)) };
}

export function firstPatterns({ rows, spread, overlaps }: Patterns, count: number): Patterns {
  return {
    rows: rows.rowRange(0, count),
    spread: spread.rowRange(0, count),
    overlaps: Matrix.of(count, count, (i, j) => overlaps.get(i, j)),
  };
}

export interface ImageGaussian {
  readonly smooth: SmoothPrior;
  readonly terms: readonly ImageTerm[];
  /** Π, for each term, by group. */
  readonly precisions: readonly Float64Array[];
  readonly noise: number;
}

export class ImageSystem {
  /** v */
  private readonly variance: number;
  /** L⁻ᵀ, for L·Lᵀ = XCXᵀ + σ²/v. */
  private readonly root: Matrix;
  private readonly excess: readonly {
    operator: Operator;
    weights: Float64Array;
    room: Float64Array;
  }[];

  constructor(
    readonly gaussian: ImageGaussian,
    readonly patterns: Patterns,
  ) {
    const { smooth, terms, precisions, noise } = gaussian;
    this.variance =
      1 / precisions.reduce((total, each) => total + Math.exp(mean(each.map(Math.log))), 0);
    this.root = Cholesky.of(
      patterns.overlaps.clone().addToDiagonal(noise ** 2 / this.variance),
    ).inverseRoot();
    const ofDifferences =
      precisions.find((_, t) => terms[t].name === 'differences') ?? precisions[0].map(() => 0);
    this.excess = [
      {
        operator: smooth.differences,
        weights: ofDifferences.map((precision) => precision - 1 / this.variance),
      },
      ...terms.flatMap(({ name, operator }, t) =>
        name === 'differences' ? [] : [{ operator, weights: precisions[t] }],
      ),
    ].map((part) => ({ ...part, room: new Float64Array(part.operator.outputSize) }));
  }

  /** Each row becomes A⁻¹·(its row of `sides` + Xᵀ·its row of `values`/σ²). A `start` is a guess at the result. */
  solve(
    sides: Matrix,
    limits: SolveLimits,
    { values, start }: { values?: Matrix; start?: Matrix } = {},
  ): Matrix {
    const pull = start ? this.timesExcess(start) : new Matrix(sides.rows, sides.columns);
    const rest = sides.clone();
    addScaled(rest.data, -1, pull.data);
    const solution = this.precondition(rest, values);
    const residual = pull;
    addScaled(residual.data, -1, this.timesExcess(solution).data);

    const [direction, image] = [
      new Matrix(sides.rows, sides.columns),
      new Matrix(sides.rows, sides.columns),
    ];
    const energies = new Float64Array(sides.rows);
    let firstEnergy = 0;
    for (let step = 0; step < limits.maxSteps; step++) {
      const next = this.precondition(residual);
      const energy = dot(next.data, residual.data);
      firstEnergy ||= energy;
      if (energy <= limits.tolerance ** 2 * firstEnergy) break;
      for (let i = 0; i < sides.rows; i++) {
        const own = dot(next.row(i), residual.row(i));
        const keep = energies[i] > 0 ? own / energies[i] : 0;
        renew(direction.row(i), keep, next.row(i));
        renew(image.row(i), keep, residual.row(i));
        energies[i] = own;
      }
      const product = this.timesExcess(direction);
      addScaled(product.data, 1, image.data);
      for (let i = 0; i < sides.rows; i++) {
        const curvature = dot(direction.row(i), product.row(i));
        if (!(curvature > 0 && energies[i] > 0)) continue;
        addScaled(solution.row(i), energies[i] / curvature, direction.row(i));
        addScaled(residual.row(i), -energies[i] / curvature, product.row(i));
      }
    }
    return solution;
  }

  /** Right sides whose solutions are draws of N(0, A⁻¹) (Papandreou and Yuille, NIPS 2010). */
  perturbations(count: number, random: Random): { sides: Matrix; values: Matrix } {
    const { smooth, terms, precisions, noise } = this.gaussian;
    const { rows: measured, columns: size } = this.patterns.rows;
    const [sides, values, part] = [
      new Matrix(count, size),
      new Matrix(count, measured),
      new Float64Array(size),
    ];
    random.fillWithSigns(sides.data, Math.sqrt(smooth.level / this.variance));
    random.fillWithSigns(values.data, noise);
    terms.forEach(({ operator }, t) => {
      const [signs, roots] = [new Float64Array(operator.outputSize), precisions[t].map(Math.sqrt)];
      for (let i = 0; i < count; i++) {
        random.fillWithSigns(signs, 1);
        operator.adjoint(weighed(signs, roots), part);
        addScaled(sides.row(i), 1, part);
      }
    });
    return { sides, values };
  }

  draws(count: number, random: Random, limits: SolveLimits): Matrix {
    const { sides, values } = this.perturbations(count, random);
    return this.solve(sides, limits, { values });
  }

  /** M⁻¹·(side + Xᵀ·values/σ²) */
  private precondition(sides: Matrix, values?: Matrix): Matrix {
    const {
      patterns: { spread },
      root,
      variance,
    } = this;
    const result = this.gaussian.smooth.spread(sides);
    const gaps = multiply(sides, transpose(spread));
    if (values) addScaled(gaps.data, -1 / variance, values.data);
    const explained = multiply(multiply(multiply(gaps, root), transpose(root)), spread);
    for (let k = 0; k < result.data.length; k++)
      result.data[k] = variance * (result.data[k] - explained.data[k]);
    return result;
  }

  private timesExcess(images: Matrix): Matrix {
    const [result, part] = [
      new Matrix(images.rows, images.columns),
      new Float64Array(images.columns),
    ];
    for (let i = 0; i < images.rows; i++) {
      for (const { operator, weights, room } of this.excess) {
        operator.apply(images.row(i), room);
        operator.adjoint(weighed(room, weights), part);
        addScaled(result.row(i), 1, part);
      }
    }
    return result;
  }
}

function renew(vector: Float64Array, keep: number, addition: Float64Array): void {
  for (let k = 0; k < vector.length; k++) vector[k] = keep * vector[k] + addition[k];
}

/** In place, with a weight for each group. */
function weighed(vector: Float64Array, weights: Float64Array): Float64Array {
  for (let k = 0; k < vector.length;)
    for (let j = 0; j < weights.length; j++) vector[k++] *= weights[j];
  return vector;
}
