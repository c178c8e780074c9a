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
import { type Candidate, keyOf, latentOf, readingOf } from '#problems';
import { type Fit, outlooksOf } from '../fit.js';
import { bestSettings, goalOf, outcomesOf, roomFor, wishesOf } from '../goals.js';
import { predict } from '../predict.js';
import type { Observation, PosteriorReport } from '../results.js';

const LONGEST_PREDICTED_FRONT = 20;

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

/** Among the acceptable results that have every response. Beyond a threshold, the prediction stands in. */
function bestObserved(fit: Fit, wishes: readonly Wish[]): Observation[] {
  const complete = fit.snapshot.observations.filter((observation) =>
    fit.responses.every(({ response }) => readingOf(observation, response.name)),
  );
  const outcomes = outcomesOf(fit, complete).map((expected, i): Outcome =>
    fit.responses.map(({ response, link }, k) => {
      const { value, side } = latentOf(response, link, readingOf(complete[i], response.name)!);
      return side && side * expected[k] > side * value ? expected[k] : value;
    }),
  );
  return bestOutcomes(wishes, outcomes)
    .filter((i) => violation(wishes, outcomes[i]) === 0)
    .map((i) => complete[i]);
}

function bestPredicted(fit: Fit, wishes: readonly Wish[]): Candidate[] {
  const { problem, modelling, snapshot } = fit;
  const random = new Random(snapshot.definition.seed, 'best');
  const closed = new Set(snapshot.infeasible.map(keyOf));
  const { shortlist, moves } = problem.search!({
    closed,
    room: roomFor(fit),
    near: bestSettings(fit),
    random,
  });
  const outcomes = outcomesOf(fit, shortlist);
  const best = bestOutcomes(wishes, outcomes);
  if (isFront(wishes) || !moves || best.length === 0) {
    const length = Math.min(best.length, LONGEST_PREDICTED_FRONT);
    const stride = (best.length - 1) / Math.max(length - 1, 1);
    return Array.from({ length }, (_, i) => shortlist[best[Math.round(i * stride)]]);
  }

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
