import type { Matrix } from '#numerics';
import type { KernelName } from './model.js';

/** Of the squared distance, in lengths. */
const CORRELATIONS: Readonly<Record<KernelName, (square: number) => number>> = {
  rbf: (square) => Math.exp(-square / 2),
  matern(square) {
    const distance = Math.sqrt(5 * square);
    return (1 + distance + (5 * square) / 3) * Math.exp(-distance);
  },
};

/** amplitude·correlation + constant, from squared distances. */
export function kernelOf(
  squares: Matrix,
  name: KernelName,
  length: number,
  amplitude: number = 1,
  constant: number = 0,
): Matrix {
  const correlation = CORRELATIONS[name];
  return squares.map((square) => amplitude * correlation(square / length ** 2) + constant);
}
