// Related tasks. Each is a multiple of a response that all have in common, plus an offset and a response of its own:
//
//   k = constant + aₛ·aₜ·common + [s = t]·(offset + ownₜ)
//
// Every part is a product kernel, and each task learns its own, so one that is unrelated or all noise cannot spoil another's.
// The common part takes a learned share of the variance. A new task is expected to have that much of it.
//
// While only one task is well measured, its own part would explain it as well as the common one, and it would lend nothing. So
// that task leads: its multiple is 1, and its own part has the common one's scales.

import { addScaled, dot, joined, Matrix, placesByKey, sigmoid, sum } from '#numerics';
import { remembering } from '../../remembering.js';
import type { Covariance, Kernel } from '../kernel.js';
import { AMPLITUDE_SPREAD, CONSTANT, type ProductCovariance } from './product.js';

const SHARE_SPREAD = 1.5;
const LOADING_SPREAD = 0.5;
const OFFSET = { guess: 0.25, spread: 1.5 };
/** The share, and the variance of the offsets. */
const SHARED_PARAMETERS = 2;

/** A part of the prior: its kernel less the constant, and how much of it some rows have. */
export interface Component {
  readonly prior: ProductCovariance;
  /** Of the average of the tasks that were asked about. */
  readonly weight: number;
  /** The variance that it adds to the average response. */
  readonly level: number;
  weightsOf(rows: Matrix): Float64Array;
}

export interface TaskCovariance extends Covariance {
  readonly common: ProductCovariance;
  readonly share: number;
  componentsOf(tasks: readonly number[]): Component[];
}

interface Group {
  readonly places: readonly number[];
  readonly rows: Matrix;
}

/** Rows have their task's number in `column`. Only the tasks that are `seen` have parameters. */
export function taskKernel(
  kernel: Kernel<ProductCovariance>,
  column: number,
  seen: readonly number[],
  amplitude: number,
  lead?: number,
): Kernel<TaskCovariance> {
  const size = kernel.parameterCount;
  const tasksOf = (rows: Matrix): Float64Array => rows.columnsAt([column]).data;
  const grouped = remembering(
    (rows: Matrix): Map<number, Group> =>
      new Map(
        Array.from(placesByKey(tasksOf(rows)), ([task, places]) => [
          task,
          { places, rows: rows.rowsAt(places) },
        ]),
      ),
  );
  const starts = new Map(seen.map((task, t) => [task, SHARED_PARAMETERS + size + t * (1 + size)]));

  return {
    parameterCount: SHARED_PARAMETERS + size + seen.length * (1 + size),
    at(parameters, widening = 1) {
      const share = sigmoid(SHARE_SPREAD * parameters[0]);
      const offset =
        widening * amplitude ** 2 * OFFSET.guess * Math.exp(OFFSET.spread * parameters[1]);
      const scales = parameters.slice(SHARED_PARAMETERS, SHARED_PARAMETERS + size);
      // Without a lead, the share alone sets the common part's amplitude.
      if (lead === undefined) scales[0] = 0;
      const common = kernel.at(scales, widening * share);
      // A new task's multiple is the mean of the others' and of the prior's.
      const departureOf = (task: number): number =>
        task === lead ? 0 : parameters[starts.get(task)!];
      const usual = sum(seen.map(departureOf)) / (seen.length + 1);
      const loadingOf = (task: number): number =>
        1 + LOADING_SPREAD * (starts.has(task) ? departureOf(task) : usual);
      const owns = new Map<number | undefined, ProductCovariance>();
      function ownOf(task: number): ProductCovariance {
        const start = starts.get(task);
        const learned =
          start === undefined
            ? new Float64Array(size)
            : parameters.subarray(start + 1, start + 1 + size);
        const own = task === lead ? scales : learned;
        return (
          owns.get(start) ?? owns.set(start, kernel.at(own, widening * (1 - share))).get(start)!
        );
      }

      function completed(
        matrix: Matrix,
        few: Matrix,
        many: Matrix,
        blockOf: (own: ProductCovariance, a: Matrix, b: Matrix) => Matrix,
      ): Matrix {
        const [down, across] = [tasksOf(few).map(loadingOf), tasksOf(many).map(loadingOf)];
        for (let i = 0; i < matrix.rows; i++) {
          const row = matrix.row(i);
          for (let j = 0; j < row.length; j++)
            row[j] = CONSTANT + down[i] * across[j] * (row[j] - CONSTANT);
        }
        for (const [task, a] of grouped(few)) {
          const b = grouped(many).get(task);
          if (!b) continue;
          const block = blockOf(ownOf(task), a.rows, b.rows);
          a.places.forEach((i, k) => {
            const row = matrix.row(i);
            b.places.forEach((j, l) => (row[j] += block.get(k, l) - CONSTANT + offset));
          });
        }
        return matrix;
      }

      return {
        common,
        share,
        diagonal(rows) {
          const result = common
            .diagonal(rows)
            .map((entry, i) => loadingOf(rows.get(i, column)) ** 2 * (entry - CONSTANT) + offset);
          for (const [task, { places, rows: own }] of grouped(rows))
            ownOf(task)
              .diagonal(own)
              .forEach((entry, k) => (result[places[k]] += entry));
          return result;
        },
        between: (few, many) =>
          completed(common.between(few, many), few, many, (own, a, b) => own.between(a, b)),
        among: (rows) => completed(common.among(rows), rows, rows, (own, a) => own.among(a)),
        gradient(rows, weights) {
          const loadings = tasksOf(rows).map(loadingOf);
          const ofCommon = common.gradient(
            rows,
            weights.scaleColumns(loadings).scaleRows(loadings),
          );
          const plain = common.among(rows);
          const byLoading = new Float64Array(rows.rows);
          for (let i = 0; i < rows.rows; i++) {
            const row = plain.row(i).subarray(0, i + 1);
            for (let j = 0; j <= i; j++) row[j] = (row[j] - CONSTANT) * weights.get(i, j);
            byLoading[i] += dot(row, loadings);
            addScaled(byLoading, loadings[i], row, i + 1);
          }
          const byCommonVariance = ofCommon[0] / AMPLITUDE_SPREAD;
          let [byOffset, byOwnVariance] = [0, 0];
          const ofTasks = seen.flatMap((task) => {
            const { places = [], rows: own } = grouped(rows).get(task) ?? {};
            const block = Matrix.of(places.length, places.length, (k, l) =>
              l <= k ? weights.get(places[k], places[l]) : 0,
            );
            const slopes = own ? ownOf(task).gradient(own, block) : new Float64Array(size);
            byOffset += sum(block.data);
            byOwnVariance += slopes[0] / AMPLITUDE_SPREAD;
            if (task === lead) {
              addScaled(ofCommon, 1, slopes);
              return [new Float64Array(1 + size)];
            }
            return [Float64Array.of(LOADING_SPREAD * sum(places.map((i) => byLoading[i]))), slopes];
          });
          const byShare = SHARE_SPREAD * ((1 - share) * byCommonVariance - share * byOwnVariance);
          if (lead === undefined) ofCommon[0] = 0;
          return joined([
            Float64Array.of(byShare, OFFSET.spread * offset * byOffset),
            ofCommon,
            ...ofTasks,
          ]);
        },
        componentsOf: (tasks) => [
          {
            prior: common,
            weight: sum(tasks.map(loadingOf)) / tasks.length,
            level: 0,
            weightsOf: (rows) => tasksOf(rows).map(loadingOf),
          },
          ...tasks.map((task) => ({
            prior: ownOf(task),
            weight: 1 / tasks.length,
            level: offset,
            weightsOf: (rows: Matrix) => tasksOf(rows).map((other) => Number(other === task)),
          })),
        ],
      };
    },
  };
}
