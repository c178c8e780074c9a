import type { Operator } from './operator.js';

/** Compressed sparse rows: row i has the entries from `rowStarts[i]` up to `rowStarts[i + 1]`. */
export interface SparseMatrix {
  readonly columns: number;
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;
}

export function sparse({ columns, rowStarts, columnIndices, values }: SparseMatrix): Operator {
  const rows = rowStarts.length - 1;
  return {
    inputSize: columns,
    outputSize: rows,
    apply(input, output) {
      for (let i = 0; i < rows; i++) {
        let total = 0;
        for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
          total += values[k] * input[columnIndices[k]];
        output[i] = total;
      }
    },
    adjoint(input, output) {
      output.fill(0);
      for (let i = 0; i < rows; i++) {
        for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++)
          output[columnIndices[k]] += values[k] * input[i];
      }
    },
  };
}

/** `count` consecutive entries of a vector of `size`. */
export function section(size: number, start: number, count: number): Operator {
  return sparse({
    columns: size,
    rowStarts: new Int32Array(count + 1).map((_, i) => i),
    columnIndices: new Int32Array(count).map((_, i) => start + i),
    values: new Float64Array(count).fill(1),
  });
}
