// PostgreSQL or Redis fails under load, and comes back.

import { setTimeout as sleep } from 'node:timers/promises';
import { SondeError } from '#client';
import { Random } from '#numerics';
import type { Installation } from './installation.js';
import { allObservations, linearStudy, randomResults } from './studies.js';

export interface OutageOutcome {
  /** Of every refusal meanwhile. 0 is a connection that failed. */
  readonly statuses: number[];
  readonly readiness: number;
  readonly acknowledged: number;
  readonly stored: number;
  readonly jobs: number;
  readonly trials: number;
}

export async function outages(
  installation: Installation,
  victim: 'postgres' | 'redis',
  count: number,
): Promise<OutageOutcome> {
  const { server } = await installation.serverWithJobs();
  const statuses = new Set<number>();
  const client = server.client({
    retrySeconds: 60,
    onRetry: (error) => statuses.add(error instanceof SondeError ? error.status : 0),
  });
  const path = { name: `without-${victim}` };
  await client.createStudy({ body: linearStudy(path.name, 10) });
  const random = new Random(victim);
  const stop = new AbortController();
  let [acknowledged, jobs, readiness] = [0, 0, 0];

  async function write(): Promise<void> {
    for (; !stop.signal.aborted; acknowledged++)
      await client.observe({ path, body: { observations: randomResults(1, 10, random) } });
  }
  async function order(): Promise<void> {
    for (; !stop.signal.aborted; jobs++)
      await client.resultOf(await client.start.suggest({ path }));
  }
  async function fail(): Promise<void> {
    for (let i = 0; i < count; i++) {
      await sleep(1500 + 500 * random.uniform());
      await installation[victim]!.stop();
      await sleep(1500);
      readiness = (await fetch(`${server.url}/readyz`)).status;
      await client.start.suggest({ path }, { signal: AbortSignal.timeout(200) }).catch(() => {});
      await installation[victim]!.start();
    }
  }
  await Promise.all([fail().finally(() => stop.abort()), write(), write(), order(), order()]);
  await client.resultOf(await client.start.suggest({ path }));
  const stored = (await allObservations(client, path.name)).length;
  return {
    statuses: [...statuses],
    readiness,
    acknowledged,
    stored,
    jobs: jobs + 1,
    trials: (await client.getStudy({ path })).pendingCount,
  };
}
