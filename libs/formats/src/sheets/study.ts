// From a file's bytes to a study, or to its results. The command and the server both come here.

import { Ledger, observe, type ObservationInput, readDefinition, requests } from '#loop';
import { type Definition, parse, quote } from '#problems';
import { FormatError } from '../errors.js';
import { expressionTable } from '../networks/tables.js';
import { readTable } from '../tables/files.js';
import { engineOptionsIn } from '../engine-options.js';
import { findColumn, namesIn, requireColumn, type Table } from '../tables/table.js';
import { inferResponses } from './infer-responses.js';
import { inferFactors, linearColumns } from './infer.js';
import type { SheetOptions, TableStudyOptions } from './options.js';
import { readSheet, responsesOf, type Sheet } from './read.js';
import { asTableError, locate } from './refusal.js';

export interface TableStudy {
  readonly definition: Extract<Definition, { kind: 'factors' | 'linear' }>;
  /** Checked against the definition. */
  readonly observations: ObservationInput[];
  /** All the table's named columns. */
  readonly columns: string[];
  readonly notices: string[];
}

/** Works out a study from a table. Throws a TableError. */
export async function readStudy(
  name: string,
  bytes: Uint8Array,
  options: TableStudyOptions,
): Promise<TableStudy> {
  const notices: string[] = [];
  try {
    const table = await readTable(bytes, options.response, options);
    notices.push(...table.notices);
    const task =
      options.task === undefined
        ? unclaimedTaskColumn(table, options)
        : requireColumn(table, options.task);
    const taskColumn = task === undefined ? undefined : table.header[task];
    if (
      taskColumn &&
      [...options.response, ...(options.factors ?? [])].some(
        (heading) => findColumn(table, heading) === task,
      )
    )
      throw new FormatError(
        `${quote(taskColumn)} cannot be the task, and a factor or a response too`,
      );
    if (taskColumn && !options.task)
      notices.push(
        `Took column ${quote(taskColumn)} for the tasks. If it is a factor, give --factors COLUMNS.`,
      );
    const {
      factors,
      blocks,
      notices: choices,
    } = options.linear ? linearColumns(table, options, task) : inferFactors(table, options, task);
    notices.push(...choices);
    const { goal, seed, onlyListed, engine, option } = options;
    const responses = inferResponses(table, options, notices);
    const input = {
      name,
      goal,
      seed,
      ...(options.linear
        ? {
            kind: 'linear',
            dimension: factors.length,
            coefficients: factors.map((each) => each.name),
          }
        : { kind: 'factors', factors }),
      ...(taskColumn && { taskColumn }),
      ...((engine ?? option) && {
        model: { engine, ...(option && { options: engineOptionsIn(option) }) },
      }),
      responses,
      ...(blocks.length > 0 && { blocks }),
    };
    const unlimited = readDefinition(input);

    const sheet = readSheet(table, unlimited, { ...options, ignoreTrials: true });
    notices.push(...sheet.notices);
    const { observations, listed: candidates } = checked(sheet, unlimited);
    locate(unlimited, sheet, () => observe(new Ledger(unlimited), { observations }));
    if (onlyListed && candidates.length === 0)
      throw new FormatError(
        '--only-listed needs rows with settings but no result, and there are none',
      );
    const definition = (
      onlyListed ? readDefinition({ ...input, candidates }) : unlimited
    ) as TableStudy['definition'];
    return {
      definition,
      observations,
      columns: table.header.filter((heading) => heading !== ''),
      notices,
    };
  } catch (error) {
    throw asTableError(error, notices);
  }
}

/** A column named task, unless it has been given another part. */
function unclaimedTaskColumn(
  table: Table,
  { response, factors, ignore, block }: TableStudyOptions,
): number | undefined {
  const column = findColumn(table, 'task');
  const claimed = namesIn(
    table,
    [response, factors, ignore, block].flatMap((names) => names ?? []),
  );
  return claimed.some((name) => findColumn(table, name) === column) ? undefined : column;
}

/** Reads a sheet of results for a study. Throws a TableError. */
export async function readResults(
  definition: Definition,
  bytes: Uint8Array,
  options: SheetOptions,
  ignoreTrials: boolean = false,
): Promise<Sheet> {
  const notices: string[] = [];
  try {
    const table = await readTable(
      bytes,
      responsesOf(definition).map(({ name }) => name),
      options,
    );
    notices.push(...table.notices);
    if (options.rows && definition.kind !== 'network')
      throw new FormatError('--rows is for a network study');
    const sheet = readSheet(
      definition.kind === 'network' ? expressionTable(table, definition, options.rows) : table,
      definition,
      { ...options, ignoreTrials },
    );
    notices.push(...sheet.notices);
    return { ...checked(sheet, definition), notices };
  } catch (error) {
    throw asTableError(error, notices);
  }
}

/** A sheet keeps to the same limits as a request. */
function checked(sheet: Sheet, definition: Definition): Sheet {
  const { observations } = sheet;
  if (observations.length > 0)
    locate(definition, sheet, () => parse(requests.observationRequest, { observations }));
  return sheet;
}
