// What each release wrote must open, whole. The fixtures are never changed.

import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { planOf, readPlan, shotsOfPlan } from '#formats';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { predict } from '../../dist/libs/loop/src/library.js';
import { install, setup } from '../support/setup.js';
import { repository } from '../support/tools.js';

const RELEASES = join(repository, 'test/fixtures/releases');

const near = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === 'number' ? expect.closeTo(each, 6) : each,
  );
const linesOf = (text) =>
  String(text)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe.each(readdirSync(RELEASES))('from release %s', (version) => {
  const place = (...path) => join(RELEASES, version, ...path);
  const filesIn = (folder) =>
    readdirSync(place(folder)).map(
      (file) => [parse(file).name, readFileSync(place(folder, file))] as const,
    );
  const kept = JSON.parse(readFileSync(place('answers.json'), 'utf8'));

  async function expectWhole(client) {
    for (const [name, exported] of filesIn('exports')) {
      const path = { name };
      for (const [read, answer] of Object.entries<object>(kept.studies[name]))
        expect(await client[read]({ path })).toMatchObject(answer);
      expect(linesOf(await (await client.exportStudy({ path })).text()).slice(1)).toMatchObject(
        linesOf(exported).slice(1),
      );
      if (kept.studies[name].getStudy.state !== 'active') continue;
      expect((await client.suggest({ path })).trials).toHaveLength(1);
    }
  }

  test('the exports are imported, and go on', async () => {
    const client = (await (await install()).server()).client();
    for (const [, body] of filesIn('exports')) await client.importStudy({ body });
    await expectWhole(client);
    expect((await client.listStudies({ query: { state: 'archived' } })).studies).toHaveLength(1);
  });

  describe.runIf(setup === 'embedded')('on one machine', () => {
    test('the database opens with its key, its job and its receipt, and goes on', async () => {
      const installation = await install();
      copyFileSync(place('sonde.sqlite'), join(installation.data, 'sonde.sqlite'));
      // Jobs and receipts expire, so they are made young again.
      const [file, now] = [
        new Sqlite(join(installation.data, 'sonde.sqlite')),
        new Date().toISOString(),
      ];
      file
        .exec(`UPDATE job SET finished_at = '${now}'; UPDATE receipt SET created_at = '${now}'`)
        .close();
      const server = await installation.server();
      const client = server.client({ key: kept.key });
      await expect(server.client().listStudies()).rejects.toMatchObject({ status: 401 });
      await expectWhole(client);
      expect(await client.getJob({ path: { id: kept.job.id } })).toMatchObject({
        status: 'succeeded',
        result: kept.job.result,
      });
      expect(await client.observe(kept.write, { idempotencyKey: 'kept' })).toMatchObject(
        kept.receipt,
      );
    });

    test.each(filesIn('models'))('the model %s predicts as it did', (name, model) => {
      const { queries, answers } = JSON.parse(readFileSync(place('predictions.json'), 'utf8'));
      expect(predict(JSON.parse(String(model)), queries).predictions).toMatchObject(
        near(answers[name].predictions),
      );
    });

    test.each(filesIn('plans'))('the %s plan means the same shots', (_, bytes) => {
      const plan = readPlan(bytes);
      const [rows, columns] = plan.shape;
      const again = planOf({ rows, columns, trajectory: plan.trajectory }, shotsOfPlan(plan), {});
      const { version: _version, ...written } = JSON.parse(String(bytes));
      expect({ ...written, ...again }).toMatchObject(near(written));
    });
  });
});
