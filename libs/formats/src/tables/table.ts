import { quote } from '#problems';
import { FormatError } from '../errors.js';

/** Cells as text, tidied, below a header. */
export interface Table {
  /** A column with no name has ''. */
  readonly header: readonly string[];
  readonly rows: readonly TableRow[];
  readonly notices: readonly string[];
}

export interface TableRow {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  /** One for each column of the header. */
  readonly cells: readonly string[];
}

/** Text without the differences that a person would not count: case, and runs of spaces. */
export function looseForm(text: string): string {
  return text.toLowerCase().replaceAll(/\s+/g, ' ');
}

/** The indices of the items that equal the text; failing any, of those that loosely do. */
export function matches(items: readonly string[], text: string): number[] {
  const exact = items.flatMap((item, i) => (item === text ? [i] : []));
  if (exact.length > 0) return exact;
  const loose = looseForm(text);
  return items.flatMap((item, i) => (looseForm(item) === loose ? [i] : []));
}

export function findColumn({ header }: Table, name: string): number | undefined {
  const found = matches(header, name);
  if (found.length > 1)
    throw new FormatError(`${found.length} columns are named ${quote(name)}; rename all but one`);
  return found.at(0);
}

export function cellError(table: Table, row: TableRow, column: number, cause: string): FormatError {
  return new FormatError(`row ${row.number}, column ${quote(table.header[column])}: ${cause}`);
}
