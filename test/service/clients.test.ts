import { Random } from '#numerics';
import { describe, expect, test } from 'vitest';
import { linearStudy, randomResults } from '../../scripts/harness/studies.js';
import { sharedService } from '../support/setup.js';
import { coupling, resultsFor, someSettings } from '../support/studies.js';

const service = sharedService();
const result = { settings: someSettings, value: 1 };

async function created(name) {
  await service.client.createStudy({ body: coupling(name) });
  return { name };
}

describe('a lease', () => {
  test('expires unless it is renewed, and a late result is still taken', async () => {
    const { client } = service;
    const path = await created('leased');
    const { trials } = await client.suggest({
      path,
      body: { count: 2, clientId: 'a', leaseSeconds: 3 },
    });
    const renewed = await client.renewLease({
      path: { ...path, trial: 2 },
      body: { seconds: 600 },
    });
    expect(renewed.leaseExpiresAt > trials[1].leaseExpiresAt).toBe(true);
    await expect
      .poll(async () => (await client.getStudy({ path })).pendingCount, { timeout: 20_000 })
      .toBe(1);
    expect((await client.listHistory({ path })).history.at(-1)).toMatchObject({
      trials: [1],
      status: 'cancelled',
      reason: 'its lease expired',
    });
    await expect(
      client.renewLease({ path: { ...path, trial: 1 }, body: { seconds: 9 } }),
    ).rejects.toMatchObject({ status: 409 });

    expect((await client.suggest({ path, body: { clientId: 'a' } })).trials).toEqual([renewed]);
    expect(
      await client.observe({ path, body: { observations: resultsFor(trials) } }),
    ).toMatchObject({ added: 2 });
    expect((await client.listTrials({ path })).trials.map(({ status }) => status)).toEqual([
      'completed',
      'completed',
    ]);
  });
});

describe('an idempotency key', () => {
  test('makes every kind of write take effect once, even when its repeats arrive together', async () => {
    const { send } = service;
    const at = '/v1/studies/once';
    const csv = { 'content-type': 'text/csv' };
    const writes = [
      ['POST', '/v1/studies', coupling('once')],
      ['POST', `${at}/suggestions`, { count: 3 }],
      ['POST', `${at}/observations`, { observations: [result] }],
      [
        'POST',
        `${at}/sheet?allNew=true`,
        'ligand,base,temperature,concentration,yield\nXPhos,KOAc,90,0.1,4',
        csv,
      ],
      ['POST', `${at}/trials/1/lease`, { seconds: 600 }],
      ['PATCH', `${at}/trials/1`, { status: 'failed' }],
      ['PATCH', `${at}/trials`, { trials: [2, 3], status: 'cancelled' }],
      ['PATCH', `${at}/observations/1`, { value: 2 }],
      ['PATCH', `${at}/observations/1`, { value: 3 }],
      ['DELETE', `${at}/observations/1`],
      ['PATCH', at, { goal: 'predict' }],
      ['PUT', `${at}/state`, { state: 'archived' }],
      ['POST', '/v1/studies/twice/table?response=y', 'a,y\nx,1\nz,2', csv],
      ['DELETE', '/v1/studies/twice'],
    ] as const;
    const write = async (i) => {
      const [method, path, body, headers] = writes[i];
      const { status, body: answer } = await send(method, path, body, {
        ...headers,
        'idempotency-key': `key ${i}`,
      });
      return { status, answer };
    };
    const firsts = [];
    for (const i of writes.keys()) {
      const [first, ...repeats] = await Promise.all([write(i), write(i), write(i)]);
      expect(first.status, writes[i][1]).toBeLessThan(300);
      expect(repeats).toEqual([first, first]);
      firsts.push(first);
    }
    // The receipts of the deleted study have gone with it.
    for (const i of [...writes.keys()].filter((each) => each !== 12))
      expect(await write(i)).toEqual(firsts[i]);
    expect((await send('GET', at)).body.revision).toBe(11);
  });

  test('is refused with another body, and is not used up by a refusal', async () => {
    const path = await created('reused');
    const observe = (value) =>
      service.client.observe(
        { path, body: { observations: [{ ...result, value }] } },
        { idempotencyKey: 'k' },
      );
    await expect(observe('high')).rejects.toMatchObject({ status: 422 });
    await observe(1);
    await expect(observe(2)).rejects.toThrow(
      'Idempotency-Key: has been used for a different request',
    );
    expect(await service.client.getStudy({ path })).toMatchObject({ observationCount: 1 });
  });
});

test("If-Match refuses an edit of what has changed, and an observation's tag outlasts other writes", async () => {
  const { client, send } = service;
  const path = await created('matched');
  const at = '/v1/studies/matched';
  const tagOf = async (url) => ({ 'if-match': (await send('GET', url)).headers.get('etag') });
  await client.observe({ path, body: { observations: [result] } });
  const [study, observation] = [await tagOf(at), await tagOf(`${at}/observations/1`)];
  await client.observe({ path, body: { observations: [result] } });
  const statuses = [
    await send('PATCH', at, { goal: 'predict' }, study),
    await send('DELETE', at, undefined, study),
    await send('PATCH', `${at}/observations/1`, { value: 5 }, study),
    await send('PATCH', `${at}/observations/1`, { value: 6 }, observation),
    await send('PATCH', `${at}/observations/1`, { value: 7 }, observation),
    await send('PATCH', at, { goal: 'predict' }, await tagOf(at)),
  ].map(({ status }) => status);
  expect(statuses).toEqual([412, 412, 412, 200, 412, 200]);
  expect(await client.getObservation({ path: { ...path, observation: 1 } })).toMatchObject({
    value: 6,
  });
});

test('a study that another server writes, corrects and suggests for all the time still gets a large batch', async () => {
  const { client, installation } = service;
  const other = await installation.server();
  const rival = other.client();
  const path = { name: 'busy' };
  const random = new Random(1);
  await client.createStudy({ body: linearStudy('busy', 60, 3000) });
  await client.observe({ path, body: { observations: randomResults(5, 60, random) } });
  const done = new AbortController();
  const repeat = async (act) => {
    while (!done.signal.aborted) await act();
  };
  const busy = Promise.all([
    repeat(() =>
      rival.correct({ path: { ...path, observation: 1 }, body: { value: random.normal() } }),
    ),
    repeat(() => rival.suggest({ path })),
  ]);
  await expect
    .poll(async () => (await client.getStudy({ path })).pendingCount, { timeout: 30_000 })
    .toBeGreaterThan(1);
  const { trials } = await client
    .suggest({ path, body: { count: 200 } })
    .finally(() => done.abort());
  await busy;
  await other.stop();
  const pending = (await client.listTrials({ path, query: { limit: 1000 } })).trials;
  expect(trials).toHaveLength(200);
  expect(new Set(pending.map(({ row }) => String(row))).size).toBe(pending.length);
});

test('a paused study takes results alone, an archived one nothing, and a deleted one frees its name', async () => {
  const { client } = service;
  const path = await created('states');
  const outcomes = async () =>
    (
      await Promise.allSettled([
        client.suggest({ path }),
        client.observe({ path, body: { observations: [result] } }),
        client.getPosterior({ path }),
      ])
    ).map((each) => (each.status === 'fulfilled' ? 200 : each.reason.status));
  const isListed = async (query) =>
    (await client.listStudies({ query })).studies.some(({ name }) => name === 'states');
  await client.markStudy({ path, body: { state: 'paused' } });
  expect(await outcomes()).toEqual([409, 200, 200]);
  await client.markStudy({ path, body: { state: 'archived' } });
  expect(await outcomes()).toEqual([409, 409, 200]);
  expect([await isListed({}), await isListed({ state: 'archived' })]).toEqual([false, true]);
  await client.markStudy({ path, body: { state: 'active' } });
  expect(await outcomes()).toEqual([200, 200, 200]);
  await client.deleteStudy({ path });
  expect(await outcomes()).toEqual([404, 404, 404]);
  await created('states');
  expect(await client.getStudy({ path })).toMatchObject({ revision: 1, observationCount: 0 });
});

test("an observation keeps its caller's metadata through a correction", async () => {
  const path = await created('labelled');
  const metadata = {
    barcode: "P-01'; --",
    instrument: 'HPLC 2',
    at: '2026-03-01T09:00:00Z',
    well: 7,
  };
  await service.client.observe({ path, body: { observations: [{ ...result, metadata }] } });
  await service.client.correct({ path: { ...path, observation: 1 }, body: { value: 2 } });
  expect((await service.client.listObservations({ path })).observations).toMatchObject([
    { value: 2, metadata },
  ]);
});

describe('events', () => {
  test('resume from Last-Event-ID', async () => {
    const path = await created('resumed');
    for (let i = 0; i < 2; i++)
      await service.client.observe({ path, body: { observations: [result] } });
    const response = await fetch(`${service.server.url}/v1/studies/resumed/events`, {
      headers: { 'last-event-id': '2' },
    });
    expect(response.headers.get('content-type')).toBe('text/event-stream');
    let text = '';
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream()))
      if ((text += chunk).includes('}\n\n')) break;
    expect(text).toMatch(
      /^retry: 1000\nid: 2\n\nid: 3\ndata: \{"revision":3,"at":".*","type":"observed".*\}\n\n$/,
    );
  });

  test("reach a listener once each and in order, from another process and across its server's restart", async () => {
    const path = await created('followed');
    const other = await service.installation.server();
    const seen = [];
    for await (const { revision } of other
      .client({ retrySeconds: 30 })
      .follow('followed', { after: 0 })) {
      seen.push(revision);
      if (revision === 4) break;
      const code = revision === 2 && (await other.stop());
      await service.client.observe({ path, body: { observations: [result] } });
      if (code === 0) await other.start();
    }
    expect(seen).toEqual([1, 2, 3, 4]);
  });
});
