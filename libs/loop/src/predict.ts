import { gainOf } from '#design';
import { type Matrix, sum, reachOf } from '#numerics';
import {
  type Candidate,
  chunksOf,
  InputError,
  type Problem,
  readCandidate,
  readEach,
  UNNAMED,
} from '#problems';
import { type Fit, outlooksOf, type ResponseFit, warningsOf } from './fit.js';
import { roomFor } from './goals.js';
import { LARGEST_BATCH, type PredictionRequest, type ScoreRequest } from './requests.js';
import type { Prediction, Predictions, Scores } from './results.js';

/** Of the longest shortlist. */
const CHUNK_SHARE = 1 / 16;

/** The request, with its candidates checked and in canonical form. */
export function readCandidates<Request extends ScoreRequest>(
  problem: Problem,
  request: Request,
): Request {
  if (request.joint && request.candidates.length > LARGEST_BATCH) {
    throw InputError.at(['candidates'], `a joint score takes at most ${LARGEST_BATCH} candidates`);
  }
  return {
    ...request,
    candidates: readEach('candidates', request.candidates, (candidate) =>
      problem.readNew && candidate.row && Object.keys(candidate).length === 1
        ? problem.readNew(candidate.row)
        : readCandidate(problem, candidate),
    ),
  };
}

export function predict(fit: Fit, { candidates }: PredictionRequest): Predictions {
  const { responses } = fit;
  const predictions = inChunks(fit, candidates, (rows): Prediction[] => {
    const each = responses.map((fitted) => predictResponse(fit, fitted, rows));
    if (responses.length === 1) return each[0];
    return each[0].map((first, i) => ({
      ...first,
      responses: Object.fromEntries(
        responses.flatMap((fitted, k) =>
          isUntold(fit, fitted) ? [] : [[fitted.response.name, each[k][i]]],
        ),
      ),
    }));
  });
  return { revision: fit.snapshot.revision, predictions, warnings: warningsOf(fit) };
}

/** A response without results, beside one that has some. Its prior mean of 0 would read as a finding. */
export function isUntold({ snapshot }: Fit, { runs }: ResponseFit): boolean {
  return runs.length === 0 && snapshot.observations.length > 0;
}

function predictResponse({ modelling }: Fit, fitted: ResponseFit, rows: Matrix): Prediction[] {
  const { belief, link, response } = fitted;
  const { means, variances } = belief.at(rows);
  return Array.from(means, (mean, i) => {
    // A new yes or no could be either, so the interval is that of its probability.
    const scatter =
      response.type === 'binary' ? 0 : fitted.scatter(modelling.taskOf?.(rows.row(i)) ?? UNNAMED);
    const margin = reachOf(fitted.freedom(variances[i])) * Math.sqrt(variances[i] + scatter);
    return {
      ...link.moments(mean, variances[i]),
      interval: [link.toUser(mean - margin), link.toUser(mean + margin)],
    };
  });
}

export function score(fit: Fit, { candidates, afterPending = false, joint }: ScoreRequest): Scores {
  const { costOf } = fit.problem;
  const outlooks = outlooksOf(fit, afterPending);
  const gains = inChunks(fit, candidates, (rows) => {
    const watches = outlooks.map((outlook) => outlook.watch(rows));
    return Array.from({ length: rows.rows }, (_, i) =>
      sum(watches.map((watch) => gainOf(watch.variances()[i], watch.projection.noises[i]))),
    );
  });
  const all = joint && fit.modelling.rowsOf(candidates);
  return {
    revision: fit.snapshot.revision,
    scores: gains.map((informationGain, i) => ({
      informationGain,
      ...(costOf && priced(informationGain, costOf(candidates[i]))),
    })),
    ...(all && { jointInformationGain: sum(outlooks.flatMap((outlook) => outlook.plan(all))) }),
    warnings: warningsOf(fit),
  };
}

export function priced(gain: number, cost: number): { cost: number; gainPerCost: number } {
  return { cost, gainPerCost: gain / cost };
}

/** Keeps memory bounded, however many candidates there are. */
function inChunks<Result>(
  fit: Fit,
  candidates: readonly Candidate[],
  work: (rows: Matrix) => Result[],
): Result[] {
  const size = Math.ceil(CHUNK_SHARE * roomFor(fit));
  return chunksOf(candidates.length, size).flatMap((range) =>
    work(fit.modelling.rowsOf(candidates.slice(...range))),
  );
}
