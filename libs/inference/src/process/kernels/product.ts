// The prior of a linear model that has every main effect and every interaction of its inputs.
//
//   k = constant + w₁·Σ tᵢ + w₂·Σ tᵢ·tⱼ + w₃·(all products of three or more)
//
// Each tᵢ is an input's centred kernel times a learned scale, so an input that does little drops out, and
// takes its interactions with it. The weights w are learned too, and keep the mean variance of the
// response at amplitude². The form is that of Duvenaud, Nickisch and Rasmussen, "Additive Gaussian
// processes", NIPS 24 (2011).

import {
  clamp,
  dot,
  joined,
  Matrix,
  multiply,
  Orders,
  type OrderWeights,
  sum,
  upTo,
  withWorkspace,
} from '#numerics';
import { remembering } from '../../remembering.js';
import type { Covariance, Kernel } from '../kernel.js';
import type { Axis } from './axes.js';
import { Centred } from './centred.js';
import { columnOf, spreadOver } from './columns.js';

/** The prior variance of the average response: wide enough to leave it to the data. */
export const CONSTANT = 4;
/** The amplitude, and the weight of each further order. */
const SHARED_PARAMETERS = 3;
/** The numbers that the axes' kernels may take up at once. */
const MOST_AT_ONCE = 4_000_000;

/** Of the logarithms of the variances. */
const SPREADS = { amplitude: 1, order: 1.2, scale: 1 };
/** The first parameter moves the logarithm of the whole variance by this much. */
export const AMPLITUDE_SPREAD = SPREADS.amplitude;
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

/** tᵢ between some values and the distinct ones of some rows. */
type TableOf = (values: Float64Array) => Matrix;

export class ProductCovariance implements Covariance {
  readonly scales: Float64Array;
  readonly weights: number[];
  private readonly parts: Centred[];
  /** The mean variance that each order has before its weight: one axis at a time, two, and three or more. */
  private readonly totals: number[];
  /** The weights again, as they apply to `Orders`, whose `all` includes the others. */
  private readonly orderWeights: OrderWeights;
  private readonly tablesAgainst = remembering((many: Matrix): TableOf[] =>
    this.parts.map((part, axis) => part.against(columnOf(many, axis).distinct, this.scales[axis])),
  );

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

    const singles = sum(this.scales);
    const pairs = (singles ** 2 - dot(this.scales, this.scales)) / 2;
    const all = this.scales.reduce((product, scale) => product * (1 + scale), 1);
    this.totals = [singles, pairs, all - 1 - singles - pairs];
    const pairWeight = options.interactions ? Math.exp(SPREADS.order * second) : 0;
    const ratios = [1, pairWeight, pairWeight * Math.exp(SPREADS.order * third)];
    const total = sum(this.totals.map((each, order) => each * ratios[order])) || 1;
    const variance = options.amplitude ** 2 * Math.exp(SPREADS.amplitude * amplitude);
    this.weights = ratios.map((ratio) => (variance * ratio) / total);
    const [w1, w2, w3] = this.weights;
    this.orderWeights = [w1 - w3, w2 - w3, w3];
  }

  diagonal(rows: Matrix): Float64Array {
    const result = new Float64Array(rows.rows);
    withWorkspace((space) => {
      const vectors = this.parts.map((part, i) => {
        const column = columnOf(rows, i);
        const entries = part.diagonal(column.distinct).map((entry) => entry * this.scales[i]);
        return space.vector(spreadOver(column, entries));
      });
      this.write(new Orders(space, vectors.length, rows.rows).of(vectors, rows.rows), result);
    });
    return result;
  }

  between(few: Matrix, many: Matrix): Matrix {
    const result = new Matrix(few.rows, many.rows);
    this.eachRow(few, many, false, (i, orders) => this.write(orders, result.row(i)));
    return result;
  }

  among(rows: Matrix): Matrix {
    const result = new Matrix(rows.rows, rows.rows);
    this.eachRow(rows, rows, true, (i, orders) => this.write(orders, result.row(i)));
    return result;
  }

  gradient(rows: Matrix, weights: Matrix): Float64Array {
    const columns = this.parts.map((_, axis) => columnOf(rows, axis));
    const byOrder = [0, 0, 0];
    const byPair = withWorkspace((space) => {
      const row = space.vector(rows.rows);
      const places = columns.map((column) => space.integers(column.places));
      const cells = columns.map(({ distinct }) =>
        Array.from(distinct, () => space.vector(distinct.length)),
      );
      this.eachRow(rows, rows, true, (i, orders, vectors) => {
        const own = weights.row(i).subarray(0, i + 1);
        row.set(own);
        const [one, two, all] = orders.dots(row);
        [one, two, all - sum(own) - one - two].forEach(
          (each, k) => (byOrder[k] += this.weights[k] * each),
        );
        vectors.forEach((t, axis) =>
          orders.tallySlopes(this.orderWeights, t, row, places[axis], cells[axis][places[axis][i]]),
        );
      });
      return cells.map((each) => Matrix.fromRows(each));
    });

    // The weights are normalised, so whatever raises the mean variance lowers them all.
    const variances = this.totals.map((total, order) => total * this.weights[order]);
    const pull = sum(byOrder) / (sum(variances) || 1);
    const net = byOrder.map((each, order) => each - pull * variances[order]);
    const [a, b, c] = this.orderWeights;
    const byAxis = this.parts.flatMap((part, axis) => {
      const scale = this.scales[axis];
      const { total, byParameters } = part.gradient(columns[axis].distinct, byPair[axis]);
      const rise = a + b * (this.totals[0] - scale) + (c * (1 + sum(this.totals))) / (1 + scale);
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
    const each = upTo(contrasts.rows);
    return {
      withRows: each.map((k) => spreadOver(column, withValues.row(k))),
      withSelf: each.map((k) => dot(withGrid.row(k), contrasts.row(k))),
    };
  }

  private write(orders: Orders, result: Float64Array): void {
    orders.writeSum(this.orderWeights, CONSTANT - this.weights[2], result);
  }

  /** Visits each row of `few` with every axis's tᵢ between it and `many`: all of it, or up to the diagonal. */
  private eachRow(
    few: Matrix,
    many: Matrix,
    lowerOnly: boolean,
    visit: (index: number, orders: Orders, vectors: Float64Array[]) => void,
  ): void {
    const tables = this.tablesAgainst(many);
    const size = clamp(
      Math.floor(MOST_AT_ONCE / (tables.length * many.rows)),
      1,
      Math.max(few.rows, 1),
    );
    for (let start = 0; start < few.rows; start += size) {
      const chunk = size < few.rows ? few.rowRange(start, Math.min(start + size, few.rows)) : few;
      withWorkspace((space) => {
        const columns = tables.map((_, axis) => columnOf(chunk, axis));
        const byValue = tables.map((tableOf, axis) => {
          const table = tableOf(columns[axis].distinct);
          const [entries, places] = [
            space.vector(table.columns),
            space.integers(columnOf(many, axis).places),
          ];
          return Array.from({ length: table.rows }, (_, k) => {
            entries.set(table.row(k));
            return space.picked(entries, places);
          });
        });
        const orders = new Orders(space, tables.length, many.rows);
        for (let i = 0; i < chunk.rows; i++) {
          const vectors = byValue.map((each, axis) => each[columns[axis].places[i]]);
          visit(start + i, orders.of(vectors, lowerOnly ? start + i + 1 : many.rows), vectors);
        }
      });
    }
  }
}
