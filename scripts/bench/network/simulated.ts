import { networkCampaign, type Stage, STRATEGIES } from '#loop';
import { mean, median, upTo } from '#numerics';
import { inParallel } from '#problems';
import { withInstallation } from '../setups.js';
import { figure, onAllCores, withError } from '../support.js';
import { simulatedNetwork } from './simulator.js';

const [SEEDS, BUDGET, ENOUGH] = [10, 24, 0.9];
const STAGES = [6, 8, 10, 12, 14, 16, 20, BUDGET];

/** Where the mean curve first reaches 0.9, between its stages. */
function experimentsNeeded(courses: readonly Stage[][]): number | undefined {
  const curve = STAGES.map((_, at) => mean(courses.map((course) => course[at].iAUC)));
  const at = curve.findIndex((each) => each >= ENOUGH);
  if (at < 1) return STAGES[at];
  return (
    STAGES[at] -
    ((STAGES[at] - STAGES[at - 1]) * (curve[at] - ENOUGH)) / (curve[at] - curve[at - 1])
  );
}

/** Through a server, each after one more experiment. */
function suggestionSeconds(): Promise<number[]> {
  const { definition, table } = simulatedNetwork(0);
  return withInstallation('embedded', async (installation) => {
    const [client, path] = [(await installation.server()).client(), { name: definition.name }];
    await client.createStudy({ body: definition });
    const times: number[] = [];
    for (let next = 'none'; times.length < 50;) {
      const start = performance.now();
      await client.observe({
        path,
        body: { observations: table.filter(({ perturbation }) => perturbation === next) },
      });
      next = (await client.suggest({ path, body: { count: 1 } })).trials[0].perturbation!;
      times.push((performance.now() - start) / 1000);
    }
    return times;
  });
}

export async function networkSimulated(): Promise<void> {
  const networks = upTo(SEEDS).map(simulatedNetwork);
  const results: Stage[][][] = [];
  for (const strategy of STRATEGIES)
    results.push(
      await onAllCores(
        inParallel(
          networkCampaign,
          networks.map((each) => ({
            ...each,
            strategy,
            repeat: 0,
            budget: BUDGET,
            batch: 1,
            stages: STAGES,
          })),
        ),
      ),
    );
  console.table(
    Object.fromEntries(
      STAGES.map((runs, at) => [
        runs,
        Object.fromEntries(
          STRATEGIES.map((strategy, s) => [
            strategy,
            withError(results[s].map((course) => course[at].iAUC)),
          ]),
        ),
      ]),
    ),
  );
  const [designed, random] = results.map(experimentsNeeded);
  const times = await suggestionSeconds();
  console.table({
    'experiments for iAUC 0.9': {
      designed: figure(designed),
      random: figure(random),
      ratio: figure(designed && random && designed / random),
    },
    'seconds for a suggestion': {
      median: figure(median(times)),
      slowest: figure(Math.max(...times)),
    },
  });
}
