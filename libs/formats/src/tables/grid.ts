// From a grid of cells, as people lay them out, to a table.

import { stripVTControlCharacters } from 'node:util';
import { FormatError } from '../errors.js';
import { filled, findHeader, type Header, type Landmarks } from './header.js';
import { looseForm, noSuchColumn, type Table } from './table.js';

/** How far down the header may lie. */
export const HEADER_DEPTH = 50;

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
  return findHeader(topOf(grid), landmarks);
}

/** Finds the header by the name of one of its columns, and drops titles and empty rows. */
export function tableOf(grid: Grid, landmarks: Landmarks, notices: readonly string[]): Table {
  const found = headerOf(grid, landmarks);
  if (!found) throw missingColumn(grid, landmarks);
  const { header, nameParts, units, start, end } = found;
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
    return filled(cells) === 0 || isComment || isHeaderAgain ? [] : [{ number, cells: padded }];
  });
  return { header, nameParts, units, rows, notices: [...notices, ...found.notices] };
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
  return noSuchColumn([landmarks].flat(), fullest);
}
