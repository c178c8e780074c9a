// The routes that let a page show a study without reading all of it.

import { allPages } from '#client';
import { readPlan, writeNpy } from '#formats';
import { kspace, runHere } from '#problems';
import { expect, test } from 'vitest';
import { phantom } from './support/phantom.js';
import { sharedService } from './support/setup.js';
import { coupling, someSettings } from './support/studies.js';

const service = sharedService();
const results = (count) =>
  Array.from({ length: count }, (_, value) => ({ settings: someSettings, value }));

test('a study is stored with its first results, or not at all', async () => {
  const { client } = service;
  const path = { name: 'whole' };
  const create = (observations, name = path.name) =>
    client.createWithResults({ path, body: { definition: coupling(name), observations } });
  await expect(
    create([...results(2), { settings: { ...someSettings, base: 'NaH' }, value: 1 }]),
  ).rejects.toThrow('observations[2].settings.base');
  await expect(create(results(1), 'other')).rejects.toThrow('must be the name in the path');
  await expect(client.getStudy({ path })).rejects.toMatchObject({ status: 404 });
  expect(await create(results(3))).toMatchObject({ observationCount: 3, revision: 2 });
  await expect(create(results(1))).rejects.toMatchObject({ status: 409 });
});

test('observations and the outline of the history are paged from the newest, each item once', async () => {
  const { client } = service;
  const path = { name: 'paged' };
  await client.createWithResults({
    path,
    body: { definition: coupling(path.name), observations: results(7) },
  });
  await client.suggest({ path, body: { count: 2 } });
  await client.endTrial({
    path: { ...path, trial: 2 },
    body: { status: 'failed', reason: 'spilt' },
  });
  await client.retract({ path: { ...path, observation: 3 } });
  for (const limit of [1, 3, 7, 8]) {
    const observations = await allPages(
      ({ cursor }) => client.listObservations({ path, query: { order: 'newest', limit, cursor } }),
      (page) => page.observations,
    );
    expect(observations.map(({ id }) => id)).toEqual([7, 6, 5, 4, 3, 2, 1]);
    expect(
      await allPages(
        ({ cursor }) => client.listOutline({ path, query: { limit, cursor } }),
        (page) => page.history,
      ),
    ).toMatchObject([
      { revision: 5, type: 'retracted', observations: [3] },
      { revision: 4, type: 'closed', trials: [2], status: 'failed', reason: 'spilt' },
      { revision: 3, type: 'suggested', trials: [1, 2] },
      { revision: 2, type: 'observed', observations: [1, 2, 3, 4, 5, 6, 7] },
      { revision: 1, type: 'created' },
    ]);
  }
  expect(await client.listOutline({ path, query: { cursor: '1' } })).toEqual({ history: [] });
});

test.each([
  ['a plain header', 'a,b,yield\nx,1,5\n', 2],
  ['a title above it', 'Screen of May;;\n\na;b;yield\nx;1,5;5\n', 4],
  ['a title of two cells', 'Project,P7\na,b,yield,\nx,1,5,note\n', 3],
  ['a row of units', 'a\tb\tyield\n\t(h)\t(%)\nx\t1\t5\n', 3],
])('without a response to look for, an excerpt finds %s', async (_, body, number) => {
  const { header, rows } = await service.client.readExcerpt({ body });
  expect([header.slice(0, 3), rows[0].number]).toEqual([['a', 'b', 'yield'], number]);
});

test('a plan is made without the held-out scan, and judged on it as the command would', async () => {
  const { client, installation, server } = service;
  const path = { name: 'head' };
  const scans = [1, 2]
    .map((seed) => phantom(32, 24, seed))
    .map((scan) => ({ ...scan, real: scan.real.map(Math.fround) }));
  const files = scans.map(({ real }) => writeNpy({ shape: [32, 24], real }, 'float32'));
  const { shape, image } = await client.previewScan({ query: { phaseAxis: 1 }, body: files[0] });
  expect([shape, Buffer.from(image.pixels, 'base64').length]).toEqual([[24, 32], 32 * 24]);

  const { definition } = await client.createStudy({
    body: { ...path, kind: 'kspace', shape: [32, 24], center: 4 },
  });
  for (const [i, body] of files.entries())
    await client.addScan({ path, query: { heldOut: String(i === 1) }, body });
  expect((await client.listScans({ path })).scans.map(({ heldOut }) => heldOut)).toEqual([
    false,
    true,
  ]);
  await expect(client.getComparison({ path })).rejects.toThrow('there is no plan to compare');
  await client.suggest({ path, body: { count: 10 } });
  const { lines } = readPlan(Buffer.from(JSON.stringify(await client.getPlan({ path }))));
  expect(lines).toEqual(runHere(kspace.planShots({ ...definition, scans: [scans[0]], count: 10 })));

  const comparison = await client.resultOf(await client.start.getComparison({ path }));
  const { verdicts, images } = runHere(
    kspace.compareMasks({ ...definition, scans: [scans[1]], shots: lines }),
  );
  expect(comparison).toMatchObject({
    heldOut: true,
    scanCount: 1,
    masks: verdicts.map(({ name, nrmse }) => ({ name, nrmse })),
  });
  const { pixels, white } = comparison.masks[0].image;
  const gaps = [...Buffer.from(pixels, 'base64')].map((byte, i) =>
    Math.abs(byte - Math.min((255 * images[0][i]) / white, 255)),
  );
  expect(Math.max(...gaps)).toBeLessThanOrEqual(0.5);

  const { stdout } = await installation.command([
    'kspace',
    'review',
    'head',
    '--out',
    'plan.json',
    '--url',
    server.url,
  ]);
  expect(stdout).toMatch(new RegExp(`plan +${verdicts[0].nrmse.toFixed(4)}.*Wrote plan.json`, 's'));
});

test("a later scan takes the first one's phase-encode axis", async () => {
  const { client } = service;
  const path = { name: 'turned' };
  const body = writeNpy({ shape: [16, 16], real: phantom(16, 16, 1).real }, 'float32');
  await client.createStudy({ body: { ...path, kind: 'kspace', shape: [16, 16] } });
  for (const query of [{ phaseAxis: 1 }, {}]) await client.addScan({ path, query, body });
  const [first, second] = (await client.listScans({ path })).scans;
  expect(second).toEqual(first);
});

test('the command shows how the best result has improved', async () => {
  const { client, installation } = service;
  await client.createWithResults({
    path: { name: 'rising' },
    body: {
      definition: coupling('rising'),
      observations: [4, 2, 9].map((value) => ({ settings: someSettings, value })),
    },
  });
  const { stdout } = await installation.command(['progress', 'rising']);
  expect(stdout).toMatch(/after runs +best yield +observation\n +1 +4 +1\n +3 +9 +3\n/);
});

test("the app's files are served compressed, and nothing beside them", async () => {
  const { body: page } = await service.send('GET', '/studies/any/view');
  const script = await service.send('GET', /\/assets\/[^"]+\.js/.exec(page)[0]);
  expect(script.headers.get('content-encoding')).toBe('gzip');
  for (const path of ['/assets/absent.js', '/assets/..%2Findex.html', '/assets/%00', '/assets/'])
    expect([400, 403, 404], path).toContain((await service.send('GET', path)).status);
});
