// From a grid of cells, as people lay them out, to a table.

import { stripVTControlCharacters } from 'node:util';
import { quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { looseForm, matches, type Table } from './table.js';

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

const filled = (cells: readonly string[]): number => cells.filter((cell) => cell !== '').length;

/** The fullest of the top rows that hold the landmark. A title that mentions it has fewer cells. */
export function headerIndex(grid: Grid, landmark: string): number | undefined {
  const rows = grid.slice(0, HEADER_DEPTH).map((cells) => cells.map(tidy));
  const widths = rows.map((cells) => (matches(cells, landmark).length > 0 ? filled(cells) : 0));
  const widest = Math.max(0, ...widths);
  return widest > 1 ? widths.indexOf(widest) : undefined;
}

/** Finds the header by the name of one of its columns, and drops titles and empty rows. */
export function tableOf(grid: Grid, landmark: string, notices: readonly string[]): Table {
  const at = headerIndex(grid, landmark);
  if (at === undefined) throw missingColumn(grid, landmark);
  const header = grid[at].map(tidy);
  const headerKey = looseForm(header.join('\n'));

  const rows = grid.slice(at + 1).flatMap((raw, i) => {
    const number = at + i + 2;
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
    const isHeaderAgain =
      cells[0].toLowerCase() === header[0].toLowerCase() &&
      looseForm(padded.join('\n')) === headerKey;
    return filled(cells) === 0 || isComment || isHeaderAgain ? [] : [{ number, cells: padded }];
  });
  return { header, rows, notices };
}

function missingColumn(grid: Grid, landmark: string): FormatError {
  const top = grid
    .slice(0, HEADER_DEPTH)
    .map((cells) => cells.map(tidy).filter((cell) => cell !== ''));
  const fullest = top.reduce((best, cells) => (cells.length > best.length ? cells : best), []);
  if (fullest.length === 0) return new FormatError('it is empty');
  if (fullest.length === 1) {
    return new FormatError(
      'it has only one column; separate columns with commas, semicolons or tabs',
    );
  }
  return new FormatError(
    `there is no column ${quote(landmark)}; the columns are ${quoteAll(fullest)}`,
  );
}
