import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';
import { coupling, resultsFor } from './support/studies.js';
import { repository } from './support/tools.js';

const SUBSTRATES = readFileSync(join(repository, 'examples/substrates-simulated.csv'));
const example = (name) =>
  String(execFileSync(process.execPath, [join(repository, 'examples', name)]));

test('a task column goes from the table to the sheet and back, and to a model', async () => {
  const { cwd, read } = folderWith({ 'runs.csv': SUBSTRATES });
  const run = (text) => sondeJson(cwd, words(text));
  await run('init all --from runs.csv --response yield --task substrate --goal optimize');
  await run('suggest all --task triflate --count 2 --out next.csv');
  const [header, first, second] = String(read('next.csv')).trim().split(/\r?\n/);
  expect([header, first]).toEqual([
    expect.stringContaining('substrate'),
    expect.stringContaining('triflate'),
  ]);
  writeFileSync(
    join(cwd, 'next.csv'),
    [header, `${first}70`, `${second.replace('triflate', 'Iodide ')}75`].join('\n'),
  );
  const { observations } = await run('observe all next.csv');
  expect(observations.map(({ task }) => task)).toEqual(['triflate', 'iodide']);
  expect((await sonde(cwd, words('report all'))).stdout).toMatch(/\nchloride +3 +yes +ligand=/);

  await run('fit runs.csv --response yield --task substrate --engine mixed');
  const { predictions } = await run('predict model.json runs.csv');
  expect(Math.abs(predictions[0].mean - 54.6)).toBeLessThan(6);
  const { designed, random } = await run(
    'backtest runs.csv --response yield --task substrate --new-task iodide --goal optimize --budget 1 --batch 1 --repeats 3',
  );
  expect(designed.best).toBeGreaterThan(Math.max(75, random.best));
});

test('a table of rows starts a linear study, whose report gives the chance of each effect', async () => {
  const rows = Array.from({ length: 16 }, (_, i) =>
    [1, 2, 3].map((j) => Math.round(9 * Math.sin(i * j + j * j))),
  );
  const lines = rows.map(
    ([a, b, c], i) => `s${i % 2},${a},${b},${c},${(2 + (i % 2)) * b + 0.01 * Math.sin(50 * i)}`,
  );
  const { cwd } = folderWith({ 'rows.csv': ['subject,a,b,c,y', ...lines].join('\n') });
  await sondeJson(cwd, words('init rows --from rows.csv --response y --task subject --linear'));
  const { tasks } = await sondeJson(cwd, words('report rows'));
  expect(tasks[1].coefficients.filter(({ inclusion }) => inclusion > 0.5)).toMatchObject([
    { name: 'b', mean: expect.closeTo(3, 1) },
  ]);
});

test('borrowed results are copied once, and outlive their lender', async () => {
  const server = await serve();
  for (const name of ['old', 'new']) await server.post('', coupling(name, { goal: 'optimize' }));
  await server.post('/old/observations', {
    observations: resultsFor((await server.post('/old/suggestions', { count: 16 })).trials),
  });
  const borrow = (from) => server.send('POST', '/v1/studies/new/observations/borrowed', { from });
  expect((await borrow(['old', 'absent'])).status).toBe(404);
  expect(await sondeJson(server.data, ['borrow', 'new', 'old', '--url', server.url])).toMatchObject(
    { added: 16, tasks: ['old'] },
  );
  expect((await borrow(['old'])).body.added).toBe(0);
  await server.send('DELETE', '/v1/studies/old');
  expect(await server.get('/new')).toMatchObject({ borrowedCount: 16 });
  expect((await server.post('/new/suggestions', { count: 1 })).trials[0].settings).toMatchObject({
    ligand: 'XPhos',
    temperature: 120,
  });
});

test('the worked examples find the dyes and the object', () => {
  const amounts = [...example('unmix.js').matchAll(/: (\S+) ± \S+, truly (\S+)/g)];
  expect(amounts.map(([, found, truth]) => Math.abs(found - truth) < 0.03)).toEqual(
    Array(12).fill(true),
  );
  expect(example('background.js').match(/pixels 100, 101, 102, 116, 117, 118\n/g)).toHaveLength(4);
});
