import { readFileSync } from 'node:fs';
import { readEdgeList, readNetwork, readResults, readTable } from '#formats';
import {
  type NetworkBacktest,
  networkCampaign,
  type ObservationInput,
  rankingAreas,
  Study,
} from '#loop';
import { mean, standardDeviation, upTo } from '#numerics';
import { inParallel, network } from '#problems';
import { dataFile, figure, onAllCores, withError } from '../support.js';

const [NETWORKS, SEEDS] = [5, 10];

const bytesOf = (name: string): Uint8Array => readFileSync(dataFile(`network/${name}`));
const levelOf = ({ value }: ObservationInput, gene: string): number =>
  (value as Record<string, number>)[gene];

async function dream(number: number): Promise<NetworkBacktest> {
  const file = (name: string): Uint8Array => bytesOf(`dream4_size100_${number}/${name}.tsv`);
  const { definition, observations } = await readNetwork('dream', file('knockouts'), {
    rows: 'knockouts',
  });
  const controls = await readResults(definition, file('wildtype'), { rows: 'wild-type' });
  return {
    definition,
    table: [...controls.observations, ...observations],
    truth: readEdgeList(file('goldStandard'), definition.genes),
  };
}

/** Edges by how far a gene moves from its mean when the other is set, in its own sds (Prill et al., PLoS ONE 5:e9202, 2010). */
function zScoreArea(backtest: NetworkBacktest): number {
  const {
    definition: { genes },
    table,
  } = backtest;
  const scored = genes.flatMap((to) => {
    const levels = table.map((row) => levelOf(row, to));
    const [centre, sd] = [mean(levels), standardDeviation(levels)];
    return genes
      .filter((from) => from !== to)
      .map((from) => {
        const moved = levels.filter((_, i) => table[i].perturbation!.endsWith(` ${from}`));
        return { from, to, score: moved.length > 0 ? Math.abs(mean(moved) - centre) / sd : 0 };
      });
  });
  return rankingAreas(
    scored.toSorted((a, b) => b.score - a.score),
    backtest,
  ).precisionRecall;
}

export async function networkDream(): Promise<void> {
  const networks = await Promise.all(upTo(NETWORKS).map((i) => dream(i + 1)));
  const rows: Record<string, string> = {
    'all knockouts, z-score': withError(networks.map(zScoreArea)),
  };
  for (const [title, strategy, budget, batch] of [
    ['all knockouts', 'random', 100, 100],
    ['30 chosen', 'designed', 30, 5],
    ['30 random', 'random', 30, 5],
  ] as const) {
    const inputs = upTo(SEEDS).map((repeat) => ({
      ...networks[repeat % NETWORKS],
      strategy,
      repeat,
      budget,
      batch,
      stages: [budget],
    }));
    rows[title] = withError(
      (await onAllCores(inParallel(networkCampaign, inputs))).map(([end]) => end.precisionRecall),
    );
  }
  console.log('Area under the precision–recall curve');
  console.table(rows);
}

/** What each reagent is taken to act on (Sachs et al., Science 308:523, 2005, table 1). */
const REAGENTS: Readonly<Record<string, string>> = {
  aktinhib: 'knockdown akt',
  g0076: 'knockdown pkc',
  psitect: 'knockdown pip2',
  u0126: 'knockdown mek',
  ly: 'knockdown akt',
  pma: 'overexpress pkc',
  b2camp: 'overexpress pka',
};

export async function networkSachs(): Promise<void> {
  const { header, rows } = await readTable(bytesOf('sachs.tsv'), [], {});
  const genes = header.slice(0, 11);
  const table = rows.map(({ cells }) => ({
    perturbation:
      Object.entries(REAGENTS).find(([reagent]) => cells[header.indexOf(reagent)] === '1')?.[1] ??
      network.NONE,
    value: Object.fromEntries(genes.map((gene, j) => [gene, Number(cells[j])])),
  }));
  const definition = {
    name: 'sachs',
    kind: 'network' as const,
    genes,
    seed: 0,
    goal: 'learn' as const,
  };
  const backtest = { definition, table, truth: readEdgeList(bytesOf('sachs_graph.txt'), genes) };
  const rankings = upTo(SEEDS).map((seed) => {
    const study = new Study({ ...definition, seed });
    study.observe(table);
    return study.posterior().edges!;
  });
  console.table({
    'area, ours': withError(rankings.map((edges) => rankingAreas(edges, backtest).precisionRecall)),
    'area, z-score': figure(zScoreArea(backtest)),
    'area, chance': figure(backtest.truth.length / rankings[0].length),
    'edges above 50%': withError(
      rankings.map((edges) => edges.filter(({ probability }) => probability > 0.5).length),
    ),
  });
}
