// From a file's bytes to a study, or to its results. The command and the server both come here.

import { Ledger, observe, type ObservationInput, readDefinition, requests } from '#loop';
import { type Definition, type FactorsDefinition, parse } from '#problems';
import { FormatError } from '../errors.js';
import { expressionTable } from '../networks/tables.js';
import { readTable } from '../tables/files.js';
import { inferResponses } from './infer-responses.js';
import { inferFactors } from './infer.js';
import type { SheetOptions, StudyOptions } from './options.js';
import { readSheet, responsesOf, type Sheet } from './read.js';
import { asTableError, locate } from './refusal.js';

export interface TableStudy {
  readonly definition: FactorsDefinition;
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
  options: StudyOptions,
): Promise<TableStudy> {
  const notices: string[] = [];
  try {
    const table = await readTable(bytes, options.response, options);
    notices.push(...table.notices);
    const { factors, blocks, notices: choices } = inferFactors(table, options);
    notices.push(...choices);
    const { goal, seed, onlyListed } = options;
    const responses = inferResponses(table, options, notices);
    const input = {
      name,
      kind: 'factors',
      goal,
      seed,
      factors,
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
    ) as FactorsDefinition;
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
    if (options.rows && !('genes' in definition))
      throw new FormatError('--rows is for a network study');
    const sheet = readSheet(
      'genes' in definition ? expressionTable(table, definition, options.rows) : table,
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
