// Replays the loop against a table of perturbations that were all measured, and is judged by the true edges.

import { Random } from '#numerics';
import { InputError, network, problemOf, readEach } from '#problems';
import type { ObservationInput } from '../requests.js';
import { Study } from '../study.js';
import { type Campaign, courseOf, type Stage } from './course.js';

type Pair = Pick<network.Edge, 'from' | 'to'>;

export interface NetworkBacktest {
  readonly definition: network.NetworkDefinition;
  /** Its unperturbed states are known from the start, and its other rows are the candidates. */
  readonly table: readonly ObservationInput[];
  readonly truth: readonly Pair[];
  /** Edges that count neither way. */
  readonly ignored?: readonly Pair[];
}

const edgeKey = ({ from, to }: Pair): string => JSON.stringify([from, to]);

/**
 * The area under the precision–recall curve, as average precision; and that under the ROC curve up to as many false
 * edges as there are true ones, over its largest possible value (Seeger, JMLR 9:759, 2008, §7.1).
 */
export function rankingAreas(
  ranked: readonly Pair[],
  { truth, ignored = [] }: Pick<NetworkBacktest, 'truth' | 'ignored'>,
): { precisionRecall: number; iAUC: number } {
  const [isTrue, isIgnored] = [truth, ignored].map((pairs) => new Set(pairs.map(edgeKey)));
  let [hits, misses, precisions, early] = [0, 0, 0, 0];
  for (const key of ranked.map(edgeKey)) {
    if (isTrue.has(key)) precisions += ++hits / (hits + misses);
    else if (!isIgnored.has(key) && misses++ < isTrue.size) early += hits;
  }
  early += hits * Math.max(isTrue.size - misses, 0);
  return { precisionRecall: precisions / isTrue.size, iAUC: early / isTrue.size ** 2 };
}

export function networkCampaign(input: NetworkBacktest & Campaign): Stage[] {
  const { definition, table, strategy, repeat, budget } = input;
  const catalogue = network.catalogueOf(definition);
  const names = readEach(
    'table',
    table,
    ({ perturbation }) => problemOf(definition).read({ perturbation }).perturbation!,
  );
  const control = catalogue.canonical(network.NONE);
  const rowsOf = (name: string): ObservationInput[] =>
    table.filter((_, i) => names[i] === name).map(({ value }) => ({ perturbation: name, value }));
  const candidates = [...new Set(names)].filter((name) => name !== control);
  if (budget > candidates.length)
    throw InputError.at(
      ['budget'],
      `is ${budget} experiments, but the table has only ${candidates.length} perturbations`,
    );

  const seed = definition.seed + repeat;
  const study = new Study({
    ...definition,
    seed,
    perturbations: candidates.map(catalogue.entryOf),
  });
  const order = new Random(seed, 'backtest').shuffled(candidates);
  if (names.includes(control))
    study.observe(rowsOf(control).map(({ value }) => ({ perturbation: network.NONE, value })));

  function measure(count: number, done: number): void {
    const isBlind = strategy === 'random' || (done === 0 && !names.includes(control));
    const chosen = isBlind
      ? order.slice(done, done + count)
      : study.suggest({ count }).trials.map(({ perturbation }) => perturbation!);
    study.observe(chosen.flatMap(rowsOf));
  }
  return courseOf(input, measure, () => rankingAreas(study.posterior().edges!, input));
}
