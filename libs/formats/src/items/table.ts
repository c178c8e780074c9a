// A table with a row for each item. A column of a few words becomes a feature for each word, named `column=word`.

import { firstRepeat, pool, quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { areMostlyNumbers, isMissing, isNumeric, numberReader } from '../tables/numbers.js';
import {
  cellError,
  cellsIn,
  findColumn,
  looseForm,
  namesIn,
  requireColumn,
  type Table,
  type TableRow,
} from '../tables/table.js';
import type { Expected, FileItems, ItemOptions } from './options.js';

const MOST_WORDS = 50;
const ROWS_SAMPLED = 1000;

interface Feature {
  readonly name: string;
  readonly column: number;
  readonly word?: string;
}

export function itemsInTable(
  table: Table,
  response: string,
  options: ItemOptions,
  { names: known, classes = [] }: Expected,
  notices: string[],
): FileItems {
  const { header, rows } = table;
  const given = (name: string | undefined): number | undefined =>
    name === undefined ? undefined : requireColumn(table, name);
  const labelAt = findColumn(table, response);
  if (labelAt === undefined && !known && header.every(isNumeric))
    throw new FormatError('its first row has only numbers, but must name the columns');
  if (labelAt === undefined && !known)
    notices.push(
      `There is no column ${quote(response)}, so no item has a label yet. The features are taken from ${quoteAll(header)}.`,
    );
  const hasIndex =
    /^$|[ _.]id$/i.test(header[0]) &&
    labelAt !== 0 &&
    !known?.includes(header[0]) &&
    rows.every(({ cells }) => cells[0] !== '') &&
    firstRepeat(cellsIn(table, 0)) < 0;
  const idAt =
    given(options.id) ??
    ['id', 'item']
      .map((name) => findColumn(table, name))
      .find((at) => at !== undefined && at !== labelAt) ??
    (hasIndex ? 0 : undefined);
  const ignored = namesIn(table, options.ignore).map((name) => given(name));
  const taken = new Set([labelAt, idAt, given(options.note), ...ignored]);
  const free = [...header.keys()].filter(
    (column) => !taken.has(column) && cellsIn(table, column).some((cell) => cell !== ''),
  );
  const features = known
    ? known.map((name) => located(table, name))
    : free.flatMap((column) => featuresIn(table, column));
  if (features.length === 0) throw new FormatError('it has no column of features');

  const used = new Set(features.map(({ column }) => column));
  const unused = free.filter((column) => !used.has(column));
  const noteAt = given(options.note) ?? unused.find((column) => !startsWithNumbers(table, column));
  const headings = (columns: Iterable<number>): string =>
    quoteAll([...columns].map((column) => header[column]));
  const worded = new Set(
    features.filter(({ word }) => word !== undefined).map(({ column }) => column),
  );
  if (!known && worded.size > 0)
    notices.push(`Made a feature of each word in ${headings(worded)}.`);
  if (options.note === undefined && noteAt !== undefined)
    notices.push(`Kept ${headings([noteAt])} as each item's note, and not as a feature.`);
  if (unused.some((column) => column !== noteAt))
    notices.push(`Did not read ${headings(unused.filter((column) => column !== noteAt))}.`);
  for (const column of known ? worded : []) {
    const words = new Set(
      features.filter((each) => each.column === column).map(({ word }) => looseForm(word!)),
    );
    const fresh = cellsIn(table, column).find((cell) => !words.has(looseForm(cell)));
    if (fresh)
      notices.push(
        `${quote(fresh)} is new in ${quote(header[column])}, so it counts as none of the earlier words.`,
      );
  }

  const builder = new pool.RowBuilder();
  const readers = features.map((feature) => readerOf(table, feature, options));
  for (const row of rows) {
    readers.forEach((read, j) => builder.add(j, read(row)));
    builder.endRow();
  }
  // Beside a plus, a minus is a result.
  const meant = new Set([
    ...classes.map(looseForm),
    ...(labelAt !== undefined && cellsIn(table, labelAt).includes('+') ? ['-'] : []),
  ]);
  const readLabel = labelAt !== undefined && numberReader(table, labelAt, options.decimal);
  return {
    rows: builder.built(),
    names: features.map(({ name }) => name),
    ids: idAt === undefined ? undefined : idsIn(table, idAt),
    notes:
      noteAt === undefined
        ? undefined
        : cellsIn(table, noteAt).map((cell) => cell.slice(0, pool.LONGEST_NOTE)),
    labels: rows.map((row) => {
      const cell = readLabel ? row.cells[labelAt] : '';
      return (isMissing(cell) || cell === '?') && !meant.has(looseForm(cell))
        ? undefined
        : readLabel && isNumeric(cell)
          ? String(readLabel(row))
          : cell;
    }),
    placeOf: (item) => `row ${rows[item].number}`,
  };
}

/** By its top, since a pool may have millions of rows. */
function startsWithNumbers(table: Table, column: number): boolean {
  const cells = cellsIn({ ...table, rows: table.rows.slice(0, ROWS_SAMPLED) }, column);
  // A column that begins with gaps is then refused at the first, and not left out.
  return cells.every(isMissing) || areMostlyNumbers(cells);
}

function featuresIn(table: Table, column: number): Feature[] {
  const name = table.header[column];
  if (name === '') throw new FormatError(`column ${column + 1} has values, but no name`);
  if (table.header.indexOf(name) !== column) requireColumn(table, name);
  if (startsWithNumbers(table, column)) return [{ name, column }];
  const words = [
    ...new Map(
      cellsIn(table, column)
        .toReversed()
        .map((cell) => [looseForm(cell), cell]),
    ).values(),
  ]
    .filter((word) => word !== '')
    .toSorted();
  const isFew =
    words.length > 1 &&
    words.length <= Math.min(MOST_WORDS, table.rows.length / 2) &&
    words.every((word) => name.length + word.length < 200);
  return isFew ? words.map((word) => ({ name: `${name}=${word}`, column, word })) : [];
}

function located(table: Table, name: string): Feature {
  const exact = table.header.indexOf(name);
  const column =
    exact >= 0 && table.header.lastIndexOf(name) === exact ? exact : findColumn(table, name);
  if (column !== undefined) return { name, column };
  const [, heading = name, word] = /^(.+?)=(.+)$/s.exec(name) ?? [];
  return { name, column: requireColumn(table, heading), word };
}

function readerOf(
  table: Table,
  { column, word }: Feature,
  { decimal }: ItemOptions,
): (row: TableRow) => number {
  const readNumber = numberReader(table, column, decimal);
  const wanted = word && looseForm(word);
  return (row) => {
    const cell = row.cells[column];
    if (wanted ? cell === '' : isMissing(cell))
      throw cellError(table, row, column, 'is missing; an item needs all its features');
    return wanted ? Number(looseForm(cell) === wanted) : readNumber(row);
  };
}

/** Numbers, if all are plain whole ones. */
function idsIn(table: Table, column: number): (string | number)[] {
  const ids = cellsIn(table, column);
  const [bad, repeat] = [ids.findIndex((id) => id === '' || id.length > 200), firstRepeat(ids)];
  if (bad >= 0)
    throw cellError(table, table.rows[bad], column, 'an id must have 1 to 200 characters');
  if (repeat >= 0)
    throw cellError(
      table,
      table.rows[repeat],
      column,
      `${quote(ids[repeat])} is also the id in row ${table.rows[ids.indexOf(ids[repeat])].number}`,
    );
  return ids.every((id) => /^(0|[1-9]\d{0,14})$/.test(id)) ? ids.map(Number) : ids;
}
