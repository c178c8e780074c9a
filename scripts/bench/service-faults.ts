// The full fault runs, on both set-ups. The tests have short versions.

import { crowd } from '../harness/crowd.js';
import { fillDisk } from '../harness/full-disk.js';
import { killRepeatedly } from '../harness/kills.js';
import { outages } from '../harness/outage.js';
import { onEachSetup, withInstallation } from './setups.js';
import { figure } from './support.js';

export function serviceKills(): Promise<void> {
  return onEachSetup((setup) =>
    withInstallation(setup, (installation) => killRepeatedly(installation, 200)),
  );
}

export function serviceCrowd(): Promise<void> {
  return onEachSetup(async (setup) => {
    const { errors, seconds, ...counts } = await withInstallation(setup, (installation) =>
      crowd(installation, 32, 5000),
    );
    return {
      ...counts,
      errors: errors.length,
      'trials a second': figure(counts.completed / seconds),
    };
  });
}

export async function serviceOutages(): Promise<void> {
  console.log('A full disk:');
  await onEachSetup(fillDisk);
  for (const victim of ['postgres', 'redis'] as const) {
    console.log(`Ten failures of ${victim}:`);
    await onEachSetup(
      (setup) => withInstallation(setup, (installation) => outages(installation, victim, 10)),
      ['cluster'],
    );
  }
}
