// A sheet is a table of candidates and their results, optionally with the trial that each came from.

import type { ObservationInput } from '#loop';
import {
  type Candidate,
  type Definition,
  InputError,
  inTask,
  type Level,
  problemOf,
  quote,
  quoteAll,
  type Response,
} from '#problems';
import { FormatError } from '../errors.js';
import { CellError, cellError, type Table, type TableRow } from '../tables/table.js';
import { matchColumns } from './match-columns.js';
import type { TableOptions } from './options.js';
import type { Failure } from './readings.js';
import { resultReader } from './results.js';
import { EMPTY_SETTING, levelOfBlank, settingReader, taskReader } from './settings.js';

/** A trial whose row says that it will have no result. */
export interface Ending {
  readonly trial: number;
  readonly status: Failure;
  readonly row: number;
}

/** Plain data, which can cross to another thread. */
export interface Sheet {
  readonly observations: ObservationInput[];
  /** The row of each observation. */
  readonly rows: number[];
  readonly endings: Ending[];
  /** With `onlyListed`: the candidates of the rows that have no result yet, where they are filled in. */
  readonly listed: Candidate[];
  readonly hasTrials: boolean;
  /** What else the file holds. A column without a name goes by its number. */
  readonly unread: { readonly columns: string[]; readonly worksheets: string[] };
  readonly notices: string[];
}

export interface ReadOptions extends Pick<TableOptions, 'decimal' | 'blank'> {
  /** For a table whose trials, if it has any, belong to some other study. */
  readonly ignoreTrials?: boolean;
  readonly onlyListed?: boolean;
}

export function responsesOf(definition: Definition): readonly Response[] {
  const { responses } = problemOf(definition).layout;
  if (responses.length > 0) return responses;
  throw new FormatError(
    `a table cannot hold the results of a ${definition.kind} study; report its measured lines instead`,
  );
}

export function readSheet(
  table: Table,
  definition: Definition,
  { decimal, blank, ignoreTrials = false, onlyListed }: ReadOptions = {},
): Sheet {
  const { layout } = problemOf(definition);
  const notices: string[] = [];
  const columns = matchColumns(
    table,
    layout,
    { ignoreTrials, ignoreSds: definition.kind === 'linear' },
    notices,
  );
  const hasTrials = columns.trial !== undefined;
  const readTrial = settingReader(
    table,
    hasTrials ? { column: columns.trial } : undefined,
    { name: 'trial' },
    decimal,
  );
  const readers = layout.columns.map((column, i) =>
    settingReader(table, columns.settings[i], column, decimal),
  );
  const readResult = resultReader(table, layout, columns, decimal, notices);
  const blankLevels = layout.columns.map(
    (column, i) => columns.settings[i] && levelOfBlank(column, blank),
  );
  const readTask = taskReader(table, columns.task, notices);
  const filledIn = new Set<number>();

  /** Where there is a trial, an empty cell is as it was planned. */
  function settingsIn(row: TableRow, trial?: number): (Level | undefined)[] {
    const cells = readers.map((read) => read(row));
    if (trial !== undefined) return cells;
    return cells.map((cell, i) => {
      if (cell === undefined && blankLevels[i] !== undefined) filledIn.add(i);
      return cell ?? blankLevels[i];
    });
  }

  function candidateOf(row: TableRow, cells: (Level | undefined)[]): Candidate {
    try {
      return layout.candidateOf(cells);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new CellError(
        { row: row.number, column: layout.columns[cells.indexOf(undefined)]?.name },
        error.faults[0].message,
      );
    }
  }

  const unread = {
    columns: columns.others
      .filter((at) => table.rows.some(({ cells }) => cells[at] !== ''))
      .map((at) => table.header[at] || String(at + 1)),
    worksheets: table.worksheets?.slice(1) ?? [],
  };
  const sheet: Sheet = {
    observations: [],
    rows: [],
    endings: [],
    listed: [],
    hasTrials,
    unread,
    notices,
  };
  const skipped = new Map<string, number>();
  const skip = (reason: string): unknown => skipped.set(reason, (skipped.get(reason) ?? 0) + 1);
  for (const row of table.rows) {
    const result = readResult(row);
    if (result === undefined) {
      const cells =
        onlyListed && readers.some((read) => read(row) !== undefined)
          ? settingsIn(row)
          : [undefined];
      if (cells.includes(undefined)) skip('with no result');
      else sheet.listed.push(inTask(layout.candidateOf(cells), readTask(row)));
      continue;
    }
    const trial = readTrial(row) as number | undefined;
    if (typeof result === 'string') {
      if (trial === undefined) skip(`marked ${result}, with no trial to end`);
      else sheet.endings.push({ trial, status: result, row: row.number });
      continue;
    }
    const cells = settingsIn(row, trial);
    const empty =
      trial === undefined
        ? columns.settings.find((source, i) => source && cells[i] === undefined)
        : undefined;
    if (empty && blank !== 'skip') throw cellError(table, row, empty.column, EMPTY_SETTING);
    if (empty) {
      skip('with an empty factor cell');
      continue;
    }
    sheet.observations.push({
      ...(trial !== undefined && { trial }),
      ...inTask(candidateOf(row, cells), readTask(row)),
      ...result,
    });
    sheet.rows.push(row.number);
  }

  for (const level of new Set([...filledIn].map((i) => blankLevels[i]))) {
    const names = layout.columns
      .filter((_, i) => filledIn.has(i) && blankLevels[i] === level)
      .map(({ name }) => name);
    notices.push(
      `Read the empty cells of ${quoteAll(names)} as ${quote(level)}. To pass over such rows, give --blank skip.`,
    );
  }
  for (const [reason, count] of skipped)
    notices.push(`Skipped ${count} ${count === 1 ? 'row' : 'rows'} ${reason}.`);
  return sheet;
}
