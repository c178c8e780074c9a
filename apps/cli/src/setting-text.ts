// Candidates, as cells of a table in the terminal.

import type { Candidate, Layout } from '#problems';
import { labelOf } from './describe.js';
import { counted } from './terminal.js';

/** Enough for the factors of a bench study. A row of a linear study may have thousands of columns. */
const MOST_COLUMNS_SHOWN = 32;

export function settingHeader({ columns }: Layout): string[] {
  return columns.slice(0, MOST_COLUMNS_SHOWN).map(labelOf);
}

export function settingCells(layout: Layout, candidate: Candidate): string[] {
  return layout
    .cellsOf(candidate)
    .slice(0, MOST_COLUMNS_SHOWN)
    .map((cell) => String(typeof cell === 'number' ? Number(cell.toPrecision(8)) : cell));
}

export function hiddenColumnLines({ columns }: Layout): string[] {
  const hidden = columns.length - MOST_COLUMNS_SHOWN;
  return hidden > 0 ? [`${counted(hidden, 'more column')} not shown; --json gives them all.`] : [];
}
