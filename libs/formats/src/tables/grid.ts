// From a grid of cells, as people lay them out, to a table.

import { stripVTControlCharacters } from 'node:util';
import { FormatError } from '../errors.js';
import { filled, findHeader, type Header, type Landmarks } from './header.js';
import { isNumeric } from './numbers.js';
import { looseForm, noSuchColumn, type Table, type TableRow } from './table.js';

/** How far down the header may lie. */
export const HEADER_DEPTH = 50;

/** Short rows are padded, so a small file could otherwise fill the memory. */
const MOST_CELLS = 70_000_000;
const TOTAL = /^(grand )?totals?:?$/i;
const STATISTIC = /^(sum|mean|average|avg\.?|median|sd|std\.? ?dev\.?|min|max):?$/i;

export type Grid = readonly (readonly string[])[];

/** Without stray or invisible characters, or the apostrophe that keeps text from being a formula. */
export function tidy(cell: string): string {
  return stripVTControlCharacters(cell)
    .replaceAll(/[\u200B\u2060\uFEFF]/g, '')
    .replaceAll(/[\u00A0\u202F]/g, ' ')
    .trim()
    .replace(/^'(?='*[-=+@])/, '');
}

const topOf = (grid: Grid): Grid => grid.slice(0, HEADER_DEPTH).map((cells) => cells.map(tidy));

export function headerOf(grid: Grid, landmarks: Landmarks): Header | undefined {
  const top = topOf(grid);
  return findHeader(top, landmarks.length > 0 ? landmarks : likelyHeadings(top));
}

/** The first row of words that is not much shorter than the fullest, as a title is. */
function likelyHeadings(top: Grid): string[] {
  const least = Math.max(2, 0.6 * Math.max(0, ...top.map(filled)));
  const wide = top.filter((cells) => filled(cells) >= least);
  const headings =
    wide.find((cells) => 2 * cells.filter(isNumeric).length < filled(cells)) ?? wide.at(0);
  return headings?.filter((cell) => cell !== '') ?? [];
}

/** Finds the header by the name of one of its columns, and drops titles, empty rows and totals. */
export function tableOf(grid: Grid, landmarks: Landmarks, notices: readonly string[]): Table {
  const found = headerOf(grid, landmarks);
  if (!found) throw missingColumn(grid, landmarks);
  const { header, nameParts, units, start, end } = found;
  if (header.length * (grid.length - end) > MOST_CELLS)
    throw new FormatError(
      `it has ${header.length} columns and ${grid.length} rows, which is more than ${MOST_CELLS / 1e6} million cells`,
    );
  const keyOf = (cells: readonly string[]): string => looseForm(cells.join('\n').trim());
  const headerRows = new Set(topOf(grid).slice(start, end).map(keyOf));

  const rows = grid.slice(end).flatMap((raw, i) => {
    const number = end + i + 1;
    const cells = raw.map(tidy);
    if (filled(cells.slice(header.length)) > 0) {
      throw new FormatError(
        `row ${number} has ${cells.length} cells, but the header has ${header.length}; ` +
          'put quotes around any value that holds the separator',
      );
    }
    const padded = header.map((_, column) => cells.at(column) ?? '');
    const isComment =
      filled(cells) >= 1 && cells.length < header.length && /^(#( |$)|```)/.test(cells[0]);
    const isHeaderAgain = headerRows.has(keyOf(cells));
    if (filled(cells) === 0 || isComment || isHeaderAgain) return [];
    return [
      { number, cells: padded, ...(filled(header.slice(cells.length)) > 0 && { isShort: true }) },
    ];
  });
  const runCount = rows.findLastIndex((row) => !isSummary(row, rows)) + 1;
  const skipped = rows
    .slice(runCount)
    .map(({ number }) => `Skipped row ${number}: it sums up the others.`);
  return {
    header,
    nameParts,
    units,
    rows: rows.slice(0, runCount),
    notices: [...notices, ...found.notices, ...skipped],
  };
}

/** `mean` could also be a level, so its row must lack a cell that the first run has. */
function isSummary({ cells }: TableRow, rows: readonly TableRow[]): boolean {
  const at = cells.findIndex((cell) => cell !== '');
  const isTotal = TOTAL.test(cells[at]);
  if (!isTotal && !STATISTIC.test(cells[at])) return false;
  const isOnly = rows.filter((other) => other.cells[at] === cells[at]).length === 1;
  const hasGap = cells.some((cell, j) => cell === '' && rows[0].cells[j] !== '');
  return isOnly && rows.length > 1 && (isTotal || hasGap);
}

function missingColumn(grid: Grid, landmarks: Landmarks): FormatError {
  const top = topOf(grid).map((cells) => cells.filter((cell) => cell !== ''));
  const fullest = top.reduce((best, cells) => (cells.length > best.length ? cells : best), []);
  if (fullest.length === 0) return new FormatError('it is empty');
  if (fullest.length === 1) {
    return new FormatError(
      'it has only one column; separate columns with commas, semicolons or tabs',
    );
  }
  if (landmarks.length === 0) return new FormatError('no row looks like the names of its columns');
  return noSuchColumn([landmarks].flat(), fullest);
}
