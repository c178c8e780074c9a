// Operands are copied into the kernel's memory and back. That is quadratic work beside a cubic
// operation, and it leaves every matrix to the garbage collector.

import { Matrix } from '../matrix.js';
import { type Backend, type Operand, shapeOf } from './backend.js';
import { instantiateKernel, layOut } from './kernel.js';

/** Bytes from one row of the operand to the next, and from one column to the next. */
function stridesOf({ matrix, transposed }: Operand): [row: number, column: number] {
  return transposed ? [8, matrix.columns * 8] : [matrix.columns * 8, 8];
}

export function createWasmBackend(): Backend {
  const kernel = instantiateKernel();

  /** Copies of the operands in the kernel's memory, then zeros of the result's size. */
  function place(operands: Matrix[], result?: Matrix): Float64Array[] {
    const arrays = layOut(kernel, [
      ...operands.map(({ data }) => data.length),
      result?.data.length ?? 0,
    ]);
    operands.forEach(({ data }, i) => arrays[i].set(data));
    arrays[operands.length].fill(0);
    return arrays;
  }

  return {
    name: 'wasm',

    multiply(a, b, result) {
      const [left, right, product] = place([a.matrix, b.matrix], result);
      const [bStep, bColumnStride] = stridesOf(b);
      kernel.addProduct(
        result.rows,
        result.columns,
        shapeOf(a)[1],
        1,
        left.byteOffset,
        ...stridesOf(a),
        right.byteOffset,
        bColumnStride,
        bStep,
        product.byteOffset,
        result.columns * 8,
        false,
      );
      result.data.set(product);
    },

    gram(a, result) {
      const [factor, product] = place([a.matrix], result);
      const [size, depth] = shapeOf(a);
      const operand = [factor.byteOffset, ...stridesOf(a)] as const;
      const target = product.byteOffset;
      kernel.addProduct(size, size, depth, 1, ...operand, ...operand, target, size * 8, true);
      result.data.set(product);
    },

    cholesky(a) {
      const [copy] = place([a]);
      const definite = kernel.cholesky(a.rows, copy.byteOffset, a.rows * 8) !== 0;
      a.data.set(copy);
      return definite;
    },

    solveLower(lower, b) {
      const [factor, rows] = place([lower, b]);
      const stride = lower.rows * 8;
      kernel.solveLower(lower.rows, factor.byteOffset, stride, rows.byteOffset, stride, b.rows);
      b.data.set(rows);
    },

    invertLower(lower) {
      const result = new Matrix(lower.rows, lower.rows);
      const [factor, inverse] = place([lower], result);
      kernel.invertLower(lower.rows, factor.byteOffset, inverse.byteOffset, lower.rows * 8);
      result.data.set(inverse);
      return result;
    },
  };
}
