import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { OWN_SETTINGS } from '../harness/installation.js';
import { COMMAND } from './support.js';

export interface BenchServer {
  post<Result>(path: string, body: object): Promise<Result>;
  /** The process's largest resident size so far, worker threads included. Linux only. */
  peakMegabytes(): number | undefined;
}

/** Runs work against `sonde serve` on loopback, with a throwaway data folder. */
export async function withServer<Result>(
  backend: string,
  work: (server: BenchServer) => Promise<Result>,
): Promise<Result> {
  const data = mkdtempSync(join(tmpdir(), 'sonde-bench-'));
  const child = spawn(
    process.execPath,
    [COMMAND, 'serve', '--port', '0', '--data', data, '--json'],
    {
      env: { ...process.env, ...OWN_SETTINGS, SONDE_BACKEND: backend },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const exited = once(child, 'exit');
  try {
    const [line] = (await once(createInterface(child.stdout), 'line')) as [string];
    const { url } = JSON.parse(line) as { url: string };
    return await work({
      async post<Reply>(path: string, body: object): Promise<Reply> {
        const headers = { 'content-type': 'application/json' };
        const response = await fetch(`${url}/v1/studies${path}`, {
          method: 'POST',
          headers,
          body: JSON.stringify(body),
        });
        if (!response.ok) throw new Error(await response.text());
        return (await response.json()) as Reply;
      },
      peakMegabytes: () => peakMegabytesOf(child.pid!),
    });
  } finally {
    child.kill();
    await exited;
    rmSync(data, { recursive: true });
  }
}

export function peakMegabytesOf(pid: number): number | undefined {
  const status = `/proc/${pid}/status`;
  return existsSync(status)
    ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) / 1024
    : undefined;
}
