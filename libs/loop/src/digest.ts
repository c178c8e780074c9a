// A long linear study, in a size that does not grow with it. The triangle U of a QR factorisation of
// [rows, values] has the same likelihood as they have, so its rows can stand in for all the observations.
// Rows are absorbed one by one, so U is the same wherever the work was resumed.

import { absorbRow, Matrix } from '#numerics';
import { areNamed, perform, type RowProblem, type Work } from '#problems';
import type { Snapshot } from './ledger.js';
import type { Observation } from './results.js';
import { knownTasks } from './tasks.js';

/** A study is digested once it has this many observations, and four for each coefficient. */
const FEWEST_DIGESTED = 512;
/** The numbers that are sent to a thread at once. */
const CHUNK_CELLS = 250_000;
const MOST_COLUMNS = 1024;

/** Plain JSON. */
export interface Digest {
  /** It stands for the first `count` observations, as they were at the revision `lastAmended`. */
  readonly count: number;
  readonly lastAmended: number;
  /** U, a row at a time. */
  readonly upper: readonly number[];
}

export function isDigested(problem: RowProblem, snapshot: Snapshot): boolean {
  const { digested, layout } = problem;
  const { length } = layout.columns;
  return (
    Boolean(digested) &&
    length <= MOST_COLUMNS &&
    snapshot.observations.length >= Math.max(FEWEST_DIGESTED, 4 * length) &&
    !areNamed(knownTasks(problem, snapshot))
  );
}

/** Carries on from an earlier digest, if that still holds. */
export function* digestOf(
  { observations, lastAmended }: Snapshot,
  earlier?: Partial<Digest>,
): Work<Digest> {
  const size = observations[0].row!.length + 1;
  const holds =
    earlier?.lastAmended === lastAmended &&
    earlier.count! <= observations.length &&
    earlier.upper?.length === size * size;
  let digest = holds ? (earlier as Digest) : { count: 0, lastAmended, upper: [] };
  while (digest.count < observations.length) {
    const fresh = observations.slice(digest.count, digest.count + Math.ceil(CHUNK_CELLS / size));
    digest = yield* perform(extendDigest, { digest, fresh });
  }
  return digest;
}

export function extendDigest({
  digest,
  fresh,
}: {
  digest: Digest;
  fresh: readonly Observation[];
}): Digest {
  const size = fresh[0].row!.length + 1;
  const upper = new Matrix(size, size);
  upper.data.set(digest.upper);
  const entries = new Float64Array(size);
  for (const { row, value } of fresh) {
    entries.set(row!);
    entries[size - 1] = value as number;
    absorbRow(upper, entries);
  }
  // Adding 0 turns −0 into 0, as JSON does.
  return {
    ...digest,
    count: digest.count + fresh.length,
    upper: Array.from(upper.data, (entry) => entry + 0),
  };
}

/** The rows of U, as if they had been measured. */
export function standIns({ upper }: Digest): { row: number[]; value: number }[] {
  const size = Math.sqrt(upper.length);
  return Array.from({ length: size }, (_, i) => ({
    row: upper.slice(i * size, (i + 1) * size - 1),
    value: upper[(i + 1) * size - 1],
  }));
}
