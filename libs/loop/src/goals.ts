// From a study's goal to the criterion by which its candidates are chosen.

import {
  bestOutcomes,
  blend,
  type Criterion,
  expectedImprovement,
  merit,
  mostInformative,
  type Outcome,
  soughtAmong,
  varianceReduction,
  type Wish,
} from '#design';
import { T, clamp, Random } from '#numerics';
import { type Candidate, keyOf, type SearchRequest, type Settings } from '#problems';
import type { Fit } from './fit.js';

/** The numbers that a shortlist's workings may take up: 128 MB. */
const MOST_CELLS = 16_000_000;
/** Of a front: the settings whose neighbours are searched. */
const MOST_STARTS = 8;

export interface Pursuit {
  readonly criterion: Criterion;
  /** The longest shortlist that is worth scoring. */
  readonly room: number;
  readonly near?: SearchRequest['near'];
}

export function goalOf({ snapshot: { definition } }: Fit): string {
  return 'goal' in definition ? definition.goal : 'learn';
}

export function wishesOf({ responses }: Fit): Wish[] {
  return responses.map(({ response: { direction = 'max', target, weight, min, max }, link }) => ({
    aim: target === undefined ? direction : link.fromUser(target),
    low: min === undefined ? -Infinity : link.fromUser(min),
    high: max === undefined ? Infinity : link.fromUser(max),
    worthOf:
      weight === undefined
        ? undefined
        : weight === 0
          ? null
          : (value) => weight * merit(target ?? direction, link.toUser(value)),
  }));
}

/** The expected value of each response, for each candidate. */
export function outcomesOf(
  { modelling, responses }: Fit,
  candidates: readonly Candidate[],
): Outcome[] {
  const rows = modelling.rowsOf(candidates);
  const means = responses.map(({ belief }) => belief.means(rows));
  return candidates.map((_, i) => means.map((each) => each[i]));
}

/** The distinct settings with a result; of them, those that a suggestion could match, if there are any. */
export function measuredSettings({ snapshot, problem }: Fit, fixed?: Settings): Candidate[] {
  const all = [...new Map(snapshot.observations.map((each) => [keyOf(each), each])).values()];
  const within = all.filter((each) => problem.laboratory!.isWithin(each, fixed));
  return (within.length > 0 ? within : all).map(({ settings }) => ({ settings }));
}

/** The measured settings with the best expected outcomes. */
export function bestSettings(fit: Fit, fixed?: Settings): Candidate[] {
  const measured = measuredSettings(fit, fixed);
  return bestOutcomes(wishesOf(fit), outcomesOf(fit, measured))
    .slice(0, MOST_STARTS)
    .map((i) => measured[i]);
}

/** A seeded sample of all that may be suggested, measured or not. */
export function spaceSample(
  { problem, snapshot }: Fit,
  room: number,
  random: Random,
): readonly Candidate[] {
  const closed = new Set(snapshot.infeasible.map(keyOf));
  return problem.search!({ closed, room, random }).shortlist;
}

/** Whether the results show anything to optimise: until two differ, there is no better or worse. */
export function canOptimise(fit: Fit): boolean {
  return soughtAmong(wishesOf(fit)).some((k) => {
    const { runs } = fit.responses[k];
    return runs.some(({ value }) => value !== runs[0].value);
  });
}

/** The most candidates whose workings fit in memory. */
export function roomFor({ modelling, responses, snapshot, problem }: Fit): number {
  const width =
    modelling.rowsOf([]).columns +
    (problem.laboratory ? responses.length * snapshot.observations.length : 0);
  return Math.floor(MOST_CELLS / Math.max(width, 1));
}

export function pursuitOf(fit: Fit, random: Random, fixed?: Settings): Pursuit {
  const { snapshot, problem, modelling } = fit;
  const goal = goalOf(fit);
  const room = roomFor(fit);
  if (!problem.laboratory) return { criterion: mostInformative, room };

  const SHORTLIST = T('short', 2048);
  const coverage = (): Criterion =>
    varianceReduction(modelling.rowsOf(spaceSample(fit, T('targets', 512), random)));
  if (goal === 'optimize' && canOptimise(fit) && snapshot.observations.length >= T('warm', 0)) {
    const wishes = wishesOf(fit);
    const measured = measuredSettings(fit, fixed);
    const outcomes = outcomesOf(fit, measured);
    const sample = spaceSample(fit, T('samp', 512), random);
    const at = fit.responses[0].belief.at(modelling.rowsOf(sample));
    const typical = Math.sqrt(at.variances.reduce((a, b) => a + b) / sample.length);
    const ucb = at.means.map((m, i) => merit(wishes[0].aim, m) + 2 * Math.sqrt(at.variances[i]));
    const top = [...sample.keys()]
      .toSorted((a, b) => ucb[b] - ucb[a])
      .slice(0, Math.min(128, Math.ceil(sample.length * T('top', 1))))
      .map((i) => sample[i]);
    const promising = varianceReduction(
      modelling.rowsOf(T('top', 1) < 1 ? top : sample.slice(0, 128)),
    );
    const improvement = expectedImprovement(wishes, outcomes, random, typical);
    return {
      criterion: T('mix', 0) ? blend(improvement, promising, T('mix', 0)) : improvement,
      room,
      near: bestSettings(fit, fixed),
    };
  }
  const share = goal === 'learn' ? T('learn', 0.5) : goal === 'optimize' ? T('first', 1) : 1;
  return {
    criterion:
      share === 0
        ? mostInformative
        : share === 1
          ? coverage()
          : blend(mostInformative, coverage(), share),
    room: clamp(room, 1, SHORTLIST),
  };
}
