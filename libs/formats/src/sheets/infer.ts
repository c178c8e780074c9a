// Works out a study's factors and blocks from a table. Whatever it leaves out or merges, it says.

import { type FactorDefinition, quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { isMissing, numberReader, withoutUnit } from '../tables/numbers.js';
import {
  cellError,
  cellsIn,
  nameAndUnit,
  namesIn,
  requireColumn,
  splitUnit,
  type Table,
} from '../tables/table.js';
import { BOOKKEEPING, chooseColumns, measuredLooks } from './choose-columns.js';
import { sdColumn } from './columns.js';
import { holdsNumbers, lookAlikeNotices, NONE, quantityOf, usualSpellings } from './levels.js';
import type { TableStudyOptions } from './options.js';
import { failureIn } from './readings.js';
import { positionFactors } from './sequences.js';
import { EMPTY_SETTING } from './settings.js';

/** Fewer empty cells are taken for slips, and half a column or more for merged cells. */
const FEWEST_BLANKS_OF_A_LEVEL = 8;

export interface InferenceOptions extends Pick<
  TableStudyOptions,
  'factors' | 'ignore' | 'block' | 'split' | 'decimal' | 'blank'
> {
  readonly response: string | readonly string[];
}

export interface InferredFactors {
  readonly factors: FactorDefinition[];
  readonly blocks: string[];
  readonly notices: string[];
}

export function inferFactors(
  table: Table,
  options: InferenceOptions,
  task?: number,
): InferredFactors {
  const responses = [options.response].flat().map((name) => requireColumn(table, name));
  if (table.rows.length === 0) throw new FormatError('it has a header, but no rows');
  const [named, ignored, blocks, split] = [
    options.factors,
    options.ignore,
    options.block,
    options.split,
  ].map((names) => columnsIn(table, names));
  const offered = offeredColumns(table, responses, options.factors && named, [
    task,
    ...ignored.keys(),
    ...blocks.keys(),
    ...split.keys(),
  ]);

  const notices: string[] = [];
  const chosen = options.factors
    ? { factors: offered, blocks: [] }
    : chooseColumns(table, offered, [...split.keys()], notices);
  const columns = [...split.keys(), ...chosen.factors];
  const complete = table.rows.filter(({ cells }) =>
    columns.every((column) => cells[column] !== ''),
  );
  const runs = options.blank === 'skip' ? { ...table, rows: complete } : table;
  if (runs.rows.length === 0) throw new FormatError('every row has an empty factor cell');

  const factors = [
    ...[...split.keys()].flatMap((column) => positionFactors(runs, column)),
    ...chosen.factors.map((column) => ({
      ...nameAndUnit(table, column, named.get(column)),
      ...valuesOf(runs, column, responses, options, notices),
    })),
  ];
  if (!options.factors) notices.push(...measuredLooks(table, chosen.factors, responses));
  if (factors.length === 0)
    throw new FormatError('no column looks like a factor; name them with --factors COLUMNS');
  return {
    factors,
    blocks: [...blocks.keys(), ...chosen.blocks].map((column) => table.header[column]),
    notices,
  };
}

/** For a linear study: every column of numbers that has no other part, even one that is constant. */
export function linearColumns(
  table: Table,
  options: InferenceOptions,
  task?: number,
): InferredFactors {
  if (options.block ?? options.split)
    throw new FormatError('--block and --split do not go with --linear');
  const responses = [...columnsIn(table, [options.response].flat()).keys()];
  const offered = offeredColumns(
    table,
    responses,
    options.factors && columnsIn(table, options.factors),
    [task, ...columnsIn(table, options.ignore).keys()],
  );
  const isEntry = (column: number): boolean =>
    table.header[column] !== '' &&
    !BOOKKEEPING.test(table.header[column]) &&
    holdsNumbers(cellsIn(table, column));
  const [kept, left] = [true, false].map((wanted) =>
    offered
      .filter((column) => (Boolean(options.factors) || isEntry(column)) === wanted)
      .map((column) => table.header[column]),
  );
  if (kept.length === 0)
    throw new FormatError('no column holds the numbers of a row; name them with --factors COLUMNS');
  return {
    factors: kept.map((name) => ({ name })),
    blocks: [],
    notices: left.some(Boolean)
      ? [`Left out ${quoteAll(left.filter(Boolean))}, as text or bookkeeping.`]
      : [],
  };
}

/** The named columns, or else all, without the responses, their sds, and those that have another part. */
function offeredColumns(
  table: Table,
  responses: readonly number[],
  named: ReadonlyMap<number, string> | undefined,
  others: readonly (number | undefined)[],
): number[] {
  const claimed = new Set([...responses, ...(named?.keys() ?? [])]);
  const sds = responses.map((at) => sdColumn(table, at, responses.length === 1, claimed));
  const used = new Set([...responses, ...sds, ...others]);
  return [...(named ?? table.header).keys()].filter((column) => !used.has(column));
}

/** The columns that some lists name, each with the name that was used. */
function columnsIn(table: Table, lists: readonly string[] = []): Map<number, string> {
  return new Map(namesIn(table, lists).map((name) => [requireColumn(table, name), name]));
}

function valuesOf(
  table: Table,
  column: number,
  responses: readonly number[],
  { decimal, blank }: InferenceOptions,
  notices: string[],
): Omit<FactorDefinition, 'name'> {
  const name = table.header[column];
  requireColumn(table, name);
  const isQuantity = holdsNumbers(cellsIn(table, column));
  const blanks = table.rows.filter(
    ({ cells }) =>
      cells[column] === '' &&
      responses.some((at) => !isMissing(cells[at]) && !failureIn(cells[at])),
  );
  const isLevel =
    !isQuantity &&
    blanks.length >= FEWEST_BLANKS_OF_A_LEVEL &&
    blanks.length < table.rows.length / 2;
  if (blanks.length > 0 && blank !== 'none' && !isLevel)
    throw cellError(
      table,
      blanks[0],
      column,
      `${EMPTY_SETTING}, or leave the column out with --ignore ${quote(name)}`,
    );

  const rows = table.rows.filter(({ cells }) => cells[column] !== '');
  if (isQuantity) {
    const readNumber = numberReader(table, column, decimal);
    const { unit = table.units?.[column] } = splitUnit(name);
    return quantityOf([
      ...rows.map((row) => readNumber(row, withoutUnit(row.cells[column], unit))),
      ...blanks.map(() => 0),
    ]);
  }
  const cells = [...rows.map((row) => row.cells[column]), ...blanks.map(() => NONE)];
  const levels = [...new Set(usualSpellings(name, cells, notices).values())];
  notices.push(...lookAlikeNotices(name, levels));
  return { levels };
}
