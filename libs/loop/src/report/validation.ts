// Each result beside what all the others predict for it.

import { mean, Random, rootMeanSquare, standardDeviation, reachOf } from '#numerics';
import {
  anyDiffer,
  type Gaussian,
  type HeldOut,
  type Latent,
  latentOf,
  type Surrogate,
} from '#problems';
import type { Fit, ObservedRun, ResponseFit } from '../fit.js';
import type { ResponseReport } from '../results.js';
import { thinned } from '../thinned.js';

/** The chance of any false alarm in a study whose model holds. */
const FALSE_ALARM = 0.01;
/** In standard deviations. A gross slip inflates the noise, and so hides itself down to about this. */
const SUSPICIOUS = 2;
const MOST_SURPRISES = 5;
const MOST_LISTED = 500;
/** Among more results than this, one slip hardly moves the learned scales, and refitting is slow. */
const MOST_TO_REFIT = 600;

type Surprise = NonNullable<ResponseReport['surprises']>[number];

interface Suspect {
  readonly run: ObservedRun;
  readonly link: Surrogate['link'];
  readonly expected: Gaussian;
  readonly miss: number;
}

/** In standard deviations. A threshold is missed only if the prediction lies on its other side. */
function missOf({ value, side }: Latent, expected: Gaussian): number {
  const miss = (value - expected.mean) / Math.sqrt(expected.variance);
  return side ? Math.max(side * miss, 0) : Math.abs(miss);
}

export function leaveOneOut(
  fitted: ResponseFit,
  heldOut: readonly HeldOut[],
): ResponseReport['leaveOneOut'] {
  const { response, link, runs } = fitted;
  const pairs = runs.map((run, i) => ({
    latent: latentOf(response, link, run),
    ...heldOut[i].apart,
  }));
  const predictions = thinned([...runs.keys()], MOST_LISTED).map((i) =>
    besideExpected(fitted, { run: runs[i], link, expected: pairs[i] }),
  );
  if (response.type === 'binary')
    return {
      accuracy: mean(pairs.map((pair) => Number(missOf(pair.latent, pair) === 0))),
      predictions,
    };
  const exact = pairs.filter(({ latent }) => !latent.side);
  const spread = standardDeviation(exact.map(({ latent }) => latent.value));
  if (spread === 0) return undefined;
  const error = rootMeanSquare(exact.map((pair) => pair.latent.value - pair.mean));
  return {
    rmse: link.unit * error,
    explained: 1 - (error / spread) ** 2,
    coverage: mean(
      pairs.map((pair) =>
        Number(missOf(pair.latent, pair) <= reachOf(fitted.freedom(pair.variance))),
      ),
    ),
    predictions,
  };
}

function besideExpected(
  fitted: ResponseFit,
  { run, link, expected }: Omit<Suspect, 'miss'>,
): Surprise {
  // A new yes or no is a threshold on a measurement with unit noise. Its interval is that of its probability.
  const isBinary = fitted.response.type === 'binary';
  const variance = isBinary ? Math.max(expected.variance - 1, 0) : expected.variance;
  const margin = reachOf(fitted.freedom(variance)) * Math.sqrt(variance);
  return {
    observation: run.id,
    value: Number(run.value),
    expected: isBinary ? link.moments(expected.mean, variance).mean : link.toUser(expected.mean),
    interval: [link.toUser(expected.mean - margin), link.toUser(expected.mean + margin)],
  };
}

/**
 * The worst result is judged by a fit that never saw it, and if it is surprising, so is the worst of the
 * rest. That way a slip neither hides itself nor casts suspicion on its neighbours.
 */
export function surprisesOf(
  { modelling, snapshot }: Fit,
  fitted: ResponseFit,
  all: readonly HeldOut[],
): Surprise[] {
  const { response } = fitted;
  if (response.type === 'binary') return [];
  // The scales that are learned take up about half of the degrees of freedom.
  const limit = reachOf(fitted.runs.length / 2, FALSE_ALARM / (2 * fitted.runs.length));
  const ranked = (
    { link }: Surrogate,
    runs: readonly ObservedRun[],
    heldOut: readonly Gaussian[],
  ): Suspect[] =>
    runs
      .map((run, i) => ({
        run,
        link,
        expected: heldOut[i],
        miss: missOf(latentOf(response, link, run), heldOut[i]),
      }))
      .toSorted((a, b) => b.miss - a.miss);
  const described = (suspect: Suspect): Surprise => besideExpected(fitted, suspect);

  let suspects = ranked(fitted, fitted.runs, all);
  if (suspects.length > MOST_TO_REFIT)
    return suspects
      .slice(0, MOST_SURPRISES)
      .filter(({ miss }) => miss > limit)
      .map(described);
  const surprises: Surprise[] = [];
  while (
    surprises.length < MOST_SURPRISES &&
    suspects.length > 3 &&
    suspects[0].miss > SUSPICIOUS
  ) {
    const [{ run }, ...others] = suspects;
    const rest = others.map((other) => other.run);
    if (!anyDiffer(rest)) break;
    const state = modelling.learn(response, rest, {
      random: new Random(snapshot.definition.seed, 'surprise'),
    });
    const without = modelling.surrogate(response, rest, state);
    const [verdict] = ranked(without, [run], [without.expect(run)]);
    if (verdict.miss <= limit) break;
    surprises.push(described(verdict));
    suspects = ranked(without, rest, without.heldOut());
  }
  return surprises;
}
