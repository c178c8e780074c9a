// Many clients in the loop on one study, through two servers, with no retries.

import { allPages } from '#client';
import { Random } from '#numerics';
import type { Installation } from './installation.js';
import { linearStudy, measured } from './studies.js';

export interface CrowdOutcome {
  readonly completed: number;
  /** Trials whose candidate was already pending, by the history. */
  readonly duplicates: number;
  readonly errors: readonly string[];
  readonly seconds: number;
}

export async function crowd(
  installation: Installation,
  clientCount: number,
  trialCount: number,
): Promise<CrowdOutcome> {
  const clients = (await Promise.all([installation.server(), installation.server()])).map(
    (server) => server.client(),
  );
  const path = { name: 'crowded' };
  await clients[0].createStudy({ body: linearStudy(path.name, 10, 4 * clientCount) });
  const random = new Random('crowd');
  const errors: string[] = [];
  let left = trialCount;

  const start = performance.now();
  const loops = Array.from({ length: clientCount }, async (_, i) => {
    const client = clients[i % clients.length];
    while (left-- > 0) {
      try {
        const { trials } = await client.suggest({
          path,
          body: { clientId: `robot-${i}`, leaseSeconds: 600 },
        });
        const observations = trials.map(({ id, row }) => ({
          trial: id,
          value: measured(row!, random),
        }));
        await client.observe({ path, body: { observations } });
      } catch (error) {
        errors.push((error as Error).message);
      }
    }
  });
  await Promise.all(loops);
  const seconds = (performance.now() - start) / 1000;

  const pending = new Map<number, string>();
  let [completed, duplicates] = [0, 0];
  for (const entry of await allPages(
    (query) => clients[0].listHistory({ path, query }),
    (page) => page.history,
  )) {
    if (entry.type === 'observed')
      for (const { trial } of entry.observations) completed += Number(pending.delete(trial!));
    if (entry.type !== 'suggested') continue;
    for (const { id, row } of entry.trials) {
      duplicates += Number([...pending.values()].includes(String(row)));
      pending.set(id, String(row));
    }
  }
  return { completed, duplicates, errors, seconds };
}
