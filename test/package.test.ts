// The package, installed outside the checkout: from its tarball, or from the source that SONDE_TEST_PACKAGE names.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { OWN_SETTINGS } from '../scripts/harness/installation.js';
import { folderWith, words } from './support/service.js';
import { repository } from './support/tools.js';

const { cwd } = folderWith({ 'package.json': '{"private": true, "type": "module"}' });
const env = { ...process.env, ...OWN_SETTINGS, SONDE_BACKEND: 'wasm' };
const run = (program, args, folder = cwd) =>
  execFileSync(program, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
const command = join(cwd, 'node_modules/.bin/sonde');
const sonde = (text) => JSON.parse(run(command, [...words(text), '--json']));

beforeAll(() => {
  const source =
    process.env.SONDE_TEST_PACKAGE ??
    join(cwd, run('npm', ['pack', '--silent', '--pack-destination', cwd], repository).trim());
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source]);
}, 900_000);

test('the command reads and writes workbooks, and fits on its workers', () => {
  sonde('init demo --from node_modules/sonde/examples/coupling-simulated.csv --response yield');
  expect(sonde('suggest demo --count 3 --out next.xlsx').trials).toHaveLength(3);
  expect(() => sonde('observe demo next.xlsx')).toThrow('it has no results yet');
});

test('the command reads scans and draws pictures', () => {
  const scan = (name) => join(repository, 'libs/formats/test/fixtures', name);
  for (const name of ['wide.dcm', 'grey.png'])
    expect(
      sonde(
        `kspace plan ${scan(name)} --lines 4 --center 2 --criterion information-gain --out plan.json`,
      ).lines,
    ).toHaveLength(4);
  sonde(`kspace compare plan.json ${scan('grey.png')} --out comparison.png`);
});

test('the server has its web app and its description, and answers the client', async () => {
  const server = spawn(command, words('serve --port 0 --json'), {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill());
  const { url } = JSON.parse((await once(createInterface(server.stdout), 'line'))[0]);
  const [script] = /\/assets\/[^"]+\.js/.exec(await (await fetch(url)).text());
  for (const path of [script, '/docs', '/docs/swagger-ui-bundle.js', '/openapi.json'])
    expect((await fetch(url + path)).status, path).toBe(200);
  const program = `
    import { createClient } from 'sonde/client';
    const client = createClient({ url: '${url}' });
    await client.createStudy({ body: { name: 'rows', kind: 'linear', dimension: 5 } });
    console.log((await client.resultOf(await client.start.suggest({ path: { name: 'rows' } }))).trials[0].row.length);`;
  expect(run(process.execPath, ['--input-type=module', '-e', program])).toBe('5\n');
});

test('the library runs, and its types hold without any others', () => {
  writeFileSync(
    join(cwd, 'main.ts'),
    `import { Study } from 'sonde';
     import type { Client } from 'sonde/client';
     const study = new Study({ name: 'rows', kind: 'linear', dimension: 2, model: { noise: 0.001 } });
     study.observe([{ row: [1, 0], value: 3 }, { row: [0, 1], value: 1 }]);
     const mean: number = study.posterior().coefficients[0].mean;
     console.log(mean.toFixed(1));
     // @ts-expect-error A count is a number.
     export const wrong = (client: Client) => [client.listStudies(), study.suggest({ count: 'two' })];`,
  );
  run(process.execPath, [
    join(repository, 'node_modules/typescript/bin/tsc'),
    ...words('main.ts --strict --module nodenext --target es2023'),
  ]);
  expect(run(process.execPath, ['main.js'])).toBe('3.0\n');
});
