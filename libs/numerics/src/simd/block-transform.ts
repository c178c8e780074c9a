// The discrete Fourier transform, with a negative exponent and no scaling, of a block of eight signals.
// Lengths with small prime factors take Stockham passes; others take Bluestein's convolution.

import type { Workspace } from './workspace.js';

export const LANES = 8;
/** A pass costs in proportion to its radix. Past this, Bluestein's longer transforms are cheaper. */
const LARGEST_RADIX = 43;
const ROW = 2 * LANES;

export interface BlockTransform {
  /** The pointer at which to gather a block. */
  readonly block: number;
  /** Transforms the block that lies at `block`, or at an earlier result, and returns where it now lies. */
  readonly run: (at: number) => number;
}

export function blockTransform(space: Workspace, length: number): BlockTransform {
  return radicesOf(length).every((radix) => radix <= LARGEST_RADIX)
    ? stockham(space, length)
    : bluestein(space, length);
}

function radicesOf(length: number): number[] {
  const radices: number[] = [];
  let rest = length;
  for (let radix = 4; rest > 1; radix = radix === 4 ? 2 : radix === 2 ? 3 : radix + 2) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return radices;
}

/** exp(−πi·halfTurns(k)) for each k, as (real, imaginary) pairs. */
function phases(space: Workspace, length: number, halfTurns: (k: number) => number): Float64Array {
  const table = space.vector(2 * length);
  for (let k = 0; k < length; k++) {
    table[2 * k] = Math.cos(Math.PI * halfTurns(k));
    table[2 * k + 1] = -Math.sin(Math.PI * halfTurns(k));
  }
  return table;
}

function stockham(space: Workspace, length: number): BlockTransform & { storage: Float64Array } {
  const { kernel } = space;
  const radices = radicesOf(length);
  const passes = [kernel.radix2Pass, kernel.radix3Pass, kernel.radix4Pass, kernel.radix5Pass];
  const roots = phases(space, length, (k) => (2 * k) / length).byteOffset;
  const storage = space.vector(2 * (length + 1) * ROW);
  const block = storage.byteOffset;
  const spare = block + (length + 1) * ROW * 8;

  return {
    block,
    storage,
    run(at) {
      let from = at;
      let done = 1;
      for (const radix of radices) {
        const to = from === block ? spare : block;
        const left = length / (done * radix);
        if (radix <= 5) passes[radix - 2](from, to, done, left, roots);
        else kernel.oddPass(from, to, done, left, roots, radix);
        from = to;
        done *= radix;
      }
      return from;
    },
  };
}

/** With the chirp cₖ = exp(−πi·k²/n), the transform is c · ((c·x) ⊛ c̄). */
function bluestein(space: Workspace, length: number): BlockTransform {
  const { kernel } = space;
  const padded = 2 ** Math.ceil(Math.log2(2 * length - 1));
  const { block, storage, run } = stockham(space, padded);
  const indexOf = (pointer: number): number => (pointer - block) / 8;
  const chirp = phases(space, length, (k) => ((k * k) % (2 * length)) / length);

  for (let k = 1 - length; k < length; k++) {
    const row = ((k + padded) % padded) * ROW;
    storage[row] = chirp[2 * Math.abs(k)];
    storage[row + 2] = -chirp[2 * Math.abs(k) + 1];
  }
  // Conjugated, because it multiplies numbers whose parts have been swapped.
  const spectrum = space.vector(2 * padded);
  for (let k = 0, row = indexOf(run(block)); k < padded; k++, row += ROW) {
    spectrum[2 * k] = storage[row] / padded;
    spectrum[2 * k + 1] = -storage[row + 2] / padded;
  }

  return {
    block,
    run(at) {
      kernel.multiplyBlock(at, length, chirp.byteOffset, false);
      storage.fill(0, indexOf(at) + length * ROW, indexOf(at) + padded * ROW);
      const transformed = run(at);
      kernel.multiplyBlock(transformed, padded, spectrum.byteOffset, true);
      const convolved = run(transformed);
      kernel.multiplyBlock(convolved, length, chirp.byteOffset, true);
      return convolved;
    },
  };
}
