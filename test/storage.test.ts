import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Study } from '#loop';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { openDatabase } from '../libs/studies/src/database.js';
import { scratchFolder, serve, sonde } from './support/service.js';
import { coupling, resultsFor, someSettings } from './support/studies.js';

function execute(folder, sql) {
  const database = new Database(join(folder, 'sonde.sqlite'));
  database.exec(sql);
  database.close();
}

test('after a kill, with or without its cache, a study gives the same posterior and next suggestions', async () => {
  const first = await serve();
  await first.post('', coupling());
  for (const count of [25, 1, 1]) {
    const { trials } = await first.post('/coupling/suggestions', { count });
    await first.post('/coupling/observations', { observations: resultsFor(trials) });
  }
  await first.post('/coupling/suggestions', { count: 2 });
  const posterior = await first.get('/coupling/posterior');
  const { history } = await first.get('/coupling/history');
  await first.stop('SIGKILL');
  const expected = Study.replay(history).suggest({ count: 5 });

  for (const damage of [
    '',
    'DELETE FROM posterior_cache',
    "UPDATE posterior_cache SET cache = '{'",
  ]) {
    const copy = scratchFolder();
    cpSync(first.data, copy, { recursive: true });
    execute(copy, damage);
    const restarted = await serve(copy);
    expect(await restarted.get('/coupling/posterior')).toEqual(posterior);
    expect(await restarted.post('/coupling/suggestions', { count: 5 })).toEqual(expected);
    expect(await restarted.stop()).toBe(0);
  }
});

test('two servers on one new folder lose no result and never reserve a candidate twice', async () => {
  const folder = scratchFolder();
  const servers = await Promise.all([serve(folder), serve(folder)]);
  await servers[0].post('', coupling());
  const requests = Array.from({ length: 16 }, async (_, i) => {
    await servers[i % 2].post('/coupling/observations', {
      observations: [{ settings: someSettings, value: i }],
    });
    return (await servers[i % 2].post('/coupling/suggestions', { count: 2 })).trials;
  });
  const trials = (await Promise.all(requests)).flat();
  expect(new Set(trials.map(({ settings }) => JSON.stringify(settings))).size).toBe(32);
  expect(new Set(trials.map(({ id }) => id)).size).toBe(32);
  const { observations } = await servers[1].get('/coupling/observations');
  expect(observations.map(({ value }) => value).toSorted((a, b) => a - b)).toEqual([
    ...Array(16).keys(),
  ]);
});

test('the migrations make the schema that the entities describe, with every commit synced', async () => {
  const source = await openDatabase(scratchFolder());
  expect((await source.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
  expect([
    await source.query('PRAGMA journal_mode'),
    await source.query('PRAGMA synchronous'),
  ]).toEqual([[{ journal_mode: 'wal' }], [{ synchronous: 2 }]]);
  await source.destroy();
});

test('a database from a newer version is refused', async () => {
  const folder = scratchFolder();
  await (await openDatabase(folder)).destroy();
  execute(
    folder,
    "INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Future9999999999999')",
  );
  expect(await sonde(folder, ['list', '--data', '.'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('newer version of Sonde'),
  });
});
