import { beforeAll, describe, expect, test } from 'vitest';
import { serve } from './support/service.js';
import { coupling, resultsFor, someSettings } from './support/studies.js';

let server;
beforeAll(async () => {
  server = await serve();
});

test('the server is ready, on loopback', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await server.send('GET', '/healthz')).toMatchObject({ status: 200 });
});

test('one round of the loop goes through every route', async () => {
  const created = await server.send('POST', '/v1/studies', coupling('loop'));
  expect(created).toMatchObject({
    status: 201,
    body: { name: 'loop', kind: 'factors', revision: 1 },
  });
  const { trials } = await server.post('/loop/suggestions', { count: 20 });
  const receipt = await server.post('/loop/observations', {
    observations: resultsFor(trials.slice(0, 18)),
  });
  expect(receipt).toMatchObject({ revision: 3, added: 18 });
  expect(
    (await server.send('PATCH', '/v1/studies/loop/trials/19', { status: 'cancelled' })).body,
  ).toMatchObject({ id: 19, status: 'cancelled' });

  expect(await server.get('/loop')).toMatchObject({
    revision: 4,
    observationCount: 18,
    pendingCount: 1,
  });
  expect((await server.get('/loop/trials?status=pending')).trials).toEqual([trials[19]]);
  expect((await server.get('/loop/observations')).observations).toEqual(receipt.observations);
  expect((await server.get('/loop/history')).history.map(({ type }) => type)).toEqual([
    'created',
    'suggested',
    'observed',
    'closed',
  ]);
  expect((await server.get('')).studies).toContainEqual(
    expect.objectContaining({ name: 'loop', revision: 4 }),
  );

  const posterior = await server.get('/loop/posterior');
  expect(posterior).toMatchObject({ revision: 4, converged: true, warnings: [] });
  expect(
    posterior.coefficients.find(({ name }) => name === 'ligand=XPhos × temperature').mean,
  ).toBeGreaterThan(3);
  const candidates = [someSettings, { ...someSettings, ligand: 'PPh3' }].map((settings) => ({
    settings,
  }));
  const { predictions } = await server.post('/loop/predictions', { candidates });
  expect(predictions.map(({ mean }) => mean)).toEqual([
    expect.closeTo(60, -1),
    expect.closeTo(40, -1),
  ]);
  const { scores } = await server.post('/loop/scores', { candidates });
  expect(scores[1].informationGain).toBeCloseTo(
    Math.log1p((predictions[1].sd / posterior.noise) ** 2) / 2,
    10,
  );
});

test('results are corrected and retracted, trials fail, and the goal changes, each as an entry', async () => {
  await server.post('', coupling('amended'));
  const { trials } = await server.post('/amended/suggestions', { count: 8 });
  await server.post('/amended/observations', { observations: resultsFor(trials.slice(0, 7)) });
  const before = await server.get('/amended/posterior');
  const send = async (method, path, body?) =>
    (await server.send(method, `/v1/studies/amended${path}`, body)).body;
  expect(await send('PATCH', '/observations/1', { value: 500, reason: 'a slip' })).toMatchObject({
    id: 1,
    value: 500,
  });
  expect(await send('DELETE', '/observations/2?reason=spilt')).toMatchObject({
    id: 2,
    retracted: true,
  });
  expect(await send('PATCH', '/trials/8', { status: 'infeasible' })).toMatchObject({
    status: 'infeasible',
  });
  expect(await send('PATCH', '', { goal: 'optimize' })).toMatchObject({
    definition: { goal: 'optimize' },
    observationCount: 6,
  });

  const { history } = await server.get('/amended/history');
  expect(history.slice(3)).toMatchObject([
    { type: 'corrected', reason: 'a slip' },
    { type: 'retracted', reason: 'spilt' },
    { type: 'closed' },
    { type: 'revised' },
  ]);
  const after = await server.get('/amended/posterior');
  expect(after.best.observed).toMatchObject({ id: 1, value: 500 });
  expect(after.coefficients[0].mean).toBeGreaterThan(before.coefficients[0].mean + 20);
});

test('a definition may be YAML, and a name may be in any script', async () => {
  expect(
    (
      await server.send(
        'POST',
        '/v1/studies',
        'name: réaction-反応\nkind: linear\ndimension: 3',
        'application/yaml',
      )
    ).status,
  ).toBe(201);
  expect((await server.post('/réaction-反応/suggestions')).trials).toHaveLength(1);
});

test('a body of over 16 MB is stored whole, and read back in pages', async () => {
  await server.post('', { name: 'large', kind: 'linear', dimension: 400 });
  const observations = Array.from({ length: 2300 }, (_, i) => ({
    row: Array.from({ length: 400 }, (_unused, j) => Math.sin(i * j + 1)),
    value: i,
  }));
  expect(JSON.stringify(observations).length).toBeGreaterThan(16 * 2 ** 20);
  await server.post('/large/observations', { observations });
  const values = [];
  for (let cursor = '0'; cursor;) {
    const page = await server.get(`/large/observations?limit=1000&cursor=${cursor}`);
    values.push(...page.observations.map(({ value }) => value));
    cursor = page.next;
  }
  expect(values).toEqual([...observations.keys()]);
});

describe('bad input gets a problem document, and stores nothing', () => {
  beforeAll(async () => {
    await server.post('', coupling('strict'));
    await server.post('', { name: 'rows', kind: 'linear', dimension: 2 });
  });
  const second = (bad) => ({
    observations: [
      { settings: someSettings, value: 1 },
      { settings: someSettings, value: 1, ...bad },
    ],
  });
  const { base: _, ...withoutBase } = someSettings;

  test.each([
    ['', coupling('strict'), 409, 'name', 'already exists'],
    [
      '/strict/observations',
      second({ settings: { ...someSettings, ligand: 'Xphos' } }),
      422,
      'observations[1].settings.ligand',
      'unknown level "Xphos"; the levels are "XPhos"',
    ],
    [
      '/strict/observations',
      second({ settings: withoutBase }),
      422,
      'observations[1].settings.base',
      'is missing',
    ],
    [
      '/strict/observations',
      second({ settings: { ...someSettings, ph: 7 } }),
      422,
      'observations[1].settings.ph',
      'is not a factor',
    ],
    [
      '/strict/observations',
      second({ settings: { ...someSettings, temperature: 'hot' } }),
      422,
      'observations[1].settings.temperature',
      'must be a number',
    ],
    [
      '/strict/observations',
      second({ value: NaN }),
      422,
      'observations[1].value',
      'must be a finite number',
    ],
    ['/strict/observations', second({ value: 'NaN' }), 422, 'observations[1].value', 'not "NaN"'],
    [
      '/strict/observations',
      second({ value: { purity: 1 } }),
      422,
      'observations[1].value.purity',
      'is not a response',
    ],
    [
      '/strict/observations',
      second({ trial: 7 }),
      422,
      'observations[1].trial',
      'there is no trial 7',
    ],
    [
      '/rows/observations',
      {
        observations: [
          { row: [1, 2], value: 1 },
          { row: [1], value: 1 },
        ],
      },
      422,
      'observations[1].row',
      'dimension is 2',
    ],
    [
      '/rows/observations',
      '{"observations": [{"row": [1, 1e999], "value": 1}]}',
      422,
      'observations[0].row[1]',
      'not Infinity',
    ],
    [
      '/rows/predictions',
      { candidates: [{ settings: someSettings }] },
      422,
      'candidates[0].settings',
      'candidates have "row"',
    ],
    ['/strict/suggestions', { count: 0 }, 422, 'count', 'at least 1'],
    ['/strict/suggestions', { count: 1e9 }, 422, 'count', 'at most 1000'],
    ['/absent/suggestions', {}, 404, 'name', 'no study named "absent"'],
  ])('case %#: POST %s', async (path, body, status, field, cause) => {
    const reply = await server.send('POST', `/v1/studies${path}`, body);
    expect(reply.type).toContain('application/problem+json');
    expect(reply).toMatchObject({
      status,
      body: { status, errors: [{ field, detail: expect.stringContaining(cause) }] },
    });
    expect(reply.body.detail).toContain(field);
    expect([(await server.get('/strict')).revision, (await server.get('/rows')).revision]).toEqual([
      1, 1,
    ]);
  });

  test.each([
    [
      'POST',
      '/v1/studies/rows/observations',
      '{"observations": [{"value": NaN}]}',
      undefined,
      400,
      'JSON has no NaN',
    ],
    [
      'POST',
      '/v1/studies',
      'name=a',
      'application/x-www-form-urlencoded',
      415,
      'Content-Type: application/json',
    ],
    ['POST', '/v1/studies', '{}', 'text/plain', 415, 'Content-Type: application/json'],
    [
      'GET',
      '/v1/studies/rows/observations?limit=1001',
      undefined,
      undefined,
      422,
      'limit: must be at most 1000',
    ],
    ['GET', '/v1/studies/rows/history?cursor=x', undefined, undefined, 422, 'cursor: must be'],
    [
      'PATCH',
      '/v1/studies/rows/trials/3',
      { status: 'cancelled' },
      undefined,
      404,
      'there is no trial 3',
    ],
    [
      'PATCH',
      '/v1/studies/rows/trials/x',
      { status: 'cancelled' },
      undefined,
      422,
      'trial: must be',
    ],
    ['GET', '/v1/studies/%E0', undefined, undefined, 400, 'not a valid url'],
    ['GET', '/v2', undefined, undefined, 404, 'Cannot GET /v2'],
  ])('%s %s', async (method, path, body, type, status, cause) => {
    expect(await server.send(method, path, body, type)).toMatchObject({
      status,
      type: expect.stringContaining('application/problem+json'),
      body: { detail: expect.stringContaining(cause) },
    });
  });
});

test('the OpenAPI document has the schemas that validate requests', async () => {
  const { paths, components } = (await server.send('GET', '/openapi.json')).body;
  const schemaOf = (path) => paths[path].post.requestBody.content['application/json'].schema;
  expect(schemaOf('/v1/studies/{name}/suggestions').properties.count).toMatchObject({
    minimum: 1,
    maximum: 100_000,
  });
  expect(
    components.schemas.DefinitionInput.oneOf.map(({ properties }) => properties.kind.enum[0]),
  ).toEqual(expect.arrayContaining(['factors', 'linear']));
});
