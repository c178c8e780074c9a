import type { Predictions, Suggestions } from '#loop';
import { mean, median, rootMeanSquare } from '#numerics';
import { keyOf } from '#problems';
import { type BenchServer, withServer } from './server.js';
import { availableBackends, figure } from './support.js';
import { type LabTable, labTable } from './tables.js';

/** 100 runs in batches of ten. Each time is that of reporting one batch and getting the next. */
async function campaign(
  server: BenchServer,
  { definition, rows }: LabTable,
  seed: number,
): Promise<{ rmse: number; times: number[] }> {
  const name = `arylation-${seed}`;
  const results = new Map(rows.map((row) => [keyOf(row), row.value]));
  await server.post('', { ...definition, name, seed });
  let { trials } = await server.post<Suggestions>(`/${name}/suggestions`, { count: 10 });
  const times: number[] = [];
  for (let batch = 0; batch < 10; batch++) {
    const observations = trials.map((trial) => ({
      trial: trial.id,
      value: results.get(keyOf(trial)),
    }));
    const start = performance.now();
    await server.post(`/${name}/observations`, { observations });
    ({ trials } = await server.post<Suggestions>(`/${name}/suggestions`, { count: 10 }));
    times.push(performance.now() - start);
  }
  const candidates = rows.map(({ settings }) => ({ settings }));
  const { predictions } = await server.post<Predictions>(`/${name}/predictions`, { candidates });
  return {
    rmse: rootMeanSquare(predictions.map((prediction, i) => prediction.mean - rows[i].value)),
    times,
  };
}

/** Ten arylation campaigns through a running server. */
export async function roundTrip(): Promise<void> {
  const table = await labTable('arylation');
  const results = [];
  for (const backend of availableBackends()) {
    const result = await withServer(backend, async (server) => {
      const campaigns = [];
      for (let seed = 0; seed < 10; seed++) campaigns.push(await campaign(server, table, seed));
      const times = campaigns.flatMap((each) => each.times).toSorted((a, b) => a - b);
      return {
        backend,
        'mean RMSE': figure(mean(campaigns.map(({ rmse }) => rmse))),
        'median ms': figure(median(times)),
        '95th percentile ms': figure(times[Math.floor(0.95 * times.length)]),
        'peak MB': figure(server.peakMegabytes()),
      };
    });
    results.push(result);
  }
  console.table(results);
}
