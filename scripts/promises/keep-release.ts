// npm run keep-release: keeps what this version writes, in test/fixtures/releases. Every later version must open all of it.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { writeNpy } from '#formats';
import { learners } from '#inference';
import { upTo } from '#numerics';
import { Installation } from '../harness/installation.js';
import { createSamples, SCAN } from './samples.js';

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
const folder = resolve('test/fixtures/releases', version);
if (existsSync(folder))
  throw new Error(`${folder} is there already, and must stay as it is. Raise the version first.`);
for (const part of ['exports', 'models', 'plans'])
  mkdirSync(join(folder, part), { recursive: true });

const installation = await Installation.start('embedded');

async function sonde(...args: string[]): Promise<unknown> {
  const { code, stdout, stderr } = await installation.command([...args, '--json']);
  if (code !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

function scratchFile(name: string, content: string | Uint8Array): string {
  writeFileSync(join(installation.folder, name), content);
  return name;
}

const keep = (name: string, value: unknown): void =>
  writeFileSync(join(folder, name), `${JSON.stringify(value)}\n`);

async function keepStudies(): Promise<void> {
  const { key } = (await sonde('keys', 'create', 'sample')) as { key: string };
  const client = (await installation.server()).client({ key });
  const names = await createSamples(client);
  const job = await client.start.suggest({ path: { name: 'linear' }, body: { leaseSeconds: 60 } });
  const { trials } = await client.resultOf(job);
  const write = {
    path: { name: 'linear' },
    body: { observations: [{ trial: trials[0].id, value: 0.5 }] },
  };
  const receipt = await client.observe(write, { idempotencyKey: 'kept' });
  const studies: Record<string, object> = {};
  for (const name of names) {
    const path = { name };
    writeFileSync(
      join(folder, 'exports', `${name}.jsonl`),
      await (await client.exportStudy({ path })).text(),
    );
    studies[name] = {
      getStudy: await client.getStudy({ path }),
      listTrials: await client.listTrials({ path }),
      listObservations: await client.listObservations({ path }),
    };
  }
  const kept = { studies, job: await client.getJob({ path: { id: job.id } }), write, receipt };
  keep('answers.json', { ...kept, key });
  await sonde('backup', folder);
}

async function keepModels(): Promise<void> {
  const rows = upTo(24).map((i) => {
    const [a, b] = [i % 6, (i * 7) % 5];
    return {
      a,
      b,
      lot: 'pq'[i % 2],
      y: Number((2 * a + Math.sin(b) + 0.1 * Math.cos(9 * i)).toFixed(2)),
      pass: a + (i % 3) > 3 ? 'yes' : 'no',
    };
  });
  const table = scratchFile(
    'table.csv',
    [Object.keys(rows[0]), ...rows.map(Object.values)].join('\n'),
  );
  const fits = {
    ...Object.fromEntries(
      Object.keys(learners).map((engine) => [
        engine,
        ['--engine', engine, '--response', 'y', '--ignore', 'pass'],
      ]),
    ),
    classes: ['--engine', 'rvm', '--response', 'pass', '--ignore', 'y'],
    tasks: ['--engine', 'mixed', '--response', 'y', '--ignore', 'pass', '--task', 'lot'],
  };
  const queries = rows.slice(0, 3);
  const some = scratchFile(
    'some.csv',
    [Object.keys(rows[0]), ...queries.map(Object.values)].join('\n'),
  );
  const answers: Record<string, unknown> = {};
  for (const [name, flags] of Object.entries(fits)) {
    const model = join(folder, 'models', `${name}.json`);
    await sonde('fit', table, ...flags, '--out', model);
    answers[name] = await sonde('predict', model, some);
  }
  keep('predictions.json', { queries, answers });
}

async function keepPlans(): Promise<void> {
  const spokes = upTo(6).flatMap((shot) =>
    upTo(8).flatMap((i) =>
      [Math.cos(shot / 2), Math.sin(shot / 2)].map((along) => along * (i - 4)),
    ),
  );
  const plans = {
    cartesian: '--center 2',
    radial: '--trajectory radial',
    spiral: '--trajectory spiral --fov 256 --max-gradient 40 --max-slew 150',
    'ky-kz': '--trajectory ky-kz --center 2',
    supplied: `--units 1/fov --trajectory ${scratchFile('shots.npy', writeNpy({ shape: [6, 8, 2], real: Float64Array.from(spokes) }, 'float32'))}`,
  };
  for (const [name, flags] of Object.entries(plans))
    await sonde(
      'kspace',
      'plan',
      scratchFile('scan.npy', SCAN),
      '--shots',
      '5',
      ...flags.split(' '),
      '--out',
      join(folder, 'plans', `${name}.json`),
    );
}

try {
  await keepStudies();
  await keepModels();
  await keepPlans();
} finally {
  await installation.close();
}
