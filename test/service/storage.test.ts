import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Study } from '#loop';
import { Random } from '#numerics';
import { Settings } from '#studies';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../dist/libs/studies/src/storage/connect.js';
import { allObservations, linearStudy, randomResults } from '../../scripts/harness/studies.js';
import { install, setup } from '../support/setup.js';
import { coupling, resultsFor } from '../support/studies.js';

const path = { name: 'coupling' };

async function connected(installation) {
  const database = await connect(new Settings(installation.data, installation.env));
  onTestFinished(() => database.onApplicationShutdown());
  return database;
}

const open = async (installation) => (await connected(installation)).source;

/** With every kind of entry that a factor study can have. */
async function eventful(client) {
  await client.createStudy({ body: coupling() });
  for (const count of [25, 1, 1]) {
    const { trials } = await client.suggest({ path, body: { count } });
    await client.observe({ path, body: { observations: resultsFor(trials) } });
  }
  await client.correct({
    path: { ...path, observation: 2 },
    body: { value: 41, metadata: { by: 'Zoë\u0000' } },
  });
  await client.retract({ path: { ...path, observation: 3 } });
  await client.reviseStudy({ path, body: { goal: 'predict' } });
  await client.markStudy({ path, body: { state: 'paused' } });
  await client.markStudy({ path, body: { state: 'active' } });
  const { trials } = await client.suggest({ path, body: { count: 3, leaseSeconds: 3600 } });
  await client.endTrial({ path: { ...path, trial: trials[0].id }, body: { status: 'infeasible' } });
}

const allOf = (client) =>
  Promise.all(
    ['getStudy', 'listHistory', 'listTrials', 'listObservations', 'getPosterior'].map((read) =>
      client[read]({ path }),
    ),
  );

test('after a kill, with or without its cache, a study gives the same posterior and next suggestions', async () => {
  const installation = await install();
  const server = await installation.server();
  const client = server.client();
  await eventful(client);
  const before = await allOf(client);
  const source = await open(installation);
  for (const damage of [
    'SELECT 1',
    "UPDATE posterior_cache SET cache = '{'",
    'DELETE FROM posterior_cache',
  ]) {
    await server.stop('SIGKILL');
    await source.query(damage);
    await server.start();
    expect(await allOf(server.client({ retrySeconds: 5 }))).toEqual(before);
  }
  await source.query('DELETE FROM posterior_cache');
  expect(await client.suggest({ path, body: { count: 5 } })).toEqual(
    Study.replay(before[1].history).suggest({ count: 5 }),
  );
});

test('a study that is exported, and imported elsewhere, is the same in all', async () => {
  const [here, there] = await Promise.all([install('embedded'), install()]);
  const [first, second] = await Promise.all([here.server(), there.server()]);
  await eventful(first.client());
  const file = join(here.folder, 'coupling.jsonl');
  expect(await here.command(['export', 'coupling'])).toMatchObject({ code: 0 });
  expect(await here.command(['import', file, '--url', second.url])).toMatchObject({ code: 0 });
  expect(await allOf(second.client())).toEqual(await allOf(first.client()));
  const text = readFileSync(file, 'utf8');
  expect(await (await second.client().exportStudy({ path })).text()).toBe(text);
  const [ours, theirs] = await Promise.all(
    [first, second].map((each) => each.client().suggest({ path, body: { count: 4 } })),
  );
  expect(theirs).toEqual(ours);

  const attempt = (body, name = 'copy') => second.client().importStudy({ query: { name }, body });
  for (const [body, cause] of [
    [text.slice(0, -20), 'cut short'],
    [text.split('\n').slice(0, -2).join('\n'), 'cut short'],
    [text.replace('"version":1', '"version":2'), 'newer version'],
    [text.replace('"trial":1,', '"trial":999,'), 'trial 999 is out of place'],
    [text.replace('"observation":3', '"observation":0'), 'observation 0 is out of place'],
    [text.replace('"ligand":"XPhos"', '"ligand":"other"'), 'is damaged'],
    ['ligand,yield\n', 'not a study from sonde export'],
  ]) {
    await expect(attempt(body)).rejects.toThrow(cause);
  }
  await expect(attempt(text, 'coupling')).rejects.toMatchObject({ status: 409 });
  expect(await attempt(`\uFEFF${text.replaceAll('\n', '\r\n')}`)).toMatchObject({
    name: 'copy',
    definition: { name: 'copy' },
  });
  expect(await attempt(text, 'twin')).toEqual(
    await second.client().getStudy({ path: { name: 'twin' } }),
  );
});

test('a backup that is made under writes is a data folder with a whole history', async () => {
  const installation = await install();
  const client = (await installation.server()).client();
  const line = { path: { name: 'line' } };
  await client.createStudy({ body: linearStudy('line', 3) });
  const random = new Random(1);
  const write = () =>
    client.observe({ ...line, body: { observations: randomResults(1, 3, random) } });
  for (let i = 0; i < 120; i++) await write();
  const copy = await install('embedded');
  const backup = installation.command(['backup', copy.data]);
  let writing = true;
  void backup.finally(() => (writing = false));
  do await write();
  while (await Promise.resolve(writing));
  expect(await backup).toMatchObject({ code: 0 });

  const restored = (await copy.server()).client();
  const kept = await allObservations(restored, 'line');
  expect(kept.length).toBeGreaterThanOrEqual(120);
  expect(kept).toEqual((await allObservations(client, 'line')).slice(0, kept.length));
  expect(await restored.createStudy({ body: coupling() })).toMatchObject({ revision: 1 });
  expect((await installation.command(['backup', copy.data])).stderr).toContain(
    'already holds studies',
  );
});

test('processes that start together migrate once, to the schema that the entities describe', async () => {
  const installation = await install();
  await Promise.all([installation.server(), installation.server(), installation.worker()]);
  const source = await open(installation);
  expect(await source.query('SELECT name FROM migrations')).toHaveLength(source.migrations.length);
  expect((await source.driver.createSchemaBuilder().log()).upQueries).toEqual([]);
});

test.runIf(setup === 'embedded')('a write waits for the disk, even on macOS', async () => {
  const source = await open(await install());
  expect(await source.query('PRAGMA synchronous')).toEqual([{ synchronous: 2 }]);
  expect(await source.query('PRAGMA fullfsync')).toEqual([{ fullfsync: 1 }]);
});

test.runIf(setup === 'cluster')(
  'a write waits for the disk, even where PostgreSQL would not',
  async () => {
    const installation = await install();
    const before = await open(installation);
    const [{ name }] = await before.query('SELECT current_database() AS name');
    await before.query(`ALTER DATABASE "${name}" SET synchronous_commit = off`);
    const database = await connected(installation);
    const show = (manager) => manager.query('SHOW synchronous_commit');
    expect(await database.read(show)).toEqual([{ synchronous_commit: 'off' }]);
    expect(await database.write(show)).toEqual([{ synchronous_commit: 'on' }]);
  },
);

test('a database from a newer version is refused, and left as it was', async () => {
  const installation = await install();
  const source = await open(installation);
  await source.query(
    "UPDATE migrations SET timestamp = 9999999999999, name = 'Future9999999999999' WHERE id = 2",
  );
  await source.query('DROP TABLE lease');
  await expect(installation.server()).rejects.toThrow('newer version of Sonde');
  expect(await source.query('SELECT name FROM migrations')).toHaveLength(2);
  await expect(source.query('SELECT * FROM lease')).rejects.toThrow('lease');
});

test('commands work beside a server that is writing', async () => {
  const installation = await install();
  const client = (await installation.server()).client();
  await client.createStudy({ body: linearStudy('line', 2) });
  const random = new Random(1);
  const commands = [1, 2, 3].map((i) => {
    writeFileSync(join(installation.folder, `${i}.csv`), `x1,x2,value\n${i},0,${i}`);
    return installation.command(['observe', 'line', `${i}.csv`, '--metadata', `file=${i}`]);
  });
  for (let i = 0; i < 150; i++)
    await client.observe({
      path: { name: 'line' },
      body: { observations: randomResults(1, 2, random) },
    });
  expect(await Promise.all(commands)).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
  const stored = await allObservations(client, 'line');
  expect(stored).toHaveLength(153);
  expect(new Set(stored.flatMap(({ metadata }) => metadata?.file ?? []))).toEqual(
    new Set(['1', '2', '3']),
  );
});
