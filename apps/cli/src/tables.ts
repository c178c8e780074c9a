// Reading users' tables, for the commands that take one.

import {
  type DecimalMark,
  FormatError,
  inferFactors,
  readTable,
  readSheet,
  responseColumn,
  type Sheet,
  type Table,
} from '#formats';
import { Ledger, observe, type ObservationRequest, readDefinition, requests } from '#loop';
import { type Definition, type FactorsDefinition, parse } from '#problems';
import { aboutFile, withFile } from './files.js';
import type { FactorOptions, TableOptions } from './options.js';
import { counted, notify } from './terminal.js';

const markOf = ({ decimal }: TableOptions): DecimalMark | undefined =>
  decimal && (decimal === 'point' ? '.' : ',');

async function tableIn(bytes: Uint8Array, response: string, options: TableOptions): Promise<Table> {
  const table = await readTable(bytes, response, options);
  notify(table.notices);
  return table;
}

/** Hands a sheet's results to `use`. If they are refused, the error speaks of rows and columns. */
async function submit<Result>(
  sheet: Sheet,
  use: (request: ObservationRequest) => Result | Promise<Result>,
): Promise<Result> {
  const { observations } = sheet;
  try {
    return await use(
      observations.length > 0
        ? parse(requests.observationRequest, { observations })
        : { observations },
    );
  } catch (error) {
    throw sheet.locate(error);
  }
}

/** Reads a table of results for an existing study. */
export function withResults<Result>(
  path: string,
  definition: Definition,
  options: TableOptions & { allNew?: boolean },
  use: (request: ObservationRequest, sheet: Sheet) => Promise<Result>,
): Promise<Result> {
  return withFile(path, async (bytes) => {
    const sheet = readSheet(await tableIn(bytes, responseColumn(definition), options), definition, {
      decimal: markOf(options),
    });
    return submit(sheet, (request) => use({ ...request, reconcile: !options.allNew }, sheet));
  });
}

export interface TableStudy {
  readonly definition: FactorsDefinition;
  /** Checked against the definition. */
  readonly observations: ObservationRequest['observations'];
}

/** Works out a study from a table. */
export async function studyFromTable(
  name: string,
  path: string,
  options: FactorOptions & { onlyListed?: boolean },
): Promise<TableStudy> {
  const decimal = markOf(options);
  const table = await withFile(path, (bytes) => tableIn(bytes, options.response, options));
  const { factors, response, notices } = await aboutFile(path, async () =>
    inferFactors(table, { ...options, decimal }),
  );
  notify(notices);
  const { goal, seed, direction, target } = options;
  const definition = readDefinition({
    name,
    kind: 'factors',
    goal,
    seed,
    factors,
    responses: [{ name: response, direction, target }],
  }) as FactorsDefinition;

  return aboutFile(path, async () => {
    const sheet = readSheet(table, definition, { decimal, ignoreTrials: true });
    if (sheet.unmeasured > 0 && !options.onlyListed)
      notify([`Skipped ${counted(sheet.unmeasured, 'row')} with no result.`]);
    await submit(sheet, (request) => observe(new Ledger(definition), request));
    if (!options.onlyListed) return { definition, observations: sheet.observations };
    const candidates = sheet.unmeasuredCandidates();
    if (candidates.length === 0)
      throw new FormatError(
        '--only-listed needs rows with settings but no result, and there are none',
      );
    return {
      definition: readDefinition({ ...definition, candidates }) as FactorsDefinition,
      observations: sheet.observations,
    };
  });
}
