// The entry of a worker thread. All numerics run here, and nothing here touches the database.

import { asOneFile, writeEdges, writeSheet, writeSurvey } from '#formats';
import { routines } from '#loop';
import type { Routine } from '#problems';
import { readExport } from '../export-file.js';
import { type Outcome, outcomeOf } from './outcome.js';
import * as reading from './reading.js';

const known: Readonly<Record<string, Routine>> = {
  ...routines,
  ...reading,
  asOneFile,
  readExport,
  writeEdges,
  writeSheet,
  writeSurvey,
};

export default function run({ name, input }: { name: string; input: never }): Promise<Outcome> {
  if (!Object.hasOwn(known, name)) throw new Error(`The routine "${name}" is not registered.`);
  return outcomeOf(() => known[name](input));
}
