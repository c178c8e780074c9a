// From a study's goal to the criterion by which its candidates are chosen.

import {
  bestOf,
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
import { clamp, mean, type Random } from '#numerics';
import {
  anyDiffer,
  type Candidate,
  inTask,
  keyOf,
  keyOfStored,
  type SearchRequest,
  type Settings,
  taskOf,
} from '#problems';
import type { Fit } from './fit.js';
import type { Observation } from './results.js';

/** The numbers that a shortlist's workings may take up: 128 MB. */
const MOST_CELLS = 16_000_000;
/** Of a front: the settings whose neighbours are searched. */
const MOST_STARTS = 8;
/** The settings that stand for the whole space, and the longest shortlist to score against them all. */
const TARGETS = 512;
const MOST_AGAINST_TARGETS = 2048;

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

export function oneForEachSetting(observations: readonly Candidate[]): Candidate[] {
  return [...new Map(observations.map((each) => [keyOfStored(each), each])).values()];
}

/** Those of the open tasks. */
export function ownObservations({ snapshot, tasks }: Fit): Observation[] {
  const open = new Set(tasks);
  return snapshot.observations.filter((each) => open.has(taskOf(each)));
}

/** The distinct settings with a result; of them, those that a suggestion could match, if there are any. They are of the open tasks. */
export function measuredSettings(fit: Fit, fixed?: Settings): Candidate[] {
  const all = oneForEachSetting(ownObservations(fit));
  const within = all.filter((each) => fit.problem.laboratory!.isWithin(each, fixed));
  return (within.length > 0 ? within : all).map(({ settings, task }) => inTask({ settings }, task));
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
  { problem, snapshot, tasks }: Fit,
  room: number,
  random: Random,
): readonly Candidate[] {
  const closed = new Set(snapshot.infeasible.map(keyOf));
  return problem.search!({ closed, room, random, tasks }).shortlist;
}

/** Whether the results show anything to optimise: until two differ, there is no better or worse. */
export function canOptimise(fit: Fit): boolean {
  return soughtAmong(wishesOf(fit)).some((k) => anyDiffer(fit.responses[k].runs));
}

/** The most candidates whose workings fit in memory. */
export function roomFor({ modelling, responses, snapshot, problem }: Fit): number {
  const width =
    modelling.rowsOf([]).columns +
    (problem.laboratory ? responses.length * snapshot.observations.length : 0);
  return Math.floor(MOST_CELLS / Math.max(width, 1));
}

/** The root mean variance of the first sought response, over the space. */
function typicalDoubt(fit: Fit, random: Random): number {
  const [sought] = soughtAmong(wishesOf(fit));
  const rows = fit.modelling.rowsOf(spaceSample(fit, TARGETS, random));
  return rows.rows > 0 ? Math.sqrt(mean(fit.responses[sought].belief.at(rows).variances)) : 0;
}

/** Whether `optimize` asks for improvement by a margin. Among quantities, that only drives the search out to the edges of their ranges. */
export function seeksMargin(fit: Fit): boolean {
  const { columns } = fit.problem.layout;
  const isCategorical = 2 * columns.filter(({ levels }) => levels).length > columns.length;
  return goalOf(fit) === 'optimize' && isCategorical;
}

/** Each task is to improve on its own best. Until it has a result, that is what is expected of a typical setting. */
function improvementIn(
  fit: Fit,
  random: Random,
  { fixed, plain }: { fixed?: Settings; plain?: boolean },
): Criterion {
  const {
    modelling,
    tasks: [task],
  } = fit;
  const measured = measuredSettings(fit, fixed);
  const outcomes = outcomesOf(
    fit,
    measured.length > 0 ? measured : spaceSample(fit, TARGETS, random),
  );
  const doubt = seeksMargin(fit) && !plain && measured.length > 0 ? typicalDoubt(fit, random) : 0;
  const marks =
    measured.length > 0 || outcomes.length === 0
      ? outcomes
      : [outcomes[0].map((_, k) => mean(outcomes.map((each) => each[k])))];
  return expectedImprovement(
    wishesOf(fit),
    marks,
    random,
    doubt,
    (row) => (modelling.taskOf?.(row) ?? task) === task,
  );
}

/** With `plain`, the score of `optimize` is the logarithm of the expected improvement itself. */
export function pursuitOf(
  fit: Fit,
  random: Random,
  { fixed, plain }: { fixed?: Settings; plain?: boolean },
): Pursuit {
  const goal = goalOf(fit);
  const room = roomFor(fit);
  if (!fit.problem.laboratory) return { criterion: mostInformative, room };

  if (goal === 'optimize' && canOptimise(fit)) {
    const fits = fit.tasks.map((task) => ({ ...fit, tasks: [task] }));
    return {
      criterion: bestOf(fits.map((own) => improvementIn(own, random, { fixed, plain }))),
      room,
      near: fits.flatMap((own) => bestSettings(own, fixed)),
    };
  }
  const reduction = varianceReduction(fit.modelling.rowsOf(spaceSample(fit, TARGETS, random)));
  return {
    // Information gain alone keeps to the corners, and then predicts worse than random runs do.
    criterion: goal === 'learn' ? blend(mostInformative, reduction) : reduction,
    room: clamp(room, 1, MOST_AGAINST_TARGETS),
  };
}
