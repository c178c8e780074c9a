// A system OpenBLAS, called through koffi. LAPACK is column-major, so it sees each of our matrices
// transposed: our lower triangle is its upper one.

import { createRequire } from 'node:module';
import type * as Koffi from 'koffi';
import { type Backend, type Operand, shapeOf } from './backend.js';

const USUAL_PLACES = [
  'libopenblas.so.0',
  'libopenblas.so',
  'libopenblas.dylib',
  '/opt/homebrew/opt/openblas/lib/libopenblas.dylib',
  '/usr/local/opt/openblas/lib/libopenblas.dylib',
  'libopenblas.dll',
];

// Enumerations of cblas.h.
const ROW_MAJOR = 101;
const AS_STORED = 111;
const TRANSPOSED = 112;
const LOWER = 122;
const NON_UNIT = 131;
const RIGHT = 142;

const orientation = (operand: Operand): number => (operand.transposed ? TRANSPOSED : AS_STORED);

function openLibrary(): ReturnType<typeof Koffi.load> {
  const koffi = createRequire(import.meta.url)('koffi') as typeof Koffi;
  const named = process.env.SONDE_OPENBLAS;
  if (named) return koffi.load(named);
  for (const place of USUAL_PLACES) {
    try {
      return koffi.load(place);
    } catch {
      // Not there: try the next place.
    }
  }
  throw new Error('no OpenBLAS library was found');
}

/** Throws if there is no usable OpenBLAS. */
export function createOpenBlasBackend(): Backend {
  const library = openLibrary();
  const dgemm = library.func(
    'void cblas_dgemm(int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int)',
  );
  const dsyrk = library.func(
    'void cblas_dsyrk(int, int, int, int, int, double, double*, int, double, double*, int)',
  );
  const dtrsm = library.func(
    'void cblas_dtrsm(int, int, int, int, int, int, int, double, double*, int, double*, int)',
  );
  // Fortran takes every argument by address, and the lengths of its strings last.
  const dpotrf = library.func('void dpotrf_(char*, int*, double*, int*, int*, size_t)');
  const dtrtri = library.func(
    'void dtrtri_(char*, char*, int*, double*, int*, int*, size_t, size_t)',
  );
  // Worker threads supply the parallelism, and one thread makes rounding reproducible.
  library.func('void openblas_set_num_threads(int)')(1);

  return {
    name: 'openblas',

    multiply(a, b, { rows, columns, data }) {
      dgemm(
        ROW_MAJOR,
        orientation(a),
        orientation(b),
        rows,
        columns,
        shapeOf(a)[1],
        1,
        a.matrix.data,
        a.matrix.columns,
        b.matrix.data,
        b.matrix.columns,
        0,
        data,
        columns,
      );
    },

    gram(a, result) {
      const [size, depth] = shapeOf(a);
      const { data, columns } = a.matrix;
      dsyrk(ROW_MAJOR, LOWER, orientation(a), size, depth, 1, data, columns, 0, result.data, size);
    },

    cholesky(a) {
      const size = Int32Array.of(a.rows);
      const failedPivot = new Int32Array(1);
      dpotrf('U', size, a.data, size, failedPivot, 1);
      // OpenBLAS lets NaN through as a positive pivot.
      return failedPivot[0] === 0 && a.diagonal().every((pivot) => pivot > 0);
    },

    solveLower({ rows: size, data }, b) {
      dtrsm(
        ROW_MAJOR,
        RIGHT,
        LOWER,
        TRANSPOSED,
        NON_UNIT,
        b.rows,
        size,
        1,
        data,
        size,
        b.data,
        size,
      );
    },

    invertLower(lower) {
      const inverse = lower.transposed();
      const size = Int32Array.of(lower.rows);
      dtrtri('L', 'N', size, inverse.data, size, new Int32Array(1), 1, 1);
      return inverse;
    },
  };
}
