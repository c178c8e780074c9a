import { quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';

/** Cells as text, tidied, below a header. */
export interface Table {
  /** A column with no name has ''. */
  readonly header: readonly string[];
  /** Under a header of two rows: the two parts of each name. Either may stand for it. */
  readonly nameParts?: readonly (readonly string[])[];
  /** From a row of units below the header. */
  readonly units?: readonly string[];
  readonly rows: readonly TableRow[];
  /** Of a workbook: the one that was read, and then the others. */
  readonly worksheets?: readonly string[];
  readonly notices: readonly string[];
}

export interface TableRow {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  /** One for each column of the header. */
  readonly cells: readonly string[];
  /** It ended before the last named column. */
  readonly isShort?: boolean;
}

export interface Place {
  readonly row: number;
  readonly column?: string;
}

export function placeName({ row, column }: Place): string {
  return column === undefined ? `row ${row}` : `row ${row}, column ${quote(column)}`;
}

export class CellError extends FormatError {
  constructor(
    readonly place: Place,
    readonly reason: string,
  ) {
    super(`${placeName(place)}: ${reason}`);
  }
}

export function cellError(table: Table, row: TableRow, column: number, reason: string): CellError {
  return new CellError({ row: row.number, column: table.header[column] }, reason);
}

export function cellsIn({ rows }: Table, column: number): string[] {
  return rows.map(({ cells }) => cells[column]);
}

/** East Asian keyboards type digits, letters and brackets in full width. */
export function narrow(text: string): string {
  return text.replaceAll(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'));
}

/** Text without the differences that a person would not count: case, full-width forms, runs of spaces. */
export function looseForm(text: string): string {
  return narrow(text).toLowerCase().replaceAll(/\s+/g, ' ');
}

/** Where each text stands in a list, as it is and in its loose form. */
const indexOf = remembered((items: readonly string[]) =>
  [items, items.map(looseForm)].map((texts) => {
    const places = new Map<string, number[]>();
    texts.forEach((text, i) => (places.get(text) ?? places.set(text, []).get(text)!).push(i));
    return places;
  }),
);

/** A table may have thousands of columns, each of which is looked for. */
function remembered<Result>(
  derive: (texts: readonly string[]) => Result,
): (texts: readonly string[]) => Result {
  const known = new WeakMap<readonly string[], Result>();
  return (texts) => known.get(texts) ?? known.set(texts, derive(texts)).get(texts)!;
}

/** The indices of the items that equal the text; failing any, of those that loosely do. The list must not change later. */
export function matches(items: readonly string[], text: string): number[] {
  const [exact, loose] = indexOf(items);
  return [...(exact.get(text) ?? loose.get(looseForm(text)) ?? [])];
}

/** Takes apart `time (h)`, `time [h]`, `time / h` and `time, h`. */
export function splitUnit(heading: string): { stem: string; unit?: string } {
  const found =
    /^(.*?\S)(?: ?\(([^()]{1,50})\)| ?\[([^[\]]{1,50})\]|(?: \/|,) (\S{1,50})| (%))$/.exec(
      narrow(heading),
    );
  return found ? { stem: found[1], unit: found.slice(2).join('').trim() } : { stem: heading };
}

const stemsOf = remembered((header) =>
  header.map((heading) => (/\((sd|std)\)$/i.test(heading) ? '' : splitUnit(heading).stem)),
);

/** The columns of this name; failing any, those that have it before a unit, or as one of two parts. */
export function columnsNamed(
  { header, nameParts = [] }: Pick<Table, 'header' | 'nameParts'>,
  name: string,
): number[] {
  const whole = matches(header, name);
  if (whole.length > 0) return whole;
  const withUnit = matches(stemsOf(header), name);
  if (withUnit.length > 0) return withUnit;
  return nameParts.flatMap((parts, i) => (matches(parts, name).length > 0 ? [i] : []));
}

export function findColumn(table: Table, name: string): number | undefined {
  const found = columnsNamed(table, name);
  if (found.length <= 1) return found.at(0);
  const headings = found.map((column) => table.header[column]);
  throw new FormatError(
    new Set(headings).size === 1
      ? `${found.length} columns are named ${quote(name)}; rename all but one`
      : `${quote(name)} could be any of the columns ${quoteAll(headings)}; use one of these names`,
  );
}

export function requireColumn(table: Table, name: string): number {
  const column = findColumn(table, name);
  if (column === undefined) throw noSuchColumn([name], table.header);
  return column;
}

/** The names in some lists that commas divide. A name may itself hold a comma. */
export function namesIn(table: Table, lists: readonly string[] = []): string[] {
  return lists.flatMap((list) =>
    columnsNamed(table, list).length > 0 ? [list] : list.split(',').map((name) => name.trim()),
  );
}

export function noSuchColumn(names: readonly string[], header: readonly string[]): FormatError {
  const columns = quoteAll(header.filter((heading) => heading !== ''));
  return new FormatError(`there is no column ${quoteAll(names)}; the columns are ${columns}`);
}

/** What a column is called by one who asked for it as `name`, and the unit that the table adds to that. */
export function nameAndUnit(
  table: Table,
  column: number,
  name: string = table.header[column],
): { name: string; unit?: string } {
  const heading = table.header[column];
  const { stem, unit } = splitUnit(heading);
  if (unit && looseForm(stem) === looseForm(name)) return { name: stem, unit };
  return { name: heading, ...(table.units?.[column] && { unit: table.units[column] }) };
}
