// For the goal `optimize`: the best results so far, and the allowed settings with the best predictions.

import {
  bestOutcomes,
  chooseBatch,
  type Criterion,
  isFront,
  type Outcome,
  utility,
  violation,
  type Wish,
} from '#design';
import { Random } from '#numerics';
import { type Candidate, keyOf, keyOfStored, latentOf, readingOf } from '#problems';
import { type Fit, outlooksOf, type ResponseFit } from '../fit.js';
import {
  bestSettings,
  goalOf,
  oneForEachSetting,
  outcomesOf,
  ownObservations,
  roomFor,
  wishesOf,
} from '../goals.js';
import { predict } from '../predict.js';
import type { Observation, PosteriorReport } from '../results.js';
import { thinned } from '../thinned.js';

const LONGEST_PREDICTED_FRONT = 20;
/** In probits: a yes that has been seen. */
const CERTAIN = 9;

export function bestIn(fit: Fit): Pick<PosteriorReport, 'best' | 'front'> {
  if (goalOf(fit) !== 'optimize' || fit.snapshot.observations.length === 0) return {};
  const wishes = wishesOf(fit);
  const observed = bestObserved(fit, wishes);
  const candidates = bestPredicted(fit, wishes);
  const predicted = predict(fit, { candidates }).predictions.map((prediction, i) => ({
    ...candidates[i],
    ...prediction,
  }));
  if (isFront(wishes)) return { front: { observed, predicted } };
  return predicted.length > 0
    ? { best: { observed: observed.at(0), predicted: predicted[0] } }
    : {};
}

/** Among the acceptable results that have every response. Among equals, the better prediction wins. */
function bestObserved(fit: Fit, wishes: readonly Wish[]): Observation[] {
  const complete = ownObservations(fit).filter((observation) =>
    fit.responses.every(({ response }) => readingOf(observation, response.name)),
  );
  const distinct = oneForEachSetting(complete);
  const byKey = new Map(
    outcomesOf(fit, distinct).map((outcome, i) => [keyOfStored(distinct[i]), outcome]),
  );
  const expected = complete.map((each) => byKey.get(keyOfStored(each))!);
  const promise = expected.map((outcome) => (isFront(wishes) ? 0 : utility(wishes, outcome)));
  const order = [...complete.keys()].toSorted((a, b) => promise[b] - promise[a]);
  const outcomes = order.map((i): Outcome =>
    fit.responses.map((fitted, k) => valueSeen(fitted, complete[i], expected[i][k])),
  );
  return bestOutcomes(wishes, outcomes)
    .filter((i) => violation(wishes, outcomes[i]) === 0)
    .map((i) => complete[order[i]]);
}

/** The prediction stands in beyond a detection limit, and where a middling chance of yes is wanted. */
function valueSeen(
  { response, link }: ResponseFit,
  observation: Observation,
  expected: number,
): number {
  const { name, type, target, min, max } = response;
  const { value, side } = latentOf(response, link, readingOf(observation, name)!);
  if (!side) return value;
  if (type !== 'binary') return side * expected > side * value ? expected : value;
  return (target ?? (min && max)) ? expected : side * CERTAIN;
}

function bestPredicted(fit: Fit, wishes: readonly Wish[]): Candidate[] {
  const { problem, modelling, snapshot } = fit;
  const random = new Random(snapshot.definition.seed, 'best');
  const closed = new Set(snapshot.infeasible.map(keyOf));
  const { shortlist, moves } = problem.search!({
    closed,
    tasks: fit.tasks,
    room: roomFor(fit),
    near: bestSettings(fit),
    random,
  });
  const outcomes = outcomesOf(fit, shortlist);
  const best = bestOutcomes(wishes, outcomes);
  if (isFront(wishes) || !moves || best.length === 0)
    return thinned(best, LONGEST_PREDICTED_FRONT).map((i) => shortlist[i]);

  const tolerated = violation(wishes, outcomes[best[0]]);
  const criterion: Criterion = (watches) => () =>
    watches[0].projection.means.map((_, i) => {
      const outcome = watches.map(({ projection }) => projection.means[i]);
      return violation(wishes, outcome) > tolerated + 1e-9 ? -Infinity : utility(wishes, outcome);
    });
  const space = { ...modelling, shortlist: [shortlist[best[0]]], moves, keyOf };
  return chooseBatch(outlooksOf(fit, false), space, { count: 1, random, criterion }).map(
    ({ candidate }) => candidate,
  );
}
