// The prior of a linear model that has every main effect and every interaction of its inputs.
//
//   k = constant + w₁·Σ tᵢ + w₂·Σ tᵢ·tⱼ + w₃·(all products of three or more)
//
// Each tᵢ is an input's centred kernel times a learned scale, so an input that does little drops out, and
// takes its interactions with it. The weights w are learned too, and keep the mean variance of the
// response at amplitude². The form is that of Duvenaud, Nickisch and Rasmussen, "Additive Gaussian
// processes", NIPS 24 (2011).

import { dot, joined, Matrix, multiply, sum } from '#numerics';
import type { Covariance, Kernel } from '../kernel.js';
import type { Axis } from './axes.js';
import { Centred } from './centred.js';
import { columnOf, spreadOver } from './columns.js';
import { Orders } from './orders.js';

/** The prior variance of the average response: wide enough to leave it to the data. */
export const CONSTANT = 4;
/** The amplitude, and the weight of each further order. */
const SHARED_PARAMETERS = 3;
const ROWS_AT_ONCE = 256;
const MOST_REMEMBERED = 4_000_000;

/** Of the logarithms of the variances. */
const SPREADS = { amplitude: 1, order: 1.2, scale: 1 };
/** The guess at the sum of the axes' scales. The larger it is, the more of the variance is in interactions. */
const TOTAL_SCALE = 2.5;

export interface ProductOptions {
  /** A guess at the standard deviation of the response. */
  readonly amplitude: number;
  readonly interactions: boolean;
}

/** Rows begin with a value for each axis. */
export function productKernel(
  axes: readonly Axis[],
  options: ProductOptions,
): Kernel<ProductCovariance> {
  return {
    parameterCount: SHARED_PARAMETERS + sum(axes.map((axis) => 1 + axis.parameterCount)),
    at: (parameters, widening = 1) =>
      new ProductCovariance(
        axes,
        { ...options, amplitude: options.amplitude * Math.sqrt(widening) },
        parameters,
      ),
  };
}

/** tᵢ between one value and each of some rows. */
interface Vectors {
  readonly tableOf: (values: Float64Array) => Matrix;
  readonly byValue: Map<number, Float64Array>;
}

export class ProductCovariance implements Covariance {
  readonly scales: Float64Array;
  readonly weights: number[];
  private readonly parts: Centred[];
  /** The mean variance that each order has before its weight. */
  private readonly totals: Orders;
  private readonly remembered = new WeakMap<Matrix, Vectors[]>();

  constructor(axes: readonly Axis[], options: ProductOptions, parameters: Float64Array) {
    const [amplitude, second, third] = parameters;
    let end = SHARED_PARAMETERS;
    const own = axes.map((axis) => parameters.subarray(end, (end += 1 + axis.parameterCount)));
    this.scales = Float64Array.from(
      own,
      ([scale], i) =>
        ((TOTAL_SCALE * axes[i].prominence) / sum(axes.map((axis) => axis.prominence))) *
        Math.exp(SPREADS.scale * scale),
    );
    this.parts = axes.map((axis, i) => new Centred(axis.at(own[i].subarray(1)), axis.grid));

    this.totals = new Orders(1).of(
      Array.from(this.scales, (scale) => Float64Array.of(scale)),
      1,
    );
    const pairWeight = options.interactions ? Math.exp(SPREADS.order * second) : 0;
    const ratios = [1, pairWeight, pairWeight * Math.exp(SPREADS.order * third)];
    const total = sum(this.totals.at(0).map((each, order) => each * ratios[order])) || 1;
    const variance = options.amplitude ** 2 * Math.exp(SPREADS.amplitude * amplitude);
    this.weights = ratios.map((ratio) => (variance * ratio) / total);
  }

  diagonal(rows: Matrix): Float64Array {
    const vectors = this.parts.map((part, i) => {
      const column = columnOf(rows, i);
      return spreadOver(
        column,
        part.diagonal(column.distinct).map((entry) => entry * this.scales[i]),
      );
    });
    return this.weigh(new Orders(rows.rows).of(vectors, rows.rows), new Float64Array(rows.rows));
  }

  between(few: Matrix, many: Matrix): Matrix {
    const [result, orders] = [new Matrix(few.rows, many.rows), new Orders(many.rows)];
    this.eachRow(few, many, (i, vectors) =>
      this.weigh(orders.of(vectors, many.rows), result.row(i)),
    );
    return result;
  }

  among(rows: Matrix): Matrix {
    const [result, orders] = [new Matrix(rows.rows, rows.rows), new Orders(rows.rows)];
    this.eachRow(rows, rows, (i, vectors) =>
      this.weigh(orders.of(vectors, i + 1), result.row(i).subarray(0, i + 1)),
    );
    return result;
  }

  gradient(rows: Matrix, weights: Matrix): Float64Array {
    const [w1, w2, w3] = this.weights;
    /** ∂k/∂tᵢ */
    const slope = (t: number, singles: number, all: number): number =>
      w1 - w3 + (w2 - w3) * (singles - t) + (w3 * all) / (1 + t || 1);
    const columns = this.parts.map((_, axis) => columnOf(rows, axis));
    const byPair = columns.map(({ distinct }) => new Matrix(distinct.length, distinct.length));
    const byOrder = [0, 0, 0];
    const orders = new Orders(rows.rows);
    this.eachRow(rows, rows, (i, vectors) => {
      const { singles, pairs, all } = orders.of(vectors, i + 1);
      const row = weights.row(i).subarray(0, i + 1);
      const [one, two] = [dot(row, singles), dot(row, pairs)];
      byOrder[0] += w1 * one;
      byOrder[1] += w2 * two;
      byOrder[2] += w3 * (dot(row, all) - sum(row) - one - two);
      for (let axis = 0; axis < vectors.length; axis++) {
        const { places } = columns[axis];
        const [t, cells] = [vectors[axis], byPair[axis].row(places[i])];
        for (let j = 0; j <= i; j++) cells[places[j]] += row[j] * slope(t[j], singles[j], all[j]);
      }
    });

    // The weights are normalised, so whatever raises the mean variance lowers them all.
    const variances = this.totals.at(0).map((total, order) => total * this.weights[order]);
    const pull = sum(byOrder) / (sum(variances) || 1);
    const net = byOrder.map((each, order) => each - pull * variances[order]);
    const byAxis = this.parts.flatMap((part, axis) => {
      const scale = this.scales[axis];
      const { total, byParameters } = part.gradient(columns[axis].distinct, byPair[axis]);
      const rise = slope(scale, this.totals.singles[0], this.totals.all[0]);
      return [
        Float64Array.of(SPREADS.scale * scale * (total - pull * rise)),
        byParameters.map((entry) => scale * entry),
      ];
    });
    const shared = Float64Array.of(
      SPREADS.amplitude * sum(byOrder),
      SPREADS.order * (net[1] + net[2]),
      SPREADS.order * net[2],
    );
    return joined([shared, ...byAxis]);
  }

  /**
   * For weighted sums over one axis's grid, each a row of `contrasts`: tᵢ between each and every one of
   * `rows`, and between each and itself.
   */
  alongAxis(
    axis: number,
    contrasts: Matrix,
    rows: Matrix,
  ): { withRows: Float64Array[]; withSelf: number[] } {
    const [part, column] = [this.parts[axis], columnOf(rows, axis)];
    const [withValues, withGrid] = [column.distinct, part.grid].map((values) =>
      multiply(contrasts, part.against(values, this.scales[axis])(part.grid)),
    );
    const each = Array.from({ length: contrasts.rows }, (_, k) => k);
    return {
      withRows: each.map((k) => spreadOver(column, withValues.row(k))),
      withSelf: each.map((k) => dot(withGrid.row(k), contrasts.row(k))),
    };
  }

  private weigh({ singles, pairs, all }: Orders, result: Float64Array): Float64Array {
    const [w1, w2, w3] = this.weights;
    for (let j = 0; j < result.length; j++)
      result[j] = CONSTANT + (w1 - w3) * singles[j] + (w2 - w3) * pairs[j] + w3 * (all[j] - 1);
    return result;
  }

  /** Visits each row of `few` with every axis's tᵢ between it and all of `many`. */
  private eachRow(
    few: Matrix,
    many: Matrix,
    visit: (index: number, vectors: Float64Array[]) => void,
  ): void {
    const axes = this.vectorsAgainst(many);
    for (let start = 0; start < few.rows; start += ROWS_AT_ONCE) {
      const end = Math.min(start + ROWS_AT_ONCE, few.rows);
      axes.forEach(({ tableOf, byValue }, axis) => {
        if (byValue.size * many.rows * axes.length > MOST_REMEMBERED) byValue.clear();
        const wanted = new Set<number>();
        for (let i = start; i < end; i++)
          if (!byValue.has(few.get(i, axis))) wanted.add(few.get(i, axis));
        if (wanted.size === 0) return;
        const values = Float64Array.from(wanted);
        const [table, column] = [tableOf(values), columnOf(many, axis)];
        values.forEach((value, k) => byValue.set(value, spreadOver(column, table.row(k))));
      });
      for (let i = start; i < end; i++)
        visit(
          i,
          axes.map(({ byValue }, axis) => byValue.get(few.get(i, axis))!),
        );
    }
  }

  private vectorsAgainst(many: Matrix): Vectors[] {
    if (!this.remembered.has(many)) {
      const axes = this.parts.map((part, axis) => ({
        tableOf: part.against(columnOf(many, axis).distinct, this.scales[axis]),
        byValue: new Map<number, Float64Array>(),
      }));
      this.remembered.set(many, axes);
    }
    return this.remembered.get(many)!;
  }
}
