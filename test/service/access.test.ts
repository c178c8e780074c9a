import { once } from 'node:events';
import { request } from 'node:http';
import { Settings } from '#studies';
import { describe, expect, test } from 'vitest';
import { connect } from '../../dist/libs/studies/src/storage/connect.js';
import { install, sender, setup, sharedService, slowResult, slowStudy } from '../support/setup.js';
import { coupling, someSettings } from '../support/studies.js';

/** `fetch` lets no one set Host or Content-Length. */
async function statusWith(url, headers, method = 'GET') {
  const sent = request(url, { method, headers }).on('error', () => {});
  sent.flushHeaders();
  const [response] = await once(sent, 'response');
  sent.destroy();
  return response.statusCode;
}

// These do not depend on the database.
describe.runIf(setup === 'embedded')('without keys', () => {
  const service = sharedService({ SONDE_LOG_LEVEL: 'info' });

  test('a page from another origin can neither read nor write', async () => {
    const { url } = service.server;
    const studies = `${url}/v1/studies`;
    const refused = [
      { host: 'rebound.example' },
      { host: 'localhost.example' },
      { origin: 'http://other.example' },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'script' },
    ];
    for (const headers of refused)
      expect([
        await statusWith(studies, headers),
        await statusWith(studies, headers, 'POST'),
      ]).toEqual([403, 403]);
    for (const headers of [{}, { origin: url }, { host: 'localhost:9' }, { host: '[::1]:9' }])
      expect(await statusWith(studies, headers)).toBe(200);
  });

  test('input past a limit is refused, a large body before it is sent', async () => {
    const { send, server } = service;
    const huge = { 'content-type': 'application/json', 'content-length': 65 * 2 ** 20 };
    expect(await statusWith(`${server.url}/v1/studies`, huge, 'POST')).toBe(413);
    for (const [body, type] of [
      [`{"name":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 'application/json'],
      ['name: &self [*self]', 'application/yaml'],
    ]) {
      expect(
        (await send('POST', '/v1/studies', body, { 'content-type': type })).body,
      ).toMatchObject({
        status: 422,
        detail: expect.stringContaining('nested at most 32'),
      });
    }
  });

  test('a request is logged under its id, and counted by its route', async () => {
    const { send, server } = service;
    const { headers } = await send('GET', '/v1/studies/absent?x=private', undefined, {
      'x-request-id': 'robot-7',
    });
    expect(headers.get('x-request-id')).toBe('robot-7');
    await expect
      .poll(() =>
        server.log
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line)),
      )
      .toContainEqual(
        expect.objectContaining({
          level: 'info',
          requestId: 'robot-7',
          path: '/v1/studies/absent',
          status: 404,
        }),
      );
    const { body } = await send('GET', '/metrics');
    expect(body).toContain(
      'sonde_http_request_duration_seconds_count{method="GET",route="/v1/studies/:name",status="404"} 1',
    );
    expect(body).toContain('sonde_ready 1');
  });

  test.each([
    [{ SONDE_HOST: '0.0.0.0' }, 'needs an API key'],
    [{ SONDE_CONCURRENCY: 'many' }, 'SONDE_CONCURRENCY: must be a whole number'],
    [
      { SONDE_DATABASE_URL: 'mysql://user:secret@127.0.0.1/db' },
      /^error: SONDE_DATABASE_URL: must be a URL that begins with postgres:\/\/\n$/,
    ],
    [
      { SONDE_DATABASE_URL: '', SONDE_REDIS_URL: 'redis://127.0.0.1' },
      'needs SONDE_DATABASE_URL too',
    ],
  ])('the server does not start with %j', async (env, message) => {
    await expect(service.installation.server(env)).rejects.toThrow(message);
  });

  test('a stop waits for a request, and then tells it to try again', async () => {
    const server = await service.installation.server();
    const client = server.client();
    const path = { name: 'slow' };
    await client.createStudy({ body: slowStudy('slow') });
    await client.observe({ path, body: { observations: [slowResult] } });
    const waiting = client.suggest({ path }).catch((error) => error.status);
    await client.getStudy({ path });
    await client.getStudy({ path });
    expect([await server.stop(), await waiting]).toEqual([0, 503]);
  });
});

test('keys have roles and studies, are stored as hashes, and stop working when revoked', async () => {
  const installation = await install();
  const server = await installation.server();
  const send = sender(server.url);
  for (const name of ['a', 'b']) await server.client().createStudy({ body: coupling(name) });
  const job = await server.client().start.suggest({ path: { name: 'b' } });
  const keys = await Promise.all(
    [['--role', 'read'], [], ['--role', 'admin', '--study', 'a'], ['--role', 'admin']].map(
      async (flags) =>
        JSON.parse(
          (await installation.command(['keys', 'create', 'robot', '--json', ...flags])).stdout,
        ),
    ),
  );
  const statuses = async (method, path, body?) => {
    const found = [];
    for (const { key } of [{ key: 'wrong' }, ...keys])
      found.push((await send(method, path, body, { authorization: `Bearer ${key}` })).status);
    return found;
  };
  const results = { observations: [{ settings: someSettings, value: 1 }] };
  expect(await statuses('GET', '/v1/studies/b')).toEqual([401, 200, 200, 403, 200]);
  expect(await statuses('GET', '/v1/%73tudies/%62/export')).toEqual([401, 200, 200, 403, 200]);
  expect(await statuses('POST', '/v1/studies/a/predictions', { candidates: [] })).toEqual([
    401, 200, 200, 200, 200,
  ]);
  expect(await statuses('POST', '/v1/studies/a/observations', results)).toEqual([
    401, 403, 200, 200, 200,
  ]);
  expect(await statuses('POST', '/v1/studies/a/observations/borrowed', { from: ['b'] })).toEqual([
    401, 403, 422, 403, 422,
  ]);
  expect(await statuses('POST', '/v1/studies', coupling('c'))).toEqual([401, 403, 201, 403, 409]);
  expect(await statuses('GET', `/v1/jobs/${job.id}`)).toEqual([401, 200, 200, 404, 200]);
  expect(await statuses('GET', '/metrics')).toEqual([401, 200, 200, 403, 200]);
  expect(await statuses('DELETE', '/v1/studies/b')).toEqual([401, 403, 403, 403, 200]);
  expect((await server.client({ key: keys[2].key }).listStudies()).studies).toMatchObject([
    { name: 'a' },
  ]);

  const { paths } = (await send('GET', '/openapi.json')).body;
  const open = [];
  for (const [path, methods] of Object.entries(paths))
    for (const method of Object.keys(methods))
      if ((await send(method.toUpperCase(), path.replaceAll(/\{\w+\}/g, '1'))).status !== 401)
        open.push(path);
  expect(open).toEqual(['/healthz', '/readyz']);

  const database = await connect(new Settings(installation.data, installation.env));
  const stored = JSON.stringify(await database.source.query('SELECT * FROM api_key'));
  await database.onApplicationShutdown();
  expect(
    keys.filter(({ id, key }) => stored.includes(id) && !stored.includes(key.slice(-64))),
  ).toHaveLength(4);

  await Promise.all(keys.map(({ id }) => installation.command(['keys', 'revoke', id])));
  expect(await statuses('GET', '/v1/studies')).toEqual([401, 401, 401, 401, 401]);
  expect((await send('GET', '/v1/studies')).status).toBe(401);
});
