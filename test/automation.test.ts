// The command against a server, `sonde run`, the client's retries, and the Python example.

import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createClient } from '#client';
import { writeCfl } from '#formats';
import { describe, expect, onTestFinished, test } from 'vitest';
import { OWN_SETTINGS } from '../scripts/harness/installation.js';
import { sharedService } from './support/setup.js';
import { coupling, someSettings } from './support/studies.js';
import { needProgram, repository } from './support/tools.js';

const service = sharedService();

function file(name, content) {
  writeFileSync(join(service.installation.folder, name), content);
  return name;
}

async function both(...lines) {
  const { installation, server } = service;
  const transcript = async (name, env) => {
    const said = [];
    for (const line of lines)
      said.push(await installation.command(line.replaceAll('NAME', name).split(' '), env));
    return JSON.parse(JSON.stringify(said).replaceAll(name, 'NAME'));
  };
  const suffix = String(lines.length);
  return Promise.all([
    transcript(`local${suffix}`, {}),
    transcript(`yonder${suffix}`, {
      SONDE_URL: server.url,
      SONDE_DATA: 'unused',
      SONDE_DATABASE_URL: '',
      SONDE_REDIS_URL: '',
    }),
  ]);
}

test('the study commands say the same through --url as on local data', async () => {
  file('runs.csv', 'note;dose;solvent;y\na b;1;water;1,5\nc d;2;oil;2,5\ne f;3;water;4\n');
  file('unclear.csv', 'dose,solvent,y\n1,oil,"1,234"\n');
  file('more.csv', 'trial,y\n1,7\n');
  const [local, remote] = await both(
    'init NAME --from runs.csv --response y --ignore note --log',
    'suggest NAME --count 3 --out NAME.csv',
    'observe NAME unclear.csv',
    'observe NAME more.csv --metadata bench=2',
    'cancel NAME 2 --as failed',
    'pending NAME --out NAME.csv',
    'correct NAME 1 --value 1.7',
    'retract NAME 2',
    'revise NAME --goal optimize',
    'observations NAME --json',
    'report NAME',
    'archive NAME',
    'delete NAME --yes',
  );
  expect(local.map(({ code }) => code)).toEqual([0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
  expect(remote).toEqual(local);
});

test('so do the k-space commands', async () => {
  const real = Float64Array.from({ length: 256 }, (_, i) => 1 + ((i * 7) % 11));
  const { data, header } = writeCfl({ shape: [16, 16], real });
  file('scan.cfl', data);
  file('scan.hdr', header);
  for (const name of ['local6', 'yonder6'])
    file(`${name}.json`, JSON.stringify({ name, kind: 'kspace', shape: [16, 16], center: 2 }));
  const [local, remote] = await both(
    'create NAME.json',
    'kspace add NAME scan.cfl',
    'kspace observe NAME scan.cfl',
    'kspace show NAME --out NAME.npy',
    'export NAME',
    'import NAME.jsonl --name NAME-copy',
  );
  expect(local.map(({ code }) => code)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(remote).toEqual(local);
  const [ours, theirs] = ['local6', 'yonder6'].map((name) =>
    readFileSync(join(service.installation.folder, `${name}.npy`)),
  );
  expect(theirs).toEqual(ours);
});

describe('sonde run', () => {
  async function run(name, flags, script, ...args) {
    await service.client.createStudy({ body: coupling(name) });
    const source = `const settings = JSON.parse(require('fs').readFileSync(0, 'utf8')), trial = +process.env.SONDE_TRIAL; ${script}`;
    const outcome = await service.installation.command([
      'run',
      name,
      ...flags,
      '--',
      process.execPath,
      '-e',
      source,
      ...args,
    ]);
    const path = { name };
    const [{ trials }, { observations }] = await Promise.all([
      service.client.listTrials({ path }),
      service.client.listObservations({ path }),
    ]);
    return { ...outcome, statuses: trials.map(({ status }) => status), observations };
  }

  test('measures in parallel, with no shell between', async () => {
    const text = '$(echo no); *';
    const { code, observations } = await run(
      'parallel',
      ['--count', '6', '--parallel', '3', '--url', service.server.url],
      `const start = Date.now(); console.log('warming up');
       setTimeout(() => console.log(JSON.stringify({ value: settings.temperature, metadata: { start, end: Date.now(), text: process.argv[1] } })), 2000)`,
      text,
    );
    expect([code, observations.length]).toEqual([0, 6]);
    for (const { value, settings, metadata } of observations)
      expect([value, metadata.text]).toEqual([settings.temperature, text]);
    expect(
      observations.slice(1).some(({ metadata }) => metadata.start < observations[0].metadata.end),
    ).toBe(true);
  });

  test('fails a trial that hangs, crashes or babbles, shows what it printed, and gives up after three in a row', async () => {
    const { code, stderr, statuses, observations } = await run(
      'faulty',
      ['--count', '20', '--timeout', '3'],
      `[() => console.log(0), () => console.log('{"status": "infeasible"}'), () => console.log('{"yield": 4}'),
        () => { process.on('SIGTERM', () => {}); setInterval(() => {}, 99); }, () => process.exit(3), () => console.log('about 12 %')][trial - 1]()`,
    );
    expect(statuses).toEqual([
      'completed',
      'infeasible',
      'completed',
      'failed',
      'failed',
      'failed',
    ]);
    expect([code, observations.map(({ value }) => value)]).toEqual([1, [0, 4]]);
    for (const told of [
      'no result in 3 seconds',
      'exited with 3',
      'about 12 %',
      '3 trials in a row',
    ])
      expect(stderr).toContain(told);
  });

  test('leaves no trial pending when the program is not there', async () => {
    await service.client.createStudy({ body: coupling('absent') });
    expect(
      (await service.installation.command(['run', 'absent', '--', './absent'])).stderr,
    ).toContain('there is no such program');
    expect(await service.client.getStudy({ path: { name: 'absent' } })).toMatchObject({
      pendingCount: 0,
    });
  });
});

test('the client stores a result once, though its first answers are lost, garbled and late', async () => {
  await service.client.createStudy({ body: coupling('flaky') });
  const mishaps = [
    (reply) => reply.destroy(),
    (reply) => reply.writeHead(502).end('<html>'),
    () => {},
  ];
  const relay = createServer((request, reply) => {
    void (async () => {
      const body = Buffer.concat(await request.toArray()).toString();
      const answer = await service.send('POST', request.url, body, {
        'idempotency-key': request.headers['idempotency-key'],
      });
      (mishaps.shift() ?? (() => reply.end(JSON.stringify(answer.body))))(reply);
    })();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => relay.close().closeAllConnections());
  await once(relay, 'listening');
  const client = createClient({
    url: `http://127.0.0.1:${relay.address().port}`,
    timeoutSeconds: 2,
  });
  const path = { name: 'flaky' };
  expect(
    await client.observe({ path, body: { observations: [{ settings: someSettings, value: 1 }] } }),
  ).toMatchObject({ added: 1 });
  expect([mishaps.length, (await service.client.getStudy({ path })).observationCount]).toEqual([
    0, 1,
  ]);
});

test('the Python example finds the best ligand', async (context) => {
  const { stdout } = await promisify(execFile)(
    needProgram(context, 'python3'),
    [join(repository, 'examples/loop.py'), service.server.url],
    {
      env: { ...process.env, ...OWN_SETTINGS, no_proxy: '127.0.0.1' },
    },
  );
  expect(JSON.parse(stdout)).toMatchObject({
    settings: { ligand: 'XPhos' },
    metadata: { instrument: 'simulated' },
  });
});

test('the client does not let a NaN remove a result', async () => {
  const { client } = service;
  const path = { name: 'finite' };
  await client.createStudy({
    body: coupling('finite', { responses: [{ name: 'yield' }, { name: 'purity' }] }),
  });
  await client.observe({
    path,
    body: { observations: [{ settings: someSettings, value: { yield: 1, purity: 2 } }] },
  });
  await expect(
    client.correct({ path: { ...path, observation: 1 }, body: { value: { purity: NaN } } }),
  ).rejects.toThrow('purity: must be a finite number, not NaN');
});
