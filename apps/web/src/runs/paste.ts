import type { Trial } from '#client';
import { pastedCells } from '../files/csv.js';
import { counted } from '../text/numbers.js';
import { headingOf, type Named } from '../text/words.js';
import type { Edit } from './drafts.js';

/** Cells from a spreadsheet, laid down and across from the first of these trials and columns. Throws unless all fit. */
export function pastedEdits(
  text: string,
  trials: readonly Trial[],
  columns: readonly Named[],
): Edit[] {
  const cells = pastedCells(text);
  const hasHeader = [columns[0].name, headingOf(columns[0])].includes(cells[0]?.[0].trim());
  const rows = cells.slice(
    Number(hasHeader),
    cells.findLastIndex((row) => row.join('').trim() !== '') + 1,
  );
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width > columns.length)
    throw new Error(
      `Nothing was pasted: that has ${counted(width, 'column')}, and there is room for ${columns.length}. Copy only the results, or upload the whole sheet below.`,
    );
  if (rows.length > trials.length)
    throw new Error(
      `Nothing was pasted: that has ${counted(rows.length, 'row')}, and from here down there is room for ${trials.length}.`,
    );
  return rows.flatMap((row, i) =>
    row.map((cell, j) => ({ trial: trials[i].id, column: columns[j].name, text: cell.trim() })),
  );
}
