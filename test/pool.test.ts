import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, OWN_SETTINGS } from '../scripts/harness/installation.js';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';
import { repository } from './support/tools.js';

const PARTS = join(repository, 'examples/parts-simulated.csv');

test('a pool is made, grown, labelled, predicted and moved, through HTTP', async () => {
  const server = await serve();
  const items = [-2, -1, 1, 2].map((x) => ({ id: `../${x}`, features: [x, 1] }));
  await server.post('', {
    name: 'p',
    kind: 'pool',
    responses: [{ name: 'good', type: 'binary' }],
    items,
  });
  expect(
    (await server.post('/p/suggestions', { count: 2 })).trials.map(({ item }) => item).toSorted(),
  ).toEqual(['../-2', '../2']);
  await server.post('/p/observations', {
    observations: [
      { item: '../-2', value: false },
      { item: '../2', value: true },
    ],
  });
  expect(
    await server.post('/p/items', { items: [{ id: '=far', features: [9, 1], note: 'a note' }] }),
  ).toMatchObject({ added: 1, itemCount: 5 });
  expect(await server.get('/p/item?id=%3Dfar')).toMatchObject({
    note: 'a note',
    features: [
      { name: 'x1', value: 9 },
      { name: 'x2', value: 1 },
    ],
  });
  expect((await server.send('GET', '/v1/studies/p/item?id=none')).status).toBe(404);

  const { revision } = await server.get('/p');
  const refused = await server.upload(
    '/p/items/file',
    Buffer.from('id,a,b,good\nnew,1,1,yes\n=far,2,2,no\n'),
  );
  expect([refused.status, refused.body.detail]).toEqual([
    422,
    expect.stringContaining('"=far" is already in the pool'),
  ]);
  expect((await server.get('/p')).revision).toBe(revision);
  expect(
    (await server.upload('/p/items/file', Buffer.from('id,a,b,good\nnew,1.5,1,yes\n'))).body,
  ).toMatchObject({ added: 1, labelled: 1 });

  const candidates = [{ item: '=far' }, { row: [9, 1] }, { item: '../-1' }];
  const { predictions } = await server.post('/p/predictions', { candidates });
  expect(predictions[1].mean).toBeCloseTo(predictions[0].mean, 12);
  expect(predictions.map(({ mean }) => mean > 0.5)).toEqual([true, true, false]);
  const table = await (await fetch(`${server.url}/v1/studies/p/predictions`)).text();
  expect(table).toContain(`,yes,${Number((1 - predictions[0].mean).toPrecision(6))},`);
  expect(table).toContain("'=far");

  const exported = new Uint8Array(
    await (await fetch(`${server.url}/v1/studies/p/export`)).arrayBuffer(),
  );
  expect(
    (await server.send('POST', '/v1/imports?name=copy', exported, 'application/x-ndjson')).status,
  ).toBe(201);
  expect((await server.post('/copy/predictions', { candidates })).predictions).toEqual(predictions);
});

test.for(['a folder', 'a server'])(
  'the command labels by sheet and by keyboard, on %s',
  async (place) => {
    const { cwd, read } = folderWith({
      'more.csv': 'id,width,depth,hardness,supplier\nlate,10,5,60,north\n',
    });
    const where = place === 'a server' ? ['--url', (await serve()).url] : [];
    const run = (text) => sondeJson(cwd, [...words(text), ...where]);
    expect(
      await sondeJson(cwd, [
        ...words('pool init parts --response verdict --unlabelled --from'),
        PARTS,
        ...where,
      ]),
    ).toMatchObject({ itemCount: 120, observationCount: 0 });
    expect(await run('pool add parts more.csv')).toMatchObject({ added: 1, itemCount: 121 });

    const { trials } = await run('suggest parts --count 2 --out next.csv');
    expect(String(read('next.csv'))).toContain(trials[0].item);
    const sheet = folderWith({
      'done.csv': `trial,verdict\n${trials[0].id},Sound\n${trials[1].id},faulty\n`,
    });
    expect(
      (await run(`observe parts ${join(sheet.cwd, 'done.csv')}`)).observations.map(
        ({ value }) => value,
      ),
    ).toEqual(['sound', 'faulty']);

    const typed = spawnSync(process.execPath, [COMMAND, ...words('pool label parts'), ...where], {
      cwd,
      env: { ...process.env, ...OWN_SETTINGS },
      input: 'maybe\nsound\n\nFAULTY\n',
      encoding: 'utf8',
    });
    expect([typed.stdout, typed.stderr]).toEqual([
      'Stored 2 labels.\n',
      expect.stringContaining('"maybe" is none of the classes'),
    ]);
    expect((await sonde(cwd, [...words('report parts'), ...where])).stdout).toMatch(
      /Labels: 2 faulty, 2 sound[^]*log odds/,
    );
    await run('pool predict parts --out all.tsv');
    const lines = String(read('all.tsv')).trim().split(/\r?\n/);
    expect([lines[0], lines.length]).toEqual([
      'item\tverdict\tpredicted\tprobability of faulty\tprobability of sound',
      122,
    ]);
  },
);

test('a backtest sets chosen labels beside random ones', async () => {
  const { designed, random } = await sondeJson(repository, [
    ...words('pool backtest --response verdict --budget 16 --batch 2'),
    PARTS,
  ]);
  expect(designed.means.logLoss).toBeLessThan(random.means.logLoss);
  expect(designed.curve.map(({ runs }) => runs)).toEqual([2, 4, 6, 8, 10, 12, 14, 16]);
});
