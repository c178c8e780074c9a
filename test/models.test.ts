import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, serve, sonde, sondeJson, words } from './support/service.js';
import { repository } from './support/tools.js';

const PARTS = readFileSync(join(repository, 'examples/parts-simulated.csv'));
const COUPLING = readFileSync(join(repository, 'examples/coupling-simulated.csv'));

test('a model that the command fits predicts a table as people save it, and the same over HTTP', async () => {
  const { cwd, read } = folderWith({
    'parts.csv': PARTS,
    'new.csv': 'Supplier;hardness;width;depth;note\nWEST;52;10,5;5;=wide\nnorth;66;9,6;5;narrow\n',
  });
  const report = await sondeJson(
    cwd,
    words('fit parts.csv --response verdict --engine sbl --engine gp --out model.json'),
  );
  expect(report.comparison.scores.map(({ error }) => error < 0.15)).toEqual([true, true]);
  const { predictions } = await sondeJson(cwd, words('predict model.json new.csv'));
  expect(predictions.map((each) => each.class)).toEqual(['faulty', 'sound']);
  expect((await sonde(cwd, words('predict model.json new.csv'))).stdout).toMatch(
    /^Supplier,hardness,width,depth,note,predicted verdict,probability of sound.*\nWEST,52,10.5,5,"'=wide",faulty,/,
  );

  const server = await serve();
  const fitted = await server.send(
    'POST',
    '/v1/models?response=verdict&engine=sbl&engine=gp',
    PARTS,
    'text/csv',
  );
  expect(fitted.body.model).toEqual(JSON.parse(String(read('model.json'))));
  const rows = [{ supplier: 'west', hardness: 52, width: 10.5, depth: 5 }];
  expect(
    (await server.send('POST', '/v1/models/predictions', { model: fitted.body.model, rows })).body
      .predictions[0].mean,
  ).toBeCloseTo(predictions[0].mean, 10);
  const refused = await server.send(
    'POST',
    '/v1/tables/engines?response=verdict&engine=gp&option=most%3D3',
    PARTS,
    'text/csv',
  );
  expect([refused.status, refused.body.detail]).toEqual([
    422,
    expect.stringContaining('does not apply to gp'),
  ]);
  expect((await server.send('GET', '/v1/engines')).body).toEqual(await sondeJson(cwd, ['engines']));
});

test('a table is never replaced by a model, and a table is not taken for one', async () => {
  const { cwd } = folderWith({ 'parts.csv': PARTS, 'other.json': '{}' });
  expect(
    (await sonde(cwd, words('fit parts.csv --response width --out parts.csv'))).stderr,
  ).toMatch(/must not replace a table/);
  expect((await sonde(cwd, words('predict other.json parts.csv'))).stderr).toMatch(
    /other.json: it is not a model/,
  );
});

test('the command compares engines on a study, and switches it', async () => {
  const { cwd } = folderWith({ 'runs.csv': COUPLING });
  const where = ['--url', (await serve()).url];
  const run = (text) => sondeJson(cwd, [...words(text), ...where]);
  await run('init demo --from runs.csv --response yield');
  expect((await sonde(cwd, ['compare', 'demo', ...where])).stdout).toMatch(
    /engine +error +log density +coverage +size +seconds[^]*rvm[^]*In use: default/,
  );
  await run('revise demo --engine rvm --option most=3');
  expect(await run('report demo')).toMatchObject({
    engine: 'rvm',
    diagnostics: { size: expect.toSatisfy((size) => size <= 4) },
  });
  expect((await run('suggest demo --count 3')).trials).toHaveLength(3);
});

test('a lone column is a table, other columns pass through as typed, and Co is not CO', async () => {
  const rows = ['Co', 'CO', 'Ni'].flatMap((metal, m) =>
    [1, 2, 3, 4].map((x) => `${metal},${x},${x + 5 * m + 0.01 * Math.sin(x * m)}`),
  );
  const { cwd } = folderWith({
    'runs.csv': ['metal,x,y', ...rows].join('\n'),
    'x.csv': 'x\n1.5\n2\n',
    'lots.csv': 'barcode,lot,metal,x\n12345678901234567891,1E3,CO,2\n',
  });
  await sondeJson(cwd, words('fit runs.csv --response y --engine ep'));
  expect((await sonde(cwd, words('predict model.json lots.csv'))).stdout).toMatch(
    /\n12345678901234567891,1E3,CO,2,(6\.9|7\.0)/,
  );
  await sondeJson(cwd, words('fit runs.csv --response y --inputs x --engine ep'));
  expect((await sondeJson(cwd, words('predict model.json x.csv'))).predictions).toHaveLength(2);
});
