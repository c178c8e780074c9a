// The time to fit a factor study from cold and choose a batch.

import { execFileSync } from 'node:child_process';
import { Study } from '#loop';
import { median, Random, selectBackend } from '#numerics';
import { bestSeconds } from './measuring.js';
import { availableBackends, figure, ONE_THREAD, peer } from './support.js';
import { labTable } from './tables.js';

const DRAWS = 5;
const RUNS = 200;

export async function labSpeed(): Promise<void> {
  const { definition, rows } = await labTable('poelwijk');
  const draws = Array.from({ length: DRAWS }, (_, seed) =>
    new Random(seed).shuffled([...rows.keys()]).slice(0, RUNS),
  );
  const peerTimes = peer<number[]>('process_seconds', { factors: definition.factors, rows, draws });
  const backends = availableBackends();

  console.table(
    backends.flatMap((backend) =>
      (['learn', 'predict', 'optimize'] as const).map((goal) => {
        selectBackend(backend);
        const times = draws.map((draw) =>
          bestSeconds(() => {
            const study = new Study({ ...definition, goal });
            study.observe(draw.map((i) => rows[i]));
            study.suggest({ count: 10 });
          }, 2),
        );
        return {
          backend,
          goal,
          seconds: figure(median(times)),
          'GP seconds': figure(peerTimes && median(peerTimes)),
          'speed ÷ GP': figure(peerTimes && median(peerTimes) / median(times)),
        };
      }),
    ),
  );

  // Each has a process of its own, so that the peak memory is its own.
  console.table(
    backends.flatMap((backend) =>
      [500, 5000].flatMap((results) =>
        ['learn', 'optimize'].map((goal) => {
          const args = ['dist/scripts/bench/large-study.js', backend, goal, String(results)];
          const output = execFileSync(process.execPath, args, {
            env: ONE_THREAD,
            encoding: 'utf8',
          });
          return { backend, goal, results, ...(JSON.parse(output) as object) };
        }),
      ),
    ),
  );
}
