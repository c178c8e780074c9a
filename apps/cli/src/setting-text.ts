// Candidates, as cells of a table in the terminal.

import type { Candidate, Layout } from '#problems';
import { labelOf } from './describe.js';
import { counted } from './terminal.js';

/** Enough for the factors of a bench study. A row of a linear study may have thousands of columns. */
const MOST_COLUMNS_SHOWN = 32;

function settingHeader({ columns }: Layout): string[] {
  return columns.slice(0, MOST_COLUMNS_SHOWN).map(labelOf);
}

function settingCells(layout: Layout, candidate: Candidate): string[] {
  return layout
    .cellsOf(candidate)
    .slice(0, MOST_COLUMNS_SHOWN)
    .map((cell) => String(typeof cell === 'number' ? Number(cell.toPrecision(8)) : cell));
}

export function hiddenColumnLines({ columns }: Layout): string[] {
  const hidden = columns.length - MOST_COLUMNS_SHOWN;
  return hidden > 0 ? [`${counted(hidden, 'more column')} not shown; --json gives them all.`] : [];
}

/** The settings, after a column of tasks if any of these candidates names one. */
export function candidateColumns(
  layout: Layout,
  candidates: readonly Candidate[],
): { header: string[]; cellsOf(this: void, candidate: Candidate): string[] } {
  const hasTasks = candidates.some(({ task }) => task !== undefined);
  return {
    header: [...(hasTasks ? [layout.task!] : []), ...settingHeader(layout)],
    cellsOf: (candidate) => [
      ...(hasTasks ? [candidate.task ?? ''] : []),
      ...settingCells(layout, candidate),
    ],
  };
}
