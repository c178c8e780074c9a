// Whether further runs are worth making, judged on the results alone.

import { type Choice, chooseBatch, isFront, soughtAmong, utility, violation } from '#design';
import { mean, Random, standardDeviation } from '#numerics';
import { type Candidate, closedIn, keyOf, keyOfStored } from '#problems';
import { type Fit, outlooksOf } from '../fit.js';
import {
  canOptimise,
  goalOf,
  measuredSettings,
  outcomesOf,
  ownObservations,
  pursuitOf,
  seeksMargin,
  spaceSample,
  wishesOf,
} from '../goals.js';
import type { PosteriorReport } from '../results.js';

/** With fewer results than this, and two for each factor, the model's own uncertainty is not to be trusted. */
const FEWEST_RESULTS = 8;
/** Predictions are settled when their sd is this fraction of the noise, or else of the response's spread. */
const SETTLED = { noise: 0.5, spread: 0.02 };
/** Of the range of the outcomes so far: the least improvement that is worth a run. */
const LEAST_IMPROVEMENT = 0.001;
const SAMPLE = 512;

type Advice = NonNullable<PosteriorReport['advice']>;
type Verdict = Pick<Advice, 'worthwhile' | 'reason'>;

const percent = (share: number): string =>
  share < 1e-4 ? 'under 0.01%' : `${Number((100 * share).toPrecision(2))}%`;

/** The run to make next, were none pending. */
function nextRun(
  fit: Fit,
  random: Random,
  plain: boolean,
): (Choice<Candidate> & { score: number }) | undefined {
  const { problem, modelling, snapshot } = fit;

  const { criterion, room, near } = pursuitOf(fit, random, { plain });
  const closed = new Set(
    closedIn({ ...snapshot, pending: [] }, problem.replicates).map(keyOfStored),
  );
  const space = {
    ...modelling,
    ...problem.search!({ closed, room, near, random, tasks: fit.tasks }),
    keyOf,
  };
  return chooseBatch(outlooksOf(fit, false), space, { count: 1, random, criterion }).at(0);
}

export function adviceOn(fit: Fit): Advice {
  const { problem, snapshot, responses } = fit;
  const random = new Random(snapshot.definition.seed, 'advice');
  const next = nextRun(fit, random, true);
  if (!next)
    return { worthwhile: false, reason: 'Every setting that is allowed has been measured.' };

  const fewest = FEWEST_RESULTS + 2 * problem.layout.columns.length;
  const verdict =
    responses.some(({ runs }) => runs.length < fewest) ||
    fit.tasks.some((task) => ownObservations({ ...fit, tasks: [task] }).length < FEWEST_RESULTS) ||
    !canOptimise(fit)
      ? {
          worthwhile: true,
          reason:
            'There are too few results yet, or too few that differ, to trust the model that would say otherwise.',
        }
      : goalOf(fit) === 'optimize'
        ? onImprovement(fit, Math.exp(next.score))
        : onUncertainty(fit, random);
  // The run that would be suggested can be bolder than the one that is expected to improve most.
  const suggested = (seeksMargin(fit) && nextRun(fit, random, false)) || next;
  return { ...verdict, informationGain: suggested.informationGain };
}

function onImprovement(fit: Fit, improvement: number): Verdict {
  const wishes = wishesOf(fit);
  const outcomes = outcomesOf(fit, measuredSettings(fit));
  if (outcomes.every((outcome) => violation(wishes, outcome) > 0)) {
    return {
      worthwhile: improvement >= 10 * LEAST_IMPROVEMENT,
      reason: `No setting so far meets the bounds. The next run's chance of doing so is ${percent(improvement)}.`,
    };
  }
  if (isFront(wishes)) {
    return {
      worthwhile: improvement >= LEAST_IMPROVEMENT,
      reason: `The next run is expected to widen the front by ${percent(improvement)} of the span of the results.`,
    };
  }
  const utilities = outcomes.map((outcome) => utility(wishes, outcome)).toSorted((a, b) => a - b);
  const share = improvement / (utilities.at(-1)! - utilities[0] || 1);
  const sought = soughtAmong(wishes);
  const what = sought.length === 1 ? fit.responses[sought[0]].response.name : 'weighted sum';
  return {
    worthwhile: share >= LEAST_IMPROVEMENT,
    reason: `The next run is expected to improve on the best ${what} by ${percent(share)} of its range so far.`,
  };
}

function onUncertainty(fit: Fit, random: Random): Verdict {
  const rows = fit.modelling.rowsOf(spaceSample(fit, SAMPLE, random));
  const [worst] = fit.responses
    .map(({ belief, response, noise }) => {
      const { means, variances } = belief.at(rows);
      const sd = Math.sqrt(mean(variances));
      const spread = Math.hypot(standardDeviation(means), sd);
      return {
        response,
        sd,
        noise,
        spread,
        excess: sd / Math.max(SETTLED.noise * noise, SETTLED.spread * spread),
      };
    })
    .toSorted((a, b) => b.excess - a.excess);
  const { response, sd, noise, spread, excess } = worst;
  return {
    worthwhile: excess > 1,
    reason:
      `A typical prediction of ${response.name} is uncertain by ${percent(sd / spread)} of its spread over the space, ` +
      `which is ${Number((sd / noise).toPrecision(2))} times the noise of one measurement.`,
  };
}
