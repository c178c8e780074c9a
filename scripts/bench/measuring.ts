// Time and memory.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { COMMAND } from '../harness/installation.js';

export interface Cost {
  readonly seconds: number;
  readonly megabytes?: number;
}

/** The shortest of several runs, in seconds. */
export function bestSeconds(work: () => unknown, repeats: number): number {
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

export async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((percent * values.length) / 100)];
}

/** A process's largest resident size so far, worker threads included. Linux only. */
export function peakMegabytesOf(pid: number): number | undefined {
  const status = `/proc/${pid}/status`;
  return existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) / 1024
    : undefined;
}

/** One `sonde` command, start-up included, on all cores. */
export async function costOfCommand(args: readonly string[]): Promise<Cost & { output: string }> {
  const start = performance.now();
  const child = spawn(process.execPath, [COMMAND, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  let megabytes: number | undefined;
  const watch = setInterval(() => (megabytes = peakMegabytesOf(child.pid!) || megabytes), 100);
  const [output, complaints] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]).finally(() => clearInterval(watch));
  if (child.exitCode !== 0) throw new Error(`sonde ${args.join(' ')}: ${complaints}`);
  return { output, seconds: (performance.now() - start) / 1000, megabytes };
}
