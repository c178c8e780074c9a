// A prior that draws neighbouring weights together: the precision diag(α) + λ·L, for a graph's Laplacian L.

import { Matrix, upTo } from '#numerics';
import type { Products, Support } from './factors.js';

/** Each column's neighbours. */
export type Graph = readonly (readonly number[])[];

/** Row after row, from the column `first`. A spectrum is one row. */
export function gridGraph(rows: number, columns: number, first: number): Graph {
  const around = (at: number): number[] => {
    const [i, j] = [Math.floor(at / columns), at % columns];
    return [
      i > 0 && at - columns,
      i < rows - 1 && at + columns,
      j > 0 && at - 1,
      j < columns - 1 && at + 1,
    ].flatMap((other) => (other === false ? [] : first + other));
  };
  return [...upTo(first).map(() => []), ...upTo(rows * columns).map(around)];
}

/** Adds λ·L to some products. Without any, it is the prior's own. */
export function withGraph(graph: Graph, smoothness: number, products?: Products): Products {
  return {
    diagonal: Float64Array.from(
      graph,
      ({ length }, j) => smoothness * length + (products?.diagonal[j] ?? 0),
    ),
    withTargets: products?.withTargets ?? new Matrix(0, graph.length),
    rowsAt(columns) {
      const rows = products?.rowsAt(columns) ?? new Matrix(columns.length, graph.length);
      columns.forEach((column, a) => {
        const row = rows.row(a);
        row[column] += smoothness * graph[column].length;
        for (const neighbour of graph[column]) row[neighbour] -= smoothness;
      });
      return rows;
    },
  };
}

/** A pruned column keeps its edges, which hold its neighbours near 0. */
export function graphPrecision(
  graph: Graph,
  smoothness: number,
  { columns, precisions }: Support,
): Matrix {
  const rows = withGraph(graph, smoothness).rowsAt(columns);
  return rows.columnsAt(columns).addToDiagonal(Float64Array.from(precisions));
}

/** The rows and columns of `chain`, or of a grid such as `10x10`. */
export const sidesOf = (graph: string, inputs: number): number[] =>
  graph === 'chain' ? [1, inputs] : graph.split('x').map(Number);
