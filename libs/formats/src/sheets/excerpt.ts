// A few rows of a table as they are read, for showing it before it is understood.

import { readTable } from '../tables/files.js';
import type { ExcerptOptions } from './options.js';
import { asTableError } from './refusal.js';

const FIRST_ROWS = 5;

export interface Excerpt {
  readonly header: string[];
  readonly rows: { number: number; cells: string[] }[];
  readonly rowCount: number;
  readonly worksheets?: string[];
}

/** Its first rows, and the wanted ones with their neighbours. Throws a TableError. */
export async function readExcerpt({
  bytes,
  options,
}: {
  bytes: Uint8Array;
  options: ExcerptOptions;
}): Promise<Excerpt> {
  const { header, rows, worksheets } = await readTable(
    bytes,
    options.response ?? [],
    options,
  ).catch((error: unknown) => {
    throw asTableError(error, []);
  });
  const wanted = new Set(options.row?.flatMap((number) => [number - 1, number, number + 1]));
  return {
    header: [...header],
    rows: rows
      .filter(({ number }, i) => i < FIRST_ROWS || wanted.has(number))
      .map(({ number, cells }) => ({ number, cells: [...cells] })),
    rowCount: rows.length,
    worksheets: worksheets && [...worksheets],
  };
}
