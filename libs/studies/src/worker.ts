// The entry of a worker thread. All numerics run here, and nothing here touches the database.

import { writeSheet } from '#formats';
import { tasks } from '#loop';
import type { Task } from '#problems';
import { parseScan } from './parse-scan.js';
import { parseResults, parseStudy } from './parse-table.js';

const known: Readonly<Record<string, Task>> = {
  ...tasks,
  parseScan,
  parseStudy,
  parseResults,
  writeSheet,
};

export default function run({ name, input }: { name: string; input: never }): unknown {
  if (!Object.hasOwn(known, name)) throw new Error(`The task "${name}" is not registered.`);
  return known[name](input);
}
