// Greedy batch selection: take the most informative candidate, condition on it, and repeat. The gain
// is submodular, so the batch has at least 1 − 1/e of the best batch's.

import { conditioningRoot, type Posterior } from '#inference';
import type { Random } from '#numerics';
import { type Blocks, GainTable, informationGain } from './information-gain.js';

/** Gains this close, as a fraction, are a tie. Rounding must not decide between them. */
const TIE = 1e-7;
const MOST_EXCHANGES = 8;

/** Where to look for the next candidates. */
export interface SearchSpace<Candidate> {
  /** Distinct candidates, all of them open to be chosen. */
  readonly shortlist: readonly Candidate[];
  blocksOf(candidates: readonly Candidate[]): Blocks;
  keyOf(candidate: Candidate): string;
  /** Open candidates close to this one. Given when the shortlist is only a sample of the space. */
  readonly neighbours?: (candidate: Candidate) => Candidate[];
}

export interface Choice<Candidate> {
  readonly candidate: Candidate;
  /** In nats, on top of the choices before it. */
  readonly informationGain: number;
}

/** Up to `count` distinct candidates; fewer only when the shortlist runs out. */
export function chooseBatch<Candidate>(
  posterior: Posterior,
  space: SearchSpace<Candidate>,
  count: number,
  random: Random,
): Choice<Candidate>[] {
  const blocks = space.blocksOf(space.shortlist);
  let table = new GainTable(posterior, blocks);
  const keys = space.shortlist.map((candidate) => space.keyOf(candidate));
  const taken = new Set<string>();
  const batch: Choice<Candidate>[] = [];
  let belief = posterior;
  while (batch.length < count) {
    const gains = table.gains().map((gain, i) => (taken.has(keys[i]) ? -Infinity : gain));
    const best = bestIndex(gains, random);
    if (best === undefined) break;
    const start = { candidate: space.shortlist[best], informationGain: gains[best] };
    const choice = climb(belief, space, start, taken, random);
    const { rows } = space.blocksOf([choice.candidate]);
    batch.push(
      belief.sampled ? { ...choice, informationGain: informationGain(belief, rows) } : choice,
    );
    taken.add(space.keyOf(choice.candidate));
    if (batch.length === count) break;
    if (!belief.sampled) table.downdate(conditioningRoot(belief, rows));
    belief = belief.conditionedOn(rows);
    if (belief.sampled) table = new GainTable(belief, blocks);
  }
  return batch;
}

/** Coordinate exchange: moves to the best neighbour while that gains more. */
function climb<Candidate>(
  posterior: Posterior,
  space: SearchSpace<Candidate>,
  start: Choice<Candidate>,
  taken: ReadonlySet<string>,
  random: Random,
): Choice<Candidate> {
  let choice = start;
  for (let exchange = 0; space.neighbours && exchange < MOST_EXCHANGES; exchange++) {
    const rivals = space
      .neighbours(choice.candidate)
      .filter((rival) => !taken.has(space.keyOf(rival)));
    const gains = new GainTable(posterior, space.blocksOf(rivals)).gains();
    const best = bestIndex(gains, random);
    if (best === undefined || gains[best] <= choice.informationGain * (1 + TIE)) break;
    choice = { candidate: rivals[best], informationGain: gains[best] };
  }
  return choice;
}

function bestIndex(gains: Float64Array, random: Random): number | undefined {
  const largest = gains.reduce((best, gain) => Math.max(best, gain), -Infinity);
  if (largest === -Infinity) return undefined;
  const tied: number[] = [];
  gains.forEach((gain, i) => {
    if (gain >= largest * (1 - TIE)) tied.push(i);
  });
  return tied[random.index(tied.length)];
}
