import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable, writeTable } from '#formats';
import { beforeAll, describe, expect, test } from 'vitest';
import { scratchFolder, serve, sonde, sondeJson } from './support/service.js';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const TABLE =
  'entry,ligand,dose,day,yield,yield sd,solid\n1,=A,1,Mon,<5,,yes\n2,-20 °C,2,Tue,60,2,\n';

describe('over HTTP', () => {
  let server;
  beforeAll(async () => {
    server = await serve();
  });

  async function upload(path, body, type = 'text/csv') {
    const response = await fetch(`${server.url}/v1/studies${path}`, {
      method: 'POST',
      headers: { 'content-type': type },
      body,
    });
    return { status: response.status, body: await response.json() };
  }

  async function withTrials(name, count) {
    await server.post('', {
      name,
      kind: 'factors',
      factors: [
        { name: 'ligand', levels: ['=A', '-20 °C', '(+)-BINAP'] },
        { name: 'dose', levels: [1, 2] },
      ],
      responses: [{ name: 'yield' }],
    });
    return (await server.post(`/${name}/suggestions`, { count })).trials;
  }

  test('a table is previewed without being stored, and then makes the same study', async () => {
    const query =
      '?response=yield&response=solid&block=day&direction=yield%3Dmin&goal=optimize&seed=3';
    const preview = await upload(`/made/table/preview${query}`, TABLE);
    expect(preview.body).toMatchObject({
      observationCount: 2,
      columns: TABLE.split('\n')[0].split(','),
      definition: {
        goal: 'optimize',
        seed: 3,
        blocks: ['day'],
        responses: [{ direction: 'min' }, { type: 'binary' }],
      },
    });
    expect((await server.send('GET', '/v1/studies/made')).status).toBe(404);

    const { definition, notices } = preview.body;
    expect(notices).toContain('Left out column "entry": it looks like bookkeeping.');
    expect(await upload(`/made/table${query}`, TABLE)).toMatchObject({
      status: 201,
      body: { name: 'made', definition, notices },
    });
    expect((await server.get('/made/observations')).observations).toMatchObject([
      { value: { yield: 5, solid: true }, censored: { yield: 'below' }, blocks: { day: 'Mon' } },
      { value: { yield: 60 }, sd: { yield: 2 } },
    ]);
    expect((await upload('/made/sheet', TABLE)).body).toMatchObject({ revision: 2, added: 0 });
    expect((await upload('/made/sheet?allNew=true', TABLE)).body.added).toBe(2);
    expect((await upload(`/made/table${query}`, TABLE)).status).toBe(409);
  });

  test('a block keeps its stored spelling from sheet to sheet', async () => {
    await upload('/days/table?response=y&block=day', 'a,day,y\nx,Mon,1\nz,Tue,2');
    const { body } = await upload('/days/sheet', 'a,day,y\nx,MON,1\nx,tue,3\nz,wed,4');
    expect(body).toMatchObject({ added: 2, corrections: [] });
    expect(body.observations.map(({ blocks }) => blocks.day)).toEqual(['Mon', 'Tue', 'wed']);
  });

  test.each([
    ['csv', 'text/csv'],
    ['tsv', 'text/tab-separated-values'],
    ['xlsx', XLSX],
  ])('pending trials go out and come back as %s', async (format, type) => {
    const name = `触媒-${format}`;
    const trials = (await withTrials(name, 6)).toSorted((a, b) => a.runOrder - b.runOrder);
    const download = await fetch(`${server.url}/v1/studies/${name}/sheet?format=${format}`);
    expect(download.headers.get('content-type')).toContain(type);
    expect(download.headers.get('content-disposition')).toBe(
      `attachment; filename="__-${format}.${format}"; filename*=UTF-8''%E8%A7%A6%E5%AA%92-${format}.${format}`,
    );
    const { header, rows } = await readTable(new Uint8Array(await download.arrayBuffer()), 'yield');
    const filled = (first) =>
      writeTable(
        [header, ...rows.map(({ cells }, i) => [...cells.slice(0, -1), i === 0 ? first : '7'])],
        `a.${format}`,
      );

    const { body } = await upload(`/${name}/sheet`, await filled('<1'), type);
    expect(body.observations).toMatchObject(
      trials.map(({ id, settings }) => ({ trial: id, settings })),
    );
    const again = (await upload(`/${name}/sheet`, await filled('1'), type)).body;
    expect(again).toMatchObject({ added: 0, corrections: [{ before: { censored: 'below' } }] });
    expect(again.corrections[0].after).not.toHaveProperty('censored');
  });

  test('a sheet ends its failed trials together with storing its results, or does neither', async () => {
    await withTrials('ends', 4);
    const sheet = 'trial,yield\n1,5\n2,failed\n3,infeasible\n4,failed\n4,8\n';
    expect((await upload('/ends/sheet', `${sheet}9,failed`)).body.errors).toMatchObject([
      { row: 7, column: 'trial' },
    ]);
    expect(await server.get('/ends')).toMatchObject({ revision: 2, pendingCount: 4 });

    expect((await upload('/ends/sheet', sheet)).body).toMatchObject({
      revision: 5,
      added: 2,
      ended: [{ id: 2 }, { id: 3 }],
    });
    expect((await upload('/ends/sheet', sheet.replace('infeasible', 'failed'))).body).toMatchObject(
      { revision: 5, ended: [] },
    );
    expect((await server.get('/ends/trials')).trials.map(({ status }) => status)).toEqual([
      'completed',
      'failed',
      'infeasible',
      'completed',
    ]);
    expect((await upload('/ends/sheet', 'trial,yield\n1,failed')).body.detail).toContain(
      'first retract observation 1',
    );
  });

  test('a refusal names the cell, and words its remedy as a query parameter', async () => {
    const ambiguous = 'a;--decimal\nx;1,234';
    expect(await upload('/bad/table?response=--decimal', ambiguous)).toMatchObject({
      status: 422,
      body: {
        detail:
          'row 2, column "--decimal": "1,234" could be 1234 or 1.234; give ?decimal=point or ?decimal=comma',
        errors: [{ row: 2, column: '--decimal' }],
      },
    });
    expect(
      (await upload('/bad/table?response=y&onlyListed=true', 'a,y\nx,1')).body.detail,
    ).toContain('?onlyListed=true needs rows');
    expect((await upload('/bad/table', ambiguous)).body.errors).toMatchObject([
      { field: 'response' },
    ]);
    expect((await upload('/bad/table?response=--decimal&decimal=comma', ambiguous)).status).toBe(
      201,
    );
    expect((await upload('/bad/sheet', 'a,--decimal\nx,1\nz,2')).body.errors).toMatchObject([
      { row: 3, column: 'a', detail: expect.stringContaining('unknown level "z"') },
    ]);
  });

  test.each([
    'text/plain',
    'application/x-www-form-urlencoded',
    'multipart/form-data',
    'application/json',
  ])('a table is not taken as %s', async (type) => {
    expect((await upload('/typed/table?response=y', '"a,y"', type)).status).toBe(415);
  });

  test('the routes are in the OpenAPI document', async () => {
    const { paths } = (await server.send('GET', '/openapi.json')).body;
    const { parameters, requestBody } = paths['/v1/studies/{name}/table/preview'].post;
    expect(parameters).toContainEqual(
      expect.objectContaining({
        name: 'response',
        in: 'query',
        required: true,
        schema: expect.objectContaining({ type: 'array' }),
      }),
    );
    expect(Object.keys(requestBody.content)).toContain(XLSX);
    expect(Object.keys(paths['/v1/studies/{name}/sheet'])).toEqual(['get', 'post']);
  });
});

describe.concurrent('with the command', () => {
  async function initialised(flags) {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'lab.csv'), TABLE);
    const run = async (line) => {
      const { code, stdout, stderr } = await sonde(cwd, line.split(' '));
      return code === 0 ? stdout : stderr;
    };
    return { cwd, run, shown: await run(`init lab --from lab.csv ${flags}`) };
  }

  test('several responses are shown, corrected and listed', async () => {
    const { cwd, run, shown } = await initialised(
      '--response yield --response solid --block day --log --min yield=10',
    );
    expect(shown).toContain(
      'Responses:\n  yield: a number on a log scale, at least 10\n  solid: yes or no\nBlocks: day',
    );
    writeFileSync(join(cwd, 'lab.csv'), TABLE.replace('Tue,60,2,', 'Tue,>99,2,no'));
    expect(await run('observe lab lab.csv')).toContain(
      'Corrected observation 2: yield 60 ± 2 is now >99 ± 2; solid is now no.',
    );
    await run('correct lab 1 --value yield=<=0,5 --sd yield=0.1 --value solid= --block day=Fri');
    expect(await run('observations lab')).toMatch(/^ 1 +=A +1 +Fri +<0.5 ± 0.1$/m);
    expect(await run('correct lab 1 --value solid=maybe')).toContain('must be yes or no');
  });

  test('a study is revised by a file and by flags together, and keeps what neither names', async () => {
    const { cwd } = await initialised(
      '--response yield --response solid --log --target yield=50 --max yield=90',
    );
    writeFileSync(
      join(cwd, 'changes.yaml'),
      'constraints: [{forbid: {dose: 2}}]\nfactors: [{name: dose, levels: [1, 2], unit: mg}]',
    );
    const flags =
      '--add-level dose=3 --direction yield=min --max yield=none --weight yield=1 --weight solid=20';
    const { definition } = await sondeJson(cwd, `revise lab changes.yaml ${flags}`.split(' '));
    expect(definition.constraints).toEqual([{ forbid: { dose: 2 } }]);
    expect(definition.factors[1]).toEqual({ name: 'dose', levels: [1, 2, 3], unit: 'mg' });
    expect(definition.responses).toEqual([
      { name: 'yield', scale: 'log', direction: 'min', weight: 1 },
      { name: 'solid', type: 'binary', weight: 20 },
    ]);
  });

  test('a sheet that reports a failure is not overwritten before it is read', async () => {
    const { cwd, run } = await initialised('--response dose --factors ligand,day');
    await run('suggest lab --no-controls --no-replicates --out next.csv');
    const sheet = join(cwd, 'next.csv');
    writeFileSync(sheet, readFileSync(sheet, 'utf8').replace(/,$/m, ',failed'));
    expect(await run('suggest lab --out next.csv')).toContain('Run sonde observe on it first');
    expect(await run('observe lab next.csv')).toContain('Marked trial 1 as failed.');
  });
});
