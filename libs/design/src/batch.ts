// Greedy batch selection: take the best candidate, condition on it, and repeat. Information gain is
// submodular, so by that criterion the batch has at least 1 − 1/e of the best batch's.

import { conditioningRoot, type Posterior } from '#inference';
import type { Random } from '#numerics';
import { type Criterion, mostInformative } from './criteria.js';
import { type Blocks, informationGain } from './information-gain.js';

/** Scores this close are a tie. Rounding must not decide between them. */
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

export interface BatchRequest {
  readonly count: number;
  readonly random: Random;
  readonly criterion?: Criterion;
}

interface Scored<Candidate> {
  readonly candidate: Candidate;
  readonly score: number;
}

/** Up to `count` distinct candidates; fewer only when the shortlist runs out. */
export function chooseBatch<Candidate>(
  posterior: Posterior,
  space: SearchSpace<Candidate>,
  { count, random, criterion = mostInformative }: BatchRequest,
): Choice<Candidate>[] {
  const blocks = space.blocksOf(space.shortlist);
  const keys = space.shortlist.map((candidate) => space.keyOf(candidate));
  const taken = new Set<string>();
  const batch: Choice<Candidate>[] = [];
  let belief = posterior;
  let table = criterion(belief, blocks);

  /** Coordinate exchange: moves to the best neighbour while that scores more. */
  function climb(start: Scored<Candidate>): Candidate {
    let best = start;
    for (let exchange = 0; space.neighbours && exchange < MOST_EXCHANGES; exchange++) {
      const rivals = space
        .neighbours(best.candidate)
        .filter((rival) => !taken.has(space.keyOf(rival)));
      const rival = bestAmong(rivals, criterion(belief, space.blocksOf(rivals)).scores(), random);
      if (!rival || rival.score <= best.score + TIE) break;
      best = rival;
    }
    return best.candidate;
  }

  while (batch.length < count) {
    const best = bestAmong(
      space.shortlist,
      table.scores().map((score, i) => (taken.has(keys[i]) ? -Infinity : score)),
      random,
    );
    if (!best) break;
    const candidate = climb(best);
    const { rows } = space.blocksOf([candidate]);
    batch.push({ candidate, informationGain: informationGain(belief, rows) });
    taken.add(space.keyOf(candidate));
    if (batch.length === count) break;
    if (!belief.sampled) table.downdate(conditioningRoot(belief, rows));
    belief = belief.conditionedOn(rows);
    if (belief.sampled) table = criterion(belief, blocks);
  }
  return batch;
}

function bestAmong<Candidate>(
  candidates: readonly Candidate[],
  scores: Float64Array,
  random: Random,
): Scored<Candidate> | undefined {
  const largest = scores.reduce((best, score) => Math.max(best, score), -Infinity);
  if (largest === -Infinity) return undefined;
  const tied = candidates.filter((_, i) => scores[i] >= largest - TIE);
  return { candidate: tied[random.index(tied.length)], score: largest };
}
