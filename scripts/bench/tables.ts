import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { readStudy, tableStudyOptions } from '#formats';
import { type FactorsDefinition, parse, type Settings } from '#problems';
import { SMOOTH, smoothCsv } from './smooth.js';
import { dataFile } from './support.js';

const SIMULATED_FOLDER = 'dist/simulated';

/** Each table of `lab/`, with its response and the direction in which that is better. */
const MEASURED: Record<string, [string, 'max' | 'min']> = {
  arylation: ['yield', 'max'],
  buchwald: ['yield', 'max'],
  poelwijk: ['brightness', 'max'],
  agnp: ['loss', 'min'],
  p3ht: ['Conductivity (measured) (S/cm)', 'max'],
  perovskite: ['Instability index', 'min'],
  autoam: ['Score', 'max'],
  weinreich: ['log10_mic', 'max'],
  khan: ['fitness', 'max'],
};

export const TABLE_NAMES = [...Object.keys(MEASURED), ...Object.keys(SMOOTH)];

export interface LabTable {
  readonly path: string;
  readonly response: string;
  readonly direction: 'max' | 'min';
  readonly definition: FactorsDefinition;
  readonly rows: { settings: Settings; value: number }[];
}

/** A measured or simulated table, read as `sonde init` reads it. */
export async function labTable(name: string): Promise<LabTable> {
  const [response, direction] = MEASURED[name] ?? ['y', 'min'];
  const path = name in MEASURED ? dataFile(`lab/${name}.csv`) : simulated(name);
  const options = parse(tableStudyOptions, { response: [response] });
  const { definition, observations } = await readStudy(name, readFileSync(path), options);
  return {
    path,
    response,
    direction,
    definition: definition as FactorsDefinition,
    rows: observations as LabTable['rows'],
  };
}

function simulated(name: string): string {
  const path = `${SIMULATED_FOLDER}/${name}.csv`;
  mkdirSync(SIMULATED_FOLDER, { recursive: true });
  writeFileSync(path, smoothCsv(name));
  return path;
}
