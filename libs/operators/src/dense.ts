import type { Matrix, Workspace } from '#numerics';
import type { Operator } from './operator.js';

/** A real matrix, copied into the workspace. */
export function dense(space: Workspace, { rows, columns, data }: Matrix): Operator {
  const { kernel } = space;
  const start = space.vector(data).byteOffset;
  const stride = columns * 8;

  return {
    inputSize: columns,
    outputSize: rows,
    apply(input, output) {
      const from = space.addressOf(input, columns);
      for (let i = 0; i < rows; i++) output[i] = kernel.dot(columns, start + i * stride, from);
    },
    adjoint(input, output) {
      const to = space.addressOf(output.fill(0), columns);
      for (let i = 0; i < rows; i++)
        kernel.combine(columns, to, 1, to, input[i], start + i * stride);
    },
    // Each row is used twice while it is in cache.
    normal(input, output) {
      const from = space.addressOf(input, columns);
      const to = space.addressOf(output.fill(0), columns);
      for (let row = start; row < start + rows * stride; row += stride) {
        kernel.combine(columns, to, 1, to, kernel.dot(columns, row, from), row);
      }
    },
  };
}
