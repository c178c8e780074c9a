// The cells that say what was run.

import { type Column, type Level, quote, quoteAll } from '#problems';
import { type DecimalMark, isNumeric, numberReader, withoutUnit } from '../tables/numbers.js';
import {
  cellError,
  cellsIn,
  matches,
  splitUnit,
  type Table,
  type TableRow,
} from '../tables/table.js';
import { NONE, usualSpellings } from './levels.js';
import type { TableOptions } from './options.js';
import { lettersOf } from './sequences.js';

export const EMPTY_SETTING =
  'is empty, though the row has a result. Fill it in, give --blank none if nothing was added, or --blank skip to pass over such rows';

/** Where a setting lies: a whole cell, or one letter of it. */
export interface Source {
  readonly column: number;
  readonly position?: number;
}

/** Undefined is a cell that is not filled in. */
export function settingReader(
  table: Table,
  source: Source | undefined,
  { levels, unit, isText }: Column,
  decimal?: DecimalMark,
): (row: TableRow) => Level | undefined {
  if (!source) return () => undefined;
  const { column, position } = source;
  const readNumber = numberReader(table, column, decimal);
  const ownUnit = unit ?? splitUnit(table.header[column]).unit;
  const names = levels?.map((level) => String(level).trim().normalize()) ?? [];

  return (row) => {
    const cell =
      position === undefined ? row.cells[column] : lettersOf(row.cells[column]).charAt(position);
    if (cell === '') return undefined;
    if (isText) return cell;
    if (!isCategory(levels)) return readNumber(row, withoutUnit(cell, ownUnit));
    let found = matches(names, cell);
    // A spreadsheet rewrites text that looks like a number: 007 comes back as 7.
    if (found.length === 0 && isNumeric(cell))
      found = names.flatMap((name, i) =>
        Number(name.replace(/ ?%$/, '')) === readNumber(row, cell) ? [i] : [],
      );
    if (found.length > 1)
      throw cellError(
        table,
        row,
        column,
        `${quote(cell)} could be any of ${quoteAll(found.map((i) => levels![i]))}`,
      );
    // An unknown level is passed on, for the study to refuse in its own words.
    return found.length === 1 ? levels![found[0]] : cell;
  };
}

/** An empty cell is the unnamed task, or that of the row's trial. */
export function taskReader(
  table: Table,
  column: number | undefined,
  notices: string[],
): (row: TableRow) => string | undefined {
  if (column === undefined) return () => undefined;
  const labels = cellsIn(table, column).filter((cell) => cell !== '');
  const spellings = usualSpellings(table.header[column], labels, notices);
  return (row) => spellings.get(row.cells[column]);
}

/** What an empty cell stands for, in a row that has no trial to say. */
export function levelOfBlank(
  { levels, isText }: Column,
  blank: TableOptions['blank'],
): Level | undefined {
  if (blank === 'skip' || isText) return undefined;
  if (!isCategory(levels)) return blank === 'none' ? 0 : undefined;
  return levels!.find((level) => String(level).toLowerCase() === NONE) ?? (blank && NONE);
}

function isCategory(levels: Column['levels']): boolean {
  return levels?.some((level) => typeof level !== 'number') ?? false;
}
