// Short versions of the fault and load runs in `npm run bench`.

import { expect, test } from 'vitest';
import { crowd } from '../../scripts/harness/crowd.js';
import { fillDisk } from '../../scripts/harness/full-disk.js';
import { killRepeatedly } from '../../scripts/harness/kills.js';
import { outages } from '../../scripts/harness/outage.js';
import { MissingProgram } from '../../scripts/harness/servers.js';
import { install, setup } from '../support/setup.js';

test('through SIGKILLs, each acknowledged result is stored once, and every job ends', async () => {
  const outcome = await killRepeatedly(await install(), 6);
  expect(outcome).toMatchObject({ lost: 0, doubled: 0, jobsUnfinished: 0, strayTrials: 0 });
  expect(Math.min(outcome.acknowledged, outcome.retries, outcome.jobs)).toBeGreaterThan(0);
});

test('32 clients of two servers never share a pending candidate, and meet no error', async () => {
  expect(await crowd(await install(), 32, 200)).toMatchObject({
    completed: 200,
    duplicates: 0,
    errors: [],
  });
});

test('a full disk gives 507, and the write succeeds once there is room', async ({ skip }) => {
  const outcome = await fillDisk(setup).catch((error) => {
    if (error instanceof MissingProgram) skip(error.message);
    throw error;
  });
  expect(outcome).toMatchObject({
    status: 507,
    readsWhileFull: true,
    stored: outcome.acknowledged,
  });
});

test.runIf(setup === 'cluster').each(['postgres', 'redis'] as const)(
  'while %s is away the answer is 503, and afterwards nothing is lost',
  async (victim) => {
    const outcome = await outages(await install(), victim, 1);
    expect(outcome).toMatchObject({
      statuses: [503],
      readiness: 503,
      stored: outcome.acknowledged,
      trials: outcome.jobs,
    });
  },
);
