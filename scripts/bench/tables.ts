import { readFileSync } from 'node:fs';
import { inferFactors, readCsv, readSheet } from '#formats';
import { readDefinition } from '#loop';
import type { FactorsDefinition, Settings } from '#problems';
import { dataFile } from './support.js';

export interface LabTable {
  readonly path: string;
  readonly definition: FactorsDefinition;
  readonly rows: { settings: Settings; value: number }[];
}

/** A table of `lab/`, read as `sonde init` reads it. */
export function labTable(name: string, response: string): LabTable {
  const path = dataFile(`lab/${name}.csv`);
  const table = readCsv(readFileSync(path), response);
  const { factors } = inferFactors(table, { response });
  const definition = readDefinition({
    name,
    kind: 'factors',
    factors,
    responses: [{ name: response }],
  }) as FactorsDefinition;
  return { path, definition, rows: readSheet(table, definition).observations as LabTable['rows'] };
}
