// The service under load, each figure beside its own baseline. All data is simulated.

import type { Client } from '#client';
import { writeNpy } from '#formats';
import { median, Random } from '#numerics';
import type { Installation } from '../harness/installation.js';
import { linearStudy, measured, randomResults } from '../harness/studies.js';
import { onEachSetup, withInstallation } from './setups.js';
import { peakMegabytesOf, percentile, secondsOf } from './measuring.js';
import { figure } from './support.js';

const SIDE = 256;
const READS = 3000;
const ROUNDS = 100;

async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  return 1000 * (await secondsOf(work));
}

export async function serviceSpeed(): Promise<void> {
  for (const [title, measure] of Object.entries({
    'Reads, idle and during a k-space plan': readsDuringPlan,
    'Observe, then suggest, with 50 columns': longHistory,
  })) {
    console.log(`${title}:`);
    await onEachSetup((setup) => withInstallation(setup, measure));
  }
}

async function readsDuringPlan(installation: Installation): Promise<object> {
  const client = (await installation.serverWithJobs()).server.client();
  const [head, other] = [{ name: 'head' }, { name: 'other' }];
  const random = new Random('reads');
  await client.createStudy({
    body: { name: head.name, kind: 'kspace', shape: [SIDE, SIDE], center: 16 },
  });
  const real = random
    .normals(SIDE ** 2)
    .map((z, i) => Number(Math.hypot((i % SIDE) - 120, i / SIDE - 135) < 90) + 0.02 * z);
  await client.addScan({ path: head, body: writeNpy({ shape: [SIDE, SIDE], real }, 'float32') });
  await client.createStudy({ body: linearStudy(other.name, 10) });
  await client.observe({ path: other, body: { observations: randomResults(100, 10, random) } });
  const reads = [
    () => client.getStudy({ path: head }),
    () => client.listStudies(),
    () => client.listObservations({ path: other }),
    () => client.getPosterior({ path: other }),
  ];
  async function slowest(): Promise<number> {
    const times: number[] = [];
    for (let i = 0; i < READS; i++) times.push(await millisecondsOf(reads[i % reads.length]));
    return percentile(times, 99);
  }

  const idle = await slowest();
  const { id } = await client.start.suggest({ path: head, body: { count: 96 } });
  const busy = await slowest();
  const { status } = await client.getJob({ path: { id } });
  return {
    'idle p99, ms': figure(idle),
    'busy p99, ms': figure(busy),
    ratio: figure(busy / idle),
    'the plan is still': status,
  };
}

async function longHistory(installation: Installation): Promise<object> {
  const server = await installation.server();
  const client = server.client();
  const random = new Random('long');
  const sizes = [1000, 100_000];
  for (const size of sizes) {
    await client.createStudy({ body: linearStudy(`of-${size}`, 50) });
    for (let done = 0; done < size; done += 1000)
      await client.observe({
        path: { name: `of-${size}` },
        body: { observations: randomResults(1000, 50, random) },
      });
  }
  const times = sizes.map((): number[] => []);
  const rounds = sizes.map((size) => roundsOn(client, `of-${size}`, random));
  for (let round = 0; round <= ROUNDS; round++)
    for (const [i, next] of rounds.entries()) times[i].push(await millisecondsOf(next));
  const [short, long] = times.map((each) => median(each.slice(1)));
  return {
    'at 1,000, ms': figure(short),
    'at 100,000, ms': figure(long),
    ratio: figure(long / short),
    'the first at 100,000, ms': figure(times[1][0]),
    'peak MB': figure(peakMegabytesOf(server.pid)),
  };
}

function roundsOn(client: Client, name: string, random: Random): () => Promise<void> {
  let observations: { trial?: number; row?: number[]; value: number }[] = randomResults(
    1,
    50,
    random,
  );
  return async () => {
    await client.observe({ path: { name }, body: { observations } });
    const { trials } = await client.suggest({ path: { name } });
    observations = trials.map(({ id, row }) => ({ trial: id, value: measured(row!, random) }));
  };
}
