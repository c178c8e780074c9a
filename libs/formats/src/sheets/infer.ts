// Works out a study's factors from a table. Whatever it leaves out or merges, it says.

import { type FactorDefinition, quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { type DecimalMark, isMissing, isNumeric, numberReader } from '../tables/numbers.js';
import { cellError, findColumn, looseForm, type Table, type TableRow } from '../tables/table.js';

/** A numeric column with more distinct values than this is a range. */
const MOST_NUMERIC_LEVELS = 12;
/** With fewer rows, a column of distinct values may well be a factor. */
const FEWEST_ROWS_OF_AN_INDEX = 8;
const BOOKKEEPING =
  /^(#|id|index|entry|run|trial|row|no\.?|notes?|comments?|remarks?|unnamed: \d+)$/i;
/** In a chemical formula or a genotype, case carries meaning: CO and Co, C1CCCCC1 and c1ccccc1. */
const CASE_MATTERS = /^(.{1,2}|[bcfhilnoprs\d()[\]=#@+./\\-]+|((\p{L})\3)+)$/iu;

export interface InferenceOptions {
  readonly response: string;
  /** Exactly these columns are the factors. */
  readonly factors?: readonly string[];
  readonly ignore?: readonly string[];
  readonly decimal?: DecimalMark;
}

export interface InferredFactors {
  readonly factors: FactorDefinition[];
  /** As the table spells it. */
  readonly response: string;
  readonly notices: string[];
}

export function inferFactors(table: Table, options: InferenceOptions): InferredFactors {
  const responseAt = requireColumn(table, options.response);
  if (table.rows.length === 0) throw new FormatError('it has a header, but no rows');
  const notices: string[] = [];
  const named = options.factors?.map((name) => requireColumn(table, name));
  const ignored = new Set([
    responseAt,
    ...(options.ignore ?? []).map((name) => requireColumn(table, name)),
  ]);
  const offered = (named ?? [...table.header.keys()]).filter((column) => !ignored.has(column));

  const columns = offered.filter((column) => {
    const reason = named
      ? undefined
      : reasonToLeaveOut(table, column, column === offered[0], offered.length === 1);
    const name = table.header[column];
    if (reason && (name !== '' || reason !== 'it is empty')) {
      notices.push(`Left out column ${name === '' ? column + 1 : quote(name)}: ${reason}.`);
    }
    return !reason;
  });
  if (columns.length === 0)
    throw new FormatError('no column looks like a factor; name them with --factors');
  const factors = columns.map((column) =>
    factorOf(table, column, responseAt, options.decimal, notices),
  );
  return { factors, response: table.header[responseAt], notices };
}

function requireColumn(table: Table, name: string): number {
  const column = findColumn(table, name);
  if (column === undefined)
    throw new FormatError(
      `there is no column ${quote(name)}; the columns are ${quoteAll(table.header)}`,
    );
  return column;
}

function reasonToLeaveOut(
  table: Table,
  column: number,
  isFirst: boolean,
  isOnly: boolean,
): string | undefined {
  const cells = table.rows.map((row) => row.cells[column]);
  if (cells.every((cell) => cell === '')) return 'it is empty';
  if (table.header[column] === '') return 'it has no name';
  if (isOnly) return undefined;
  if (BOOKKEEPING.test(table.header[column])) return 'it looks like bookkeeping';
  if (cells.length < FEWEST_ROWS_OF_AN_INDEX || new Set(cells).size < cells.length)
    return undefined;
  if (!cells.some(isNumeric)) return 'every row has different text';
  return isFirst && cells.every((cell, i) => Number(cell) === Number(cells[0]) + i)
    ? 'it counts the rows'
    : undefined;
}

function factorOf(
  table: Table,
  column: number,
  responseAt: number,
  decimal: DecimalMark | undefined,
  notices: string[],
): FactorDefinition {
  const name = table.header[column];
  requireColumn(table, name);
  const blank = table.rows.find(
    ({ cells }) => cells[column] === '' && !isMissing(cells[responseAt]),
  );
  if (blank) {
    throw cellError(
      table,
      blank,
      column,
      'is empty, though the row has a result. Fill it in, or leave the column out with --ignore',
    );
  }
  const rows = table.rows.filter(({ cells }) => cells[column] !== '');
  if (!holdsNumbers(rows, column))
    return {
      name,
      levels: levelsOf(
        name,
        rows.map(({ cells }) => cells[column]),
        notices,
      ),
    };

  const values = [...new Set(rows.map(numberReader(table, column, decimal)))].toSorted(
    (a, b) => a - b,
  );
  if (values.length <= MOST_NUMERIC_LEVELS) return { name, levels: values };
  const range = [values[0], values.at(-1)!];
  return {
    name,
    range,
    ...(values.every(Number.isInteger) && range[1] - range[0] <= 1e9 && { step: 1 }),
  };
}

/** Numbers with a slip or a gap among them are still numbers: the slip is then reported at its cell. */
function holdsNumbers(rows: readonly TableRow[], column: number): boolean {
  const cells = rows.map((row) => row.cells[column]);
  const words = cells.filter((cell) => !isNumeric(cell));
  const isGap = (cell: string): boolean =>
    isMissing(cell) || /^(nan|-?inf(inity)?|#.*[!?])$/i.test(cell);
  const slips = words.filter((cell) => !isGap(cell));
  return (
    words.length < cells.length &&
    (slips.length === 0 ||
      (words.length <= cells.length / 5 && new Set(slips).size === slips.length))
  );
}

/** Spellings that differ only in case or spacing are one level, under the commonest spelling. */
function levelsOf(name: string, cells: readonly string[], notices: string[]): string[] {
  const groups = new Map<string, Map<string, number>>();
  for (const cell of cells) {
    const key = CASE_MATTERS.test(cell) ? `=${cell}` : `~${looseForm(cell)}`;
    const spellings = groups.get(key) ?? new Map<string, number>();
    groups.set(key, spellings.set(cell, (spellings.get(cell) ?? 0) + 1));
  }
  return [...groups.values()].map((spellings) => {
    const [level, ...others] = [...spellings]
      .toSorted((a, b) => b[1] - a[1])
      .map(([spelling]) => spelling);
    if (others.length > 0)
      notices.push(`In column ${quote(name)}, read ${quoteAll(others)} as ${quote(level)}.`);
    return level;
  });
}
