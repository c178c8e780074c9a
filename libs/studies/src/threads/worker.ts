// The entry of a worker thread. All numerics run here, and nothing here touches the database.

import { asOneFile, writeEdges, writeSheet, writeSurvey } from '#formats';
import { tasks } from '#loop';
import type { Task } from '#problems';
import { readExport } from '../export-file.js';
import { type Outcome, outcomeOf } from './outcome.js';
import * as reading from './reading.js';

const known: Readonly<Record<string, Task>> = {
  ...tasks,
  ...reading,
  asOneFile,
  readExport,
  writeEdges,
  writeSheet,
  writeSurvey,
};

export default function run({ name, input }: { name: string; input: never }): Promise<Outcome> {
  if (!Object.hasOwn(known, name)) throw new Error(`The task "${name}" is not registered.`);
  return outcomeOf(() => known[name](input));
}
