import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type BackendName, mean, selectBackend, standardDeviation } from '#numerics';
import type { Work } from '#problems';
import { Workers } from '#studies';

export const ONE_THREAD = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };

/** Something that a benchmark needs is missing. Nothing is ever installed. */
export class Unavailable extends Error {}

export function dataFile(name: string): string {
  const path = join(process.env.SONDE_DATASETS ?? '../shared/data', name);
  if (existsSync(path)) return path;
  throw new Unavailable(
    `${name} was not found. Set SONDE_DATASETS; docs/benchmarks.md gives the sources.`,
  );
}

/** Runs a function of peers.py on one thread. Undefined, with a note, if its packages are missing. */
export function peer<Result>(name: string, input: object): Result | undefined {
  const python = process.env.SONDE_PYTHON ?? '/usr/bin/python3';
  const { status, stdout, stderr, error } = spawnSync(python, ['scripts/bench/peers.py', name], {
    input: JSON.stringify(input),
    env: ONE_THREAD,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return JSON.parse(stdout) as Result;
  if (stderr && !stderr.includes('ModuleNotFoundError')) throw new Error(stderr);
  const cause = stderr?.trim().split('\n').at(-1) ?? error?.message;
  console.log(
    `The peer "${name}" is missing (${cause}). On Debian, install python3-scipy and python3-sklearn.`,
  );
  return undefined;
}

export function availableBackends(): BackendName[] {
  if (selectBackend('auto').name === 'openblas') return ['wasm', 'openblas'];
  console.log('OpenBLAS is missing. On Debian, install libopenblas0-pthread.');
  return ['wasm'];
}

/** A figure to three digits, or a dash where its peer is missing. */
export function figure(value: number | undefined | null): number | string {
  return value === undefined || value === null || Number.isNaN(value)
    ? '–'
    : Number(value.toPrecision(3));
}

export async function onAllCores<Result>(work: Work<Result>): Promise<Result> {
  const workers = new Workers();
  try {
    return await workers.run(work);
  } finally {
    await workers.onApplicationShutdown();
  }
}

export function plusOrMinus(value: number, error: number | null): string {
  return `${figure(value)} ± ${Number(error?.toPrecision(1))}`;
}

/** A mean over seeds, with its standard error. */
export function withError(values: readonly number[]): string {
  return plusOrMinus(mean(values), standardDeviation(values) / Math.sqrt(values.length));
}
