// A sheet is a table of candidates and their results, optionally with the trial that each came from.

import type { ObservationInput } from '#loop';
import {
  type Candidate,
  type Column,
  type Definition,
  InputError,
  type Layout,
  type Level,
  type Path,
  problemOf,
  quote,
  quoteAll,
} from '#problems';
import { FormatError } from '../errors.js';
import { type DecimalMark, isMissing, isNumeric, numberReader } from '../tables/numbers.js';
import { cellError, findColumn, matches, type Table, type TableRow } from '../tables/table.js';

export interface Sheet {
  readonly observations: ObservationInput[];
  readonly hasTrials: boolean;
  /** Rows that have no result yet. */
  readonly unmeasured: number;
  /** The candidates of those rows, where they are filled in. */
  unmeasuredCandidates(): Candidate[];
  /** Rewords a refusal of these observations, to speak of rows and columns. */
  locate(error: unknown): unknown;
}

/** `trial`, unless the study has a column of its own by that name. */
export function trialColumn(names: readonly string[]): string {
  return matches(names, 'trial').length > 0 ? 'sonde trial' : 'trial';
}

export function responseColumn(definition: Definition): string {
  const response = problemOf(definition).layout.responses.at(0)?.name;
  if (response !== undefined) return response;
  throw new FormatError(
    `a table cannot hold the results of a ${definition.kind} study; use sonde kspace observe`,
  );
}

export interface SheetOptions {
  readonly decimal?: DecimalMark;
  /** For a table whose trials, if it has any, belong to some other study. */
  readonly ignoreTrials?: boolean;
}

export function readSheet(
  table: Table,
  definition: Definition,
  { decimal, ignoreTrials }: SheetOptions = {},
): Sheet {
  const { layout } = problemOf(definition);
  const response = responseColumn(definition);
  const names = layout.columns.map(({ name }) => name);
  const resultAt = findColumn(table, response)!;
  const trialAt = ignoreTrials ? undefined : findColumn(table, trialColumn([...names, response]));
  // A column is no loose match for one name if it is an exact match for another.
  const places = names.map((name) => {
    const at = findColumn(table, name);
    return at !== undefined &&
      table.header[at] !== name &&
      [...names, response].includes(table.header[at])
      ? undefined
      : at;
  });
  const absent = names.filter((_, i) => places[i] === undefined);
  if (absent.length > 0 && trialAt === undefined) {
    throw new FormatError(
      `there is no column ${quoteAll(absent)}, and no column of trials; the columns are ${quoteAll(table.header)}`,
    );
  }

  const readers = layout.columns.map((column, i) => cellReader(table, places[i], column, decimal));
  const readTrial = cellReader(table, trialAt, { name: 'trial' }, decimal);
  const readResult = numberReader(table, resultAt, decimal);
  const measured = table.rows.filter(({ cells }) => !isMissing(cells[resultAt]));

  function placeOf(row: TableRow, [field, key]: Path): string {
    const column =
      field === 'value'
        ? response
        : field === 'trial'
          ? field
          : typeof key === 'number'
            ? names[key]
            : key;
    return column === undefined
      ? `row ${row.number}`
      : `row ${row.number}, column ${quote(column)}`;
  }

  function observationOf(row: TableRow): ObservationInput {
    const trial = readTrial(row) as number | undefined;
    const candidate = candidateIn(
      layout,
      readers.map((read) => read(row)),
      (path) => placeOf(row, path),
    );
    return { ...(trial !== undefined && { trial }), ...candidate, value: readResult(row) };
  }

  return {
    observations: measured.map(observationOf),
    hasTrials: trialAt !== undefined,
    unmeasured: table.rows.length - measured.length,
    unmeasuredCandidates: () =>
      table.rows
        .filter(({ cells }) => isMissing(cells[resultAt]))
        .map((row) => readers.map((read) => read(row)))
        .flatMap((cells) => (cells.includes(undefined) ? [] : [layout.candidateOf(cells)])),
    locate(error) {
      if (!(error instanceof InputError)) return error;
      const faults = error.faults.map((fault) => {
        const [list, index, ...rest] = fault.path;
        if (list !== 'observations' || typeof index !== 'number') return fault;
        return { path: [placeOf(measured[index], rest)], message: fault.message };
      });
      return new InputError(faults);
    },
  };
}

function candidateIn(
  layout: Layout,
  cells: (Level | undefined)[],
  placeOf: (path: Path) => string,
): ReturnType<Layout['candidateOf']> {
  try {
    return layout.candidateOf(cells);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new FormatError(`${placeOf(error.faults[0].path)}: ${error.faults[0].message}`);
  }
}

function cellReader(
  table: Table,
  at: number | undefined,
  { levels }: Column,
  decimal?: DecimalMark,
): (row: TableRow) => Level | undefined {
  if (at === undefined) return () => undefined;
  const readNumber = numberReader(table, at, decimal);
  if (!levels) return (row) => (row.cells[at] === '' ? undefined : readNumber(row));

  const names = levels.map((level) => String(level).trim().normalize());
  return (row) => {
    const cell = row.cells[at];
    if (cell === '') return undefined;
    let found = matches(names, cell);
    // A spreadsheet rewrites text that looks like a number: 007 comes back as 7.
    if (found.length === 0 && isNumeric(cell))
      found = names.flatMap((name, i) => (Number(name) === readNumber(row) ? [i] : []));
    if (found.length > 1) {
      throw cellError(
        table,
        row,
        at,
        `${quote(cell)} could be any of ${quoteAll(found.map((i) => levels[i]))}`,
      );
    }
    // An unknown level is passed on, for the study to refuse in its own words.
    return found.length === 1 ? levels[found[0]] : cell;
  };
}
