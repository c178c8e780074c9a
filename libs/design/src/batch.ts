// Greedy batch selection: take the best candidate, condition on it, and repeat. Information gain is
// submodular, so by that criterion the batch has at least 1 − 1/e of the best batch's.

import { clamp, type Matrix, type Random, sum } from '#numerics';
import { type Criterion, mostInformative } from './criteria.js';
import type { Outlook } from './outlook.js';

/** Scores this close are a tie. Rounding must not decide between them. */
const TIE = 1e-7;
const MOST_EXCHANGES = 8;
/** The operations that a batch may spend on improving its choices, and the neighbours that one choice may try. */
const EXCHANGE_BUDGET = 8e9;
const FEWEST_TRIED = 16;
const MOST_TRIED = 4000;

/** Where to look for the next candidates. */
export interface SearchSpace<Candidate> {
  /** Distinct candidates, all of them open to be chosen. */
  readonly shortlist: readonly Candidate[];
  rowsOf(candidates: readonly Candidate[]): Matrix;
  keyOf(candidate: Candidate): string;
  /** Given when candidates differ in cost. Worth is then judged for each unit of it. */
  readonly costOf?: (candidate: Candidate) => number;
  /** Given when the shortlist is only a sample of the space. Both give open candidates alone. */
  readonly moves?: {
    neighbours(candidate: Candidate): Candidate[];
    /** Candidates that make several of these changes at once, the first foremost. */
    combined(candidate: Candidate, changed: readonly Candidate[]): Candidate[];
  };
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

export interface Scored<Candidate> {
  readonly candidate: Candidate;
  readonly score: number;
}

/** Plans up to `count` distinct candidates in the outlook of each response; fewer only when the shortlist runs out. */
export function chooseBatch<Candidate>(
  outlooks: readonly Outlook[],
  space: SearchSpace<Candidate>,
  { count, random, criterion = mostInformative }: BatchRequest,
): (Choice<Candidate> & Scored<Candidate>)[] {
  const { shortlist, moves, costOf } = space;
  const keys = shortlist.map((candidate) => space.keyOf(candidate));
  const taken = new Set<string>();
  const rowCost = sum(outlooks.map(({ belief }) => belief.rowCost));
  const allowance = clamp(
    Math.round(EXCHANGE_BUDGET / (count * rowCost)),
    FEWEST_TRIED,
    MOST_TRIED,
  );

  function scorerOf(candidates: readonly Candidate[]): () => Float64Array {
    const rows = space.rowsOf(candidates);
    const scores = criterion(outlooks.map((outlook) => outlook.watch(rows)));
    const logCosts = candidates.map((candidate) => (costOf ? Math.log(costOf(candidate)) : 0));
    return () => scores().map((score, i) => score - logCosts[i]);
  }

  /** Those of the rivals that beat a score, best first. */
  function betterAmong(rivals: readonly Candidate[], bar: number): Scored<Candidate>[] {
    const open = rivals.filter((rival) => !taken.has(space.keyOf(rival)));
    if (open.length === 0) return [];
    return Array.from(scorerOf(open)(), (score, i) => ({ candidate: open[i], score }))
      .filter(({ score }) => score > bar + TIE)
      .toSorted((a, b) => Math.round(b.score / TIE) - Math.round(a.score / TIE));
  }

  /** Coordinate exchange: moves to the best neighbour, or mixture of good ones, while that scores more. */
  function climb(start: Scored<Candidate>): Scored<Candidate> {
    if (!moves) return start;
    let [best, left] = [start, allowance];
    for (let exchange = 0; left > 0 && exchange < MOST_EXCHANGES; exchange++) {
      const neighbours = random.shuffled(moves.neighbours(best.candidate)).slice(0, left);
      left -= neighbours.length;
      const better = betterAmong(neighbours, best.score);
      if (better.length === 0) break;
      const changed = better.map(({ candidate }) => candidate);
      best =
        betterAmong(moves.combined(best.candidate, changed), better[0].score).at(0) ?? better[0];
    }
    return best;
  }

  const batch: (Choice<Candidate> & Scored<Candidate>)[] = [];
  let scores: (() => Float64Array) | undefined;
  while (batch.length < count && keys.some((key) => !taken.has(key))) {
    scores ??= scorerOf(shortlist);
    const open = scores().map((score, i) => (taken.has(keys[i]) ? NaN : score));
    const best = climb(bestAmong(shortlist, open, random));
    const rows = space.rowsOf([best.candidate]);
    batch.push({
      ...best,
      informationGain: sum(outlooks.flatMap((outlook) => outlook.plan(rows))),
    });
    taken.add(space.keyOf(best.candidate));
    if (outlooks.some(({ belief }) => belief.conditionedOn)) scores = undefined;
  }
  return batch;
}

/** A score of NaN is out of the running. */
function bestAmong<Candidate>(
  candidates: readonly Candidate[],
  scores: Float64Array,
  random: Random,
): Scored<Candidate> {
  const largest = scores.reduce((best, score) => (score > best ? score : best), -Infinity);
  const tied = candidates.filter((_, i) => scores[i] >= largest - TIE);
  if (tied.length === 0) throw new Error('No candidate could be scored.');
  return { candidate: tied[random.index(tied.length)], score: largest };
}
