// The throughput of two workers against one, on independent simulated studies.

import { cpus } from 'node:os';
import type { Client } from '#client';
import { median, Random, sum } from '#numerics';
import type { Installation } from '../harness/installation.js';
import { linearStudy, randomResults } from '../harness/studies.js';
import { onEachSetup, withInstallation } from './setups.js';
import { figure } from './support.js';

const [WARMING_TURNS, TIMED_TURNS] = [2, 3];

export function serviceWorkers(): Promise<void> {
  console.log('Jobs a second, on eight studies:');
  return onEachSetup((setup) => withInstallation(setup, twoWorkers));
}

/**
 * Each worker takes one job at a time. In the embedded set-up, the server is the first of them. The two
 * installations take turns, so that a change in the machine's speed falls on both.
 */
async function twoWorkers(single: Installation): Promise<object> {
  const env = { SONDE_CONCURRENCY: '1' };
  return withInstallation(single.setup, async (double) => {
    const servers = [await single.serverWithJobs(env), await double.serverWithJobs(env)];
    await double.worker(env);
    const turns = servers.map((): Throughput[] => []);
    for (let turn = 0; turn < WARMING_TURNS + TIMED_TURNS; turn++)
      for (const [i, { server }] of servers.entries())
        turns[i].push(await throughputOf(server.client(), turn));
    const [one, two] = turns.map((each) => each.slice(WARMING_TURNS));
    const typical = (of: Throughput[], field: keyof Throughput): number | string =>
      figure(median(of.map((each) => each[field])));
    return {
      'one worker': typical(one, 'jobsPerSecond'),
      'its busy cores': typical(one, 'busyCores'),
      'two workers': typical(two, 'jobsPerSecond'),
      'their busy cores': typical(two, 'busyCores'),
      ratio: figure(median(two.map((each, i) => each.jobsPerSecond / one[i].jobsPerSecond))),
    };
  });
}

interface Throughput {
  readonly jobsPerSecond: number;
  readonly busyCores: number;
}

async function throughputOf(client: Client, turn: number): Promise<Throughput> {
  const names = Array.from({ length: 8 }, (_, i) => `study-${turn}-${i}`);
  const random = new Random('jobs');
  for (const name of names) {
    await client.createStudy({ body: linearStudy(name, 300) });
    await client.observe({
      path: { name },
      body: { observations: randomResults(100, 300, random) },
    });
  }
  const busyMilliseconds = (): number => sum(cpus().map(({ times }) => times.user + times.sys));
  const [start, busyAtStart] = [Date.now(), busyMilliseconds()];
  const ordered = [];
  for (let round = 0; round < 6; round++)
    for (const name of names)
      ordered.push(await client.start.suggest({ path: { name }, body: { count: 5 } }));
  // By the jobs' own times, so that slow polling does not count.
  const ends = [];
  for (const job of ordered.slice(-names.length)) {
    await client.resultOf(job);
    ends.push(Date.parse((await client.getJob({ path: { id: job.id } })).finishedAt!));
  }
  return {
    jobsPerSecond: (1000 * ordered.length) / (Math.max(...ends) - start),
    busyCores: (busyMilliseconds() - busyAtStart) / (Date.now() - start),
  };
}
