import { Cholesky, gram, Matrix, Random, selectBackend } from '#numerics';
import { CholeskyDecomposition, Matrix as SmallMatrix } from 'ml-matrix';
import { bestSeconds } from './measuring.js';
import { availableBackends, figure, peer } from './support.js';

/** Like SciPy's, our time includes copying the input and clearing the upper triangle. */
export function cholesky(): void {
  const size = 2000;
  const matrix = gram(new Matrix(size, size, new Random(1).normals(size * size))).addToDiagonal(
    size,
  );
  const small = new SmallMatrix(matrix.toRows());
  const mlMatrix = bestSeconds(() => new CholeskyDecomposition(small), 2);
  const scipy = peer<number>('cholesky', { size });
  const ours = availableBackends().map((name) => {
    selectBackend(name);
    return [name, bestSeconds(() => Cholesky.of(matrix), 7)] as const;
  });
  console.table(
    [...ours, ['ml-matrix', mlMatrix] as const, ['SciPy', scipy ?? NaN] as const].map(
      ([name, seconds]) => ({
        'order 2,000': name,
        seconds: figure(seconds),
        'speed ÷ ml-matrix': figure(mlMatrix / seconds),
        'speed ÷ SciPy': figure(scipy && scipy / seconds),
      }),
    ),
  );
}
