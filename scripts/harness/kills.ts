// SIGKILLs at random moments, under writes with retries and a stream of jobs.

import { setTimeout as sleep } from 'node:timers/promises';
import { allPages, type Job } from '#client';
import { Random } from '#numerics';
import type { Installation } from './installation.js';
import { allObservations, linearStudy, randomResults } from './studies.js';

const WRITERS = 4;
const LONGEST_LIFE_MS = 1000;
const JOBS_END_WITHIN_MS = 120_000;

export interface KillOutcome {
  readonly acknowledged: number;
  readonly lost: number;
  readonly doubled: number;
  readonly retries: number;
  readonly jobs: number;
  readonly jobsResumed: number;
  readonly jobsFailed: number;
  readonly jobsUnfinished: number;
  /** Trials that belong to no succeeded job, or are missing from one. */
  readonly strayTrials: number;
}

export async function killRepeatedly(
  installation: Installation,
  kills: number,
): Promise<KillOutcome> {
  const { server, runner } = await installation.serverWithJobs();
  const random = new Random('kills');
  let retries = 0;
  const client = server.client({
    retrySeconds: 120,
    longestPauseSeconds: 0.2,
    onRetry: () => retries++,
  });
  const names = Array.from({ length: WRITERS }, (_, i) => `killed-${i}`);
  for (const name of names) await client.createStudy({ body: linearStudy(name, 10) });

  const stop = new AbortController();
  const acknowledged: string[] = [];
  async function write(name: string): Promise<void> {
    for (let i = 0; !stop.signal.aborted; i++) {
      const barcode = `${name} ${i}`;
      const observations = randomResults(1, 10, random).map((result) => ({
        ...result,
        metadata: { barcode },
      }));
      await client.observe({ path: { name }, body: { observations } });
      acknowledged.push(barcode);
    }
  }
  async function order(name: string): Promise<void> {
    while (!stop.signal.aborted) {
      const job = await client.start.suggest({ path: { name }, body: { count: 1 } });
      await client.resultOf(job, { signal: stop.signal }).catch(() => {});
      await sleep(200);
    }
  }
  async function kill(): Promise<void> {
    for (let i = 0; i < kills && !stop.signal.aborted; i++) {
      // So that each kill falls among writes, however slowly the server has started.
      for (
        const before = acknowledged.length;
        acknowledged.length === before && !stop.signal.aborted;
      )
        await sleep(20);
      await sleep(LONGEST_LIFE_MS * random.uniform());
      const victim = i % 2 === 0 ? server : runner;
      await victim.stop('SIGKILL');
      await victim.start();
    }
  }
  const loops = [kill(), ...names.map(write), ...names.map(order)];
  await Promise.allSettled(loops.map((loop) => loop.finally(() => stop.abort())));
  await Promise.all(loops);

  const jobsOf = (name: string): Promise<Job[]> =>
    allPages(
      (query) => client.listJobs({ path: { name }, query }),
      (page) => page.jobs,
    );
  let jobs: Job[];
  const deadline = Date.now() + JOBS_END_WITHIN_MS;
  do {
    await sleep(500);
    jobs = (await Promise.all(names.map(jobsOf))).flat();
  } while (jobs.some(({ finishedAt }) => !finishedAt) && Date.now() < deadline);

  const stored = (await Promise.all(names.map((name) => allObservations(client, name)))).flat();
  const barcodes = new Set(stored.map(({ metadata }) => metadata?.barcode));
  const studies = await Promise.all(names.map((name) => client.getStudy({ path: { name } })));
  const count = (test: (job: Job) => boolean): number => jobs.filter(test).length;
  return {
    acknowledged: acknowledged.length,
    lost: acknowledged.filter((barcode) => !barcodes.has(barcode)).length,
    doubled: stored.length - barcodes.size,
    retries,
    jobs: jobs.length,
    jobsResumed: count(({ attempts }) => attempts > 1),
    jobsFailed: count(({ status }) => status === 'failed'),
    jobsUnfinished: count(({ finishedAt }) => !finishedAt),
    strayTrials: Math.abs(
      studies.reduce((total, { pendingCount }) => total + pendingCount, 0) -
        count(({ status }) => status === 'succeeded'),
    ),
  };
}
