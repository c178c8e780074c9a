import type { Client, DefinitionInput } from '#client';
import { mean, median, rootMeanSquare } from '#numerics';
import { keyOf } from '#problems';
import { withInstallation } from './setups.js';
import { peakMegabytesOf, percentile } from './measuring.js';
import { availableBackends, figure } from './support.js';
import { type LabTable, labTable } from './tables.js';

/** 100 runs in batches of ten. Each time is that of reporting one batch and getting the next. */
async function campaign(
  client: Client,
  { definition, rows }: LabTable,
  seed: number,
): Promise<{ rmse: number; times: number[] }> {
  const path = { name: `arylation-${seed}` };
  const batchOfTen = { path, body: { count: 10 } };
  const results = new Map(rows.map((row) => [keyOf(row), row.value]));
  await client.createStudy({ body: { ...(definition as DefinitionInput), ...path, seed } });
  let { trials } = await client.suggest(batchOfTen);
  const times: number[] = [];
  for (let batch = 0; batch < 10; batch++) {
    const observations = trials.map((trial) => ({
      trial: trial.id,
      value: results.get(keyOf(trial))!,
    }));
    const start = performance.now();
    await client.observe({ path, body: { observations } });
    ({ trials } = await client.suggest(batchOfTen));
    times.push(performance.now() - start);
  }
  const candidates = rows.map(({ settings }) => ({ settings }));
  const { predictions } = await client.predict({ path, body: { candidates } });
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
    const result = await withInstallation('embedded', async (installation) => {
      const server = await installation.server({ SONDE_BACKEND: backend });
      const campaigns = [];
      for (let seed = 0; seed < 10; seed++)
        campaigns.push(await campaign(server.client(), table, seed));
      const times = campaigns.flatMap((each) => each.times);
      return {
        backend,
        'mean RMSE': figure(mean(campaigns.map(({ rmse }) => rmse))),
        'median ms': figure(median(times)),
        '95th percentile ms': figure(percentile(times, 95)),
        'peak MB': figure(peakMegabytesOf(server.pid)),
      };
    });
    results.push(result);
  }
  console.table(results);
}
