// The database on a small disk that something else fills. Mounting one needs Linux, and root.

import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Client, SondeError } from '#client';
import { Random } from '#numerics';
import { Installation, type Setup } from './installation.js';
import { MissingProgram } from './servers.js';
import { allObservations, linearStudy, randomResults } from './studies.js';

const MOST_WRITES = 400;
const BATCH = 20;

export interface FullDiskOutcome {
  /** Of the first write that failed. */
  readonly status: number | undefined;
  readonly readsWhileFull: boolean;
  readonly acknowledged: number;
  readonly stored: number;
}

export async function fillDisk(setup: Setup): Promise<FullDiskOutcome> {
  const installation = await Installation.start(setup, (data) => {
    if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=128m,mode=755', 'sonde', data]).status !== 0)
      throw new MissingProgram('A small disk cannot be mounted here.');
  });
  try {
    const server = await installation.server();
    const client = server.client();
    const path = { name: 'filled' };
    await client.createStudy({ body: linearStudy(path.name, 50) });
    const filler = join(installation.data, 'filler');
    fill(filler);

    const write = (batch: number, by: Client = client): Promise<unknown> =>
      by.observe(
        { path, body: { observations: randomResults(BATCH, 50, new Random(batch)) } },
        { idempotencyKey: String(batch) },
      );
    let [batches, status] = [0, undefined as number | undefined];
    while (batches < MOST_WRITES && status === undefined)
      status = await write(++batches).then(
        () => undefined,
        (error: SondeError) => error.status,
      );
    const readsWhileFull = await client.getPosterior({ path }).then(
      () => true,
      () => false,
    );
    rmSync(filler);
    await write(batches, server.client({ retrySeconds: 60 }));
    return {
      status,
      readsWhileFull,
      acknowledged: batches * BATCH,
      stored: (await allObservations(client, path.name)).length,
    };
  } finally {
    await installation.close(() => spawnSync('umount', ['--lazy', installation.data]));
  }
}

function fill(path: string): void {
  try {
    for (;;) appendFileSync(path, Buffer.alloc(2 ** 20));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error;
  }
}
