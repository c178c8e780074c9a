import { type Operand, shapeOf } from './backends/backend.js';
import { backend } from './backends/selection.js';
import { Matrix } from './matrix.js';

/** Marks a matrix as transposed in a product, without copying it. */
export function transpose(matrix: Matrix): Operand {
  return { matrix, transposed: true };
}

function asOperand(factor: Matrix | Operand): Operand {
  return factor instanceof Matrix ? { matrix: factor, transposed: false } : factor;
}

/** left · right */
export function multiply(left: Matrix | Operand, right: Matrix | Operand): Matrix {
  const [a, b] = [asOperand(left), asOperand(right)];
  const [rows, depth] = shapeOf(a);
  const [otherDepth, columns] = shapeOf(b);
  if (depth !== otherDepth) {
    throw new RangeError(`cannot multiply ${rows}×${depth} by ${otherDepth}×${columns}`);
  }
  // With a vector for a factor, a backend would spend longer on packing than on arithmetic.
  if (columns === 1) return new Matrix(rows, 1, timesVector(a, b.matrix.data));
  if (rows === 1) {
    return new Matrix(1, columns, timesVector({ ...b, transposed: !b.transposed }, a.matrix.data));
  }
  const product = new Matrix(rows, columns);
  if (rows * columns * depth > 0) backend().multiply(a, b, product);
  return product;
}

function timesVector({ matrix, transposed }: Operand, vector: Float64Array): Float64Array {
  return transposed ? matrix.transposeTimes(vector) : matrix.times(vector);
}

/** factor · factorᵀ, in half the work of `multiply`. */
export function gram(factor: Matrix | Operand): Matrix {
  const a = asOperand(factor);
  const [size, depth] = shapeOf(a);
  const product = new Matrix(size, size);
  if (size * depth > 0) backend().gram(a, product);
  const { data } = product;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) data[j * size + i] = data[i * size + j];
  }
  return product;
}
