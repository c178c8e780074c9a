import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeNpy } from '#formats';
import { Study } from '#loop';
import { expect, test } from 'vitest';
import { install, sharedService, slowResult, slowStudy } from '../support/setup.js';
import { coupling, someSettings } from '../support/studies.js';

const service = sharedService({ SONDE_CONCURRENCY: '1' });
const async = { prefer: 'respond-async' };

async function slow(name, client = service.client) {
  await client.createStudy({ body: slowStudy(name) });
  await client.observe({ path: { name }, body: { observations: [slowResult] } });
  return { name };
}

const until = (client, { id }, state) =>
  expect.poll(() => client.getJob({ path: { id } }), { timeout: 60_000 }).toMatchObject(state);

/** In hundredths of a second, over a second. */
async function processorTime(pid) {
  const used = () =>
    readFileSync(`/proc/${pid}/stat`, 'utf8')
      .split(' ')
      .slice(13, 15)
      .reduce((a, b) => a + Number(b), 0);
  const before = used();
  await sleep(1000);
  return used() - before;
}

test('a job gives what its request would have, and a repeat gives the same job', async () => {
  const { client, send } = service;
  await client.createStudy({ body: coupling() });
  const submit = () =>
    send(
      'POST',
      '/v1/studies/coupling/suggestions',
      { count: 3 },
      { ...async, 'idempotency-key': 'a' },
    );
  const { status, headers, body: job } = await submit();
  expect([status, headers.get('location')]).toEqual([202, `/v1/jobs/${job.id}`]);
  expect(await client.resultOf(job)).toEqual(new Study(coupling()).suggest({ count: 3 }));
  expect((await submit()).body).toMatchObject({ id: job.id, status: 'succeeded' });

  const question = {
    path: { name: 'coupling' },
    body: { candidates: [{ settings: someSettings }] },
  };
  for (const name of ['getPosterior', 'predict', 'score'])
    expect(await client.resultOf(await client.start[name](question))).toEqual(
      await client[name](question),
    );
  expect(
    await send(
      'POST',
      '/v1/studies/coupling/observations',
      { observations: [{ trial: 1, value: 2 }] },
      async,
    ),
  ).toMatchObject({
    status: 202,
    body: { type: 'observations', status: 'succeeded', result: { added: 1 } },
  });
  expect(
    (await send('POST', '/v1/studies/coupling/suggestions', { fixed: { colour: 'red' } }, async))
      .status,
  ).toBe(422);
  expect((await client.listJobs({ path: question.path })).jobs).toHaveLength(5);
});

test('an uploaded scan reaches whatever runs the job, which tells its progress', async () => {
  const { client } = service;
  const path = { name: 'head' };
  await client.createStudy({ body: { name: 'head', kind: 'kspace', shape: [64, 64], center: 4 } });
  const real = Float64Array.from(
    { length: 64 * 64 },
    (_, i) => Number(Math.hypot((i % 64) - 30, i / 64 - 34) < 20) + ((i * 7) % 13) / 50,
  );
  await client.addScan({ path, body: writeNpy({ shape: [64, 64], real }, 'float32') });
  const stages = new Set();
  const job = await client.start.suggest({ path, body: { count: 24 } });
  const { trials } = await client.resultOf(job, {
    onProgress: ({ progress }) => progress && stages.add(progress.stage),
  });
  expect(new Set(trials.map(({ line }) => line)).size).toBe(24);
  expect(stages.size).toBeGreaterThan(0);
});

test.runIf(process.platform === 'linux')(
  'a heavy study leaves room for others, and cancelling stops its computation',
  async () => {
    const { client, runner } = service;
    const path = await slow('heavy');
    const jobs = [];
    for (let i = 0; i < 6; i++) jobs.push(await client.start.suggest({ path }));
    await until(client, jobs[0], { status: 'running', progress: { stage: 'Fitting' } });

    await client.createStudy({ body: coupling('light') });
    const light = { path: { name: 'light' } };
    expect((await client.resultOf(await client.start.suggest(light))).trials).toHaveLength(1);
    expect((await client.suggest(light)).trials).toHaveLength(1);
    expect((await client.listJobs({ path })).jobs.map(({ status }) => status)).toEqual([
      'running',
      ...Array(5).fill('queued'),
    ]);

    for (const { id } of jobs.toReversed())
      expect(await client.cancelJob({ path: { id } })).toMatchObject({ status: 'cancelled' });
    await expect.poll(() => processorTime(runner.pid), { timeout: 20_000 }).toBeLessThan(4);
    expect(await client.getStudy({ path })).toMatchObject({ pendingCount: 0 });
  },
);

test('a time budget stops a job, and a request that waits', async () => {
  const { client } = service;
  const path = await slow('budgeted');
  const spent = { status: 422, message: expect.stringContaining('stopped after its 0.5 seconds') };
  await expect(
    client.resultOf(await client.start.suggest({ path }, { timeBudget: 0.5 })),
  ).rejects.toMatchObject(spent);
  await expect(client.getPosterior({ path }, { timeBudget: 0.5 })).rejects.toMatchObject(spent);
});

test("a study's queue has a limit, and its jobs go with it", async () => {
  const { client, send } = service;
  const path = await slow('queued');
  const jobs = [];
  for (let i = 0; i < 100; i++) jobs.push(await client.start.suggest({ path }));
  const { status, headers } = await send('POST', '/v1/studies/queued/suggestions', {}, async);
  expect([status, headers.get('retry-after')]).toEqual([429, '1']);
  await client.deleteStudy({ path });
  await expect(client.getJob({ path: { id: jobs[0].id } })).rejects.toMatchObject({ status: 404 });
});

test('a job outlasts a stop, which does not count against it, and a dead worker', async () => {
  const { server, runner } = await (await install()).serverWithJobs();
  const client = server.client({ retrySeconds: 30 });
  const job = await client.start.suggest({ path: await slow('resumed', client) });
  await until(client, job, { status: 'running', attempts: 1 });
  expect(await runner.stop()).toBe(0);
  await runner.start();
  await until(client, job, { status: 'running', attempts: 1 });
  await runner.stop('SIGKILL');
  await runner.start();
  await until(client, job, { status: 'running', attempts: 2 });
});
