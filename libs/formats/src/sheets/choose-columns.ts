// Which of a table's columns are factors, where the user has not said.

import { dot, mean, normalised } from '#numerics';
import { quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { isNumeric, partsOf } from '../tables/numbers.js';
import { cellsIn, type Table } from '../tables/table.js';
import { isSd } from './columns.js';
import { holdsNumbers, MOST_NUMERIC_LEVELS } from './levels.js';
import { restatedColumns } from './restated.js';
import { holdsSequences } from './sequences.js';

/** With fewer rows, a column of distinct values may well be a factor. */
const FEWEST_ROWS_OF_AN_INDEX = 8;
const FEWEST_READINGS_OF_AN_EXPORT = 6;
const EMPTY = 'it is empty';
export const BOOKKEEPING =
  /^(#|id|index|no\.?|(entry|run|trial|row|well|rep|replicate)([ _]?(id|no\.?|number|#))?|(sample|exp|experiment)[ _]?(id|no\.?|number|#)|(run|std|standard)[ _]?order|sonde (trial|run order|control)|notes?|comments?|remarks?|unnamed: \d+)$/i;
const BLOCK = /^(plate|block|batch)([ _]?(id|no\.?|number|#))?$/i;
const DATE =
  /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3\d{4}|\d\d\/\d\d\/\d\d)([T ]\d\d?:\d\d.*)?$/;
const READING = /(^|[^a-z])(area|rt|retention|peak|m\/z)/i;

export interface ChosenColumns {
  readonly factors: number[];
  readonly blocks: number[];
}

/** `offered` are the columns that have no other use, and `split` those of sequences. */
export function chooseColumns(
  table: Table,
  offered: readonly number[],
  split: readonly number[],
  notices: string[],
): ChosenColumns {
  const { header } = table;
  refuseInstrumentExport(offered.map((column) => header[column]));
  const isOnly = offered.length === 1 && split.length === 0;
  const reasons = new Map<number, string | undefined>();
  const kept = (): number[] => offered.filter((column) => reasons.get(column) === undefined);

  for (const column of offered)
    reasons.set(
      column,
      emptyOrUnnamed(table, column) ?? (isOnly ? undefined : reasonInName(table, column)),
    );
  const blocks = isOnly ? [] : kept().filter((column) => BLOCK.test(header[column]));
  const others = (): number[] => kept().filter((column) => !blocks.includes(column));
  if (split.length === 0) refuseSequences(table, others());
  if (!isOnly) {
    for (const column of others())
      reasons.set(
        column,
        reasonInCells(table, column, column === offered[0]) ??
          reasonBesideSequences(table, column, split),
      );
    for (const [column, reason] of restatedColumns(table, others())) reasons.set(column, reason);
  }

  for (const [column, reason] of reasons) {
    const name = header[column];
    if (reason && (name !== '' || reason !== EMPTY))
      notices.push(`Left out column ${name === '' ? column + 1 : quote(name)}: ${reason}.`);
  }
  for (const column of blocks)
    notices.push(
      `Took column ${quote(header[column])} for a block. If it is a factor, give --factors COLUMNS.`,
    );
  return { factors: others(), blocks };
}

/** A column that all but equals a response may be another measurement of it, as a mass is of a yield. It may also be a strong factor. */
export function measuredLooks(
  table: Table,
  factors: readonly number[],
  responses: readonly number[],
): string[] {
  function follows(column: number, response: number): boolean {
    const pairs = table.rows
      .map(({ cells }) =>
        [column, response].map((at) => Number.parseFloat(cells[at].replace(',', '.'))),
      )
      .filter((pair) => pair.every(Number.isFinite));
    const [x, y] = [0, 1].map((side) => Float64Array.from(pairs, (pair) => pair[side]));
    if (new Set(x).size < Math.max(FEWEST_ROWS_OF_AN_INDEX, 0.7 * x.length)) return false;
    const [a, b] = [x, y].map((values) => {
      const centre = mean(values);
      return normalised(values.map((value) => value - centre));
    });
    return Math.abs(dot(a, b)) > 0.98;
  }
  return factors.flatMap((column) =>
    responses
      .filter((response) => follows(column, response))
      .map(
        (response) =>
          `Column ${quote(table.header[column])} follows ${quote(table.header[response])} almost exactly. If it was measured, and not set, leave it out with --ignore COLUMN.`,
      ),
  );
}

function emptyOrUnnamed(table: Table, column: number): string | undefined {
  if (table.rows.every(({ cells }) => cells[column] === '')) return EMPTY;
  return table.header[column] === '' ? 'it has no name' : undefined;
}

function reasonInName(table: Table, column: number): string | undefined {
  const { header } = table;
  const name = header[column];
  // Alone, a column may be one of chromatography, and a control a factor.
  const isPlace = /^col(umn)?$/i.test(name) && header.some((other) => /^row$/i.test(other));
  const marksControls =
    /^control$/i.test(name) && cellsIn(table, column).every((cell) => /^(yes|)$/i.test(cell));
  if (BOOKKEEPING.test(name) || isPlace || marksControls) return 'it looks like bookkeeping';
  if (isSd(name, header)) return 'it is a standard deviation';

  // A sheet of trials has its factors between these two columns, and then its blocks and responses.
  const runOrderAt = header.findLastIndex((other) => /^(sonde )?run order$/i.test(other));
  const followsFactors =
    /^(sonde )?trial$/i.test(header[0]) && runOrderAt > 1 && column > runOrderAt;
  return followsFactors && !BLOCK.test(name)
    ? 'it follows the run order; to use it, give --block COLUMN, --response COLUMN or --factors COLUMNS'
    : undefined;
}

function reasonInCells(table: Table, column: number, isFirst: boolean): string | undefined {
  const cells = cellsIn(table, column);
  if (cells.some(Boolean) && cells.every((cell) => cell === '' || DATE.test(cell)))
    return 'it holds dates, which cannot be chosen; to allow for drift between them, give --block COLUMN';
  const parts = cells.map(partsOf);
  const isQualified = ({ value, sd, censored }: (typeof parts)[number]): boolean =>
    (censored ?? sd) !== undefined && isNumeric(value);
  if (
    parts.some(isQualified) &&
    cells.some(isNumeric) &&
    holdsNumbers(parts.map(({ value }) => value))
  )
    return 'it holds limits or errors, as results do; to use it, give --response COLUMN';
  if (cells.length < FEWEST_ROWS_OF_AN_INDEX || new Set(cells).size < cells.length)
    return undefined;
  if (!cells.some(isNumeric)) return 'every row has different text';
  return isFirst && cells.every((cell, i) => Number(cell) === Number(cells[0]) + i)
    ? 'it counts the rows'
    : undefined;
}

function reasonBesideSequences(
  table: Table,
  column: number,
  split: readonly number[],
): string | undefined {
  if (split.length === 0) return undefined;
  const cells = cellsIn(table, column);
  if (holdsSequences(cells)) return 'it holds other sequences';
  return holdsNumbers(cells) && new Set(cells).size > MOST_NUMERIC_LEVELS
    ? 'beside sequences, so many different numbers look measured; if they were set, give --factors COLUMNS'
    : undefined;
}

/** Left out as labels, they would leave a study of whatever was measured beside them. */
function refuseSequences(table: Table, columns: readonly number[]): void {
  const names = columns
    .filter((column) => holdsSequences(cellsIn(table, column)))
    .map((column) => table.header[column]);
  if (names.length === 0) return;
  throw new FormatError(
    `there are sequences in ${quoteAll(names)}. To make a factor of each position, give --split ${quote(names.at(-1))}; ` +
      'if they are only labels, give --ignore COLUMNS',
  );
}

function refuseInstrumentExport(names: readonly string[]): void {
  const readings = names.filter((name) => READING.test(name));
  if (readings.length < FEWEST_READINGS_OF_AN_EXPORT || readings.length <= names.length / 2) return;
  throw new FormatError(
    `it looks like an instrument's export: ${quoteAll(readings, 2)} are readings, not settings. ` +
      'Add a column for each thing that was varied, if it has none, and name those with --factors COLUMNS',
  );
}
