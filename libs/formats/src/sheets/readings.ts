// What a cell of results says: a reading, that there is none yet, or that there will be none.

import { type Level, quote, quoteAll, type Reading, type Response } from '#problems';
import { FormatError } from '../errors.js';
import {
  type DecimalMark,
  isMissing,
  isNumeric,
  numberReader,
  partsOf,
  withoutUnit,
} from '../tables/numbers.js';
import {
  CellError,
  cellError,
  cellsIn,
  matches,
  type Table,
  type TableRow,
} from '../tables/table.js';

export type Failure = 'failed' | 'infeasible';

const PASSED = /^(pass(ed)?|success|succeeded)$/i;
const YES = /^(y(es)?|t(rue)?|pos(itive)?|ja|wahr|oui|vrai|sí|verdadero|✓|✔|\+?1([.,]0+)?)$/i;
const NO = /^(no?|f(alse)?|fail(ure)?|neg(ative)?|nein|falsch|non|faux|falso|✗|✘|-1|0([.,]0+)?)$/i;
const UNDETECTED =
  /^(traces?|tr\.?|n[./]? ?[dr]\.?|not detected|undetect(ed|able)|none|nil|b\.?[dq]\.?l\.?|blq|([<≤]|below)? ?(l?lo[dq]|m?dl))$/i;
const SATURATED =
  /^(overflow|ovrflw|over|saturated|tntc|quant(\.|itative)?|([>≥]|above)? ?ulo[dq])$/i;

export function yesOrNo(cell: string): boolean | undefined {
  return YES.test(cell) || PASSED.test(cell) ? true : NO.test(cell) ? false : undefined;
}

/** The class that a cell names, in any case or spelling of a number. */
export function classIn(classes: readonly Level[], cell: string): Level | undefined {
  const found = matches(classes.map(String), cell);
  return found.length === 1
    ? classes[found[0]]
    : classes.find((each) => cell !== '' && each === Number(cell));
}

export function failureIn(cell: string): Failure | undefined {
  return /^(run )?(failed|infeasible)$/i.exec(cell)?.[2].toLowerCase() as Failure | undefined;
}

/** Reads one response's column. Undefined is a result that is missing. */
export function readingReader(
  table: Table,
  column: number,
  { type, unit, classes }: Response,
  decimal?: DecimalMark,
): (row: TableRow) => Reading | Failure | undefined {
  const readNumber = numberReader(table, column, decimal);
  const saysPassed = type === 'binary' && cellsIn(table, column).some((cell) => PASSED.test(cell));

  return (row) => {
    const cell = row.cells[column];
    const refuse = (reason: string): CellError =>
      cellError(table, row, column, `${quote(cell)} ${reason}`);
    const named = classes && classIn(classes, cell);
    if (named !== undefined) return { value: named };
    if (isMissing(cell)) return undefined;
    if (classes && !failureIn(cell))
      throw refuse(`is not a class; the classes are ${quoteAll(classes)}`);
    if (type === 'binary' && /^failed$/i.test(cell)) {
      if (saysPassed) return { value: false };
      throw refuse('could be a no, or a run that gave no result; write "no" or "run failed"');
    }
    const failure = failureIn(cell);
    if (failure) return failure;
    if (type === 'binary') {
      const value = yesOrNo(cell);
      if (value === undefined)
        throw refuse('is neither yes nor no; write one of these, or leave the cell empty');
      return { value };
    }
    const { value, sd, censored } = partsOf(withoutUnit(cell, unit));
    if (!isNumeric(value)) throw refuse(`is not a number; ${remedyFor(cell)}`);
    return {
      value: readNumber(row, value),
      ...(sd !== undefined && { sd: readNumber(row, sd) }),
      ...(censored && { censored }),
    };
  };
}

function remedyFor(cell: string): string {
  const otherwise = 'or leave the cell empty if it was not measured';
  if (UNDETECTED.test(cell))
    return `write the detection limit, as in "<0.1", or 0 if there was truly none, ${otherwise}`;
  if (SATURATED.test(cell)) return `write the limit that it exceeds, as in ">99", ${otherwise}`;
  return `write a number, a limit such as "<0.1", or "failed", ${otherwise}`;
}

/** A result typed on its own, read as a cell would be. Undefined if it says that there is none. */
export function typedReading(text: string, response: Response): Reading | undefined {
  const row = { number: 1, cells: [text.trim()] };
  try {
    const reading = readingReader(
      { header: [response.name], rows: [row], notices: [] },
      0,
      response,
    )(row);
    if (typeof reading !== 'string') return reading;
  } catch (error) {
    if (!(error instanceof CellError)) throw error;
  }
  const forms = response.classes
    ? `one of ${quoteAll(response.classes)}`
    : response.type === 'binary'
      ? 'yes or no'
      : 'a number such as 1234.5, or a limit such as "<0.1"';
  throw new FormatError(`a result of ${quote(response.name)} must be ${forms}, not ${quote(text)}`);
}

/** As a cell would have it. */
export function readingText(reading: Reading | undefined): string {
  if (!reading) return '';
  const { value, sd, censored } = reading;
  if (typeof value === 'boolean') return wordOf<string>(value);
  return `${censored ? { below: '<', above: '>' }[censored] : ''}${value}${sd === undefined ? '' : ` ± ${sd}`}`;
}

/** A label as a cell: true and false are written as `yesOrNo` reads them. */
export function wordOf<Other>(label: Other | boolean): Other | string {
  if (typeof label !== 'boolean') return label;
  return label ? 'yes' : 'no';
}
