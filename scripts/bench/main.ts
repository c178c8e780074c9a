// npm run bench -- [NAME…]. Each benchmark prints its figures beside a peer's, measured in the same run.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { text } from 'node:stream/consumers';
import pLimit from 'p-limit';
import { MissingProgram } from '../harness/servers.js';
import { TIMED, UNTIMED } from './catalog.js';
import { Unavailable } from './support.js';

const BENCHMARKS = { ...TIMED, ...UNTIMED };
const NAMES = Object.keys(BENCHMARKS);

async function runHere(name: string): Promise<void> {
  console.log(`\n## ${name}`);
  try {
    await BENCHMARKS[name]();
  } catch (error) {
    if (!(error instanceof Unavailable || error instanceof MissingProgram)) throw error;
    console.log(`Skipped: ${error.message}`);
  }
  console.log(`It took ${Math.round(process.uptime())} s.`);
}

/** In a process of its own, so that its memory is its own, and a failure spares the rest. */
async function runApart(name: string): Promise<void> {
  const child = spawn(process.execPath, [process.argv[1], name], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [report] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  process.stdout.write(report);
  if (child.exitCode === 0) return;
  console.error(`${name} failed.`);
  process.exitCode = 1;
}

async function runAll(names: readonly string[]): Promise<void> {
  const chosenOf = (group: object): string[] =>
    Object.keys(group).filter((name) => names.includes(name));
  await pLimit(1).map(chosenOf(TIMED), runApart);
  await pLimit(availableParallelism()).map(chosenOf(UNTIMED), runApart);
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !NAMES.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${NAMES.join(', ')}.`);
  process.exitCode = 1;
} else if (asked.length === 1) await runHere(asked[0]);
else await runAll(asked.length > 0 ? asked : NAMES);
