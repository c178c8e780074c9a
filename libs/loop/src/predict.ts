import { GainTable, informationGain } from '#design';
import type { Matrix } from '#numerics';
import {
  type Candidate,
  InputError,
  type Problem,
  readCandidate,
  readEach,
  type RowProblem,
} from '#problems';
import { afterPending, type Fit } from './fit.js';
import { intervalReach } from './learned-noise.js';
import { LARGEST_BATCH, type PredictionRequest, type ScoreRequest } from './requests.js';
import type { Predictions, Scores } from './results.js';

const CELLS_AT_ONCE = 1_000_000;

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
      readCandidate(problem, candidate),
    ),
  };
}

export function predict(fit: Fit, { candidates }: PredictionRequest): Predictions {
  const { posterior, offset } = fit;
  const predictions = inChunks(fit.problem, candidates, (rows) => {
    const means = rows.times(posterior.mean);
    return Array.from(posterior.rowVariances(rows), (variance, i) => {
      const mean = offset + means[i];
      const margin = intervalReach(fit, variance) * Math.sqrt(variance + posterior.noise ** 2);
      return { mean, sd: Math.sqrt(variance), interval: [mean - margin, mean + margin] };
    });
  });
  return { revision: fit.snapshot.revision, predictions, warnings: [...fit.warnings] };
}

export function score(fit: Fit, request: ScoreRequest): Scores {
  const { problem } = fit;
  const posterior = request.afterPending ? afterPending(fit) : fit.posterior;
  return {
    revision: fit.snapshot.revision,
    scores: inChunks(problem, request.candidates, (rows) =>
      Array.from(new GainTable(posterior, { rows, rowsEach: 1 }).gains(), (gain) => ({
        informationGain: gain,
      })),
    ),
    ...(request.joint && {
      jointInformationGain: informationGain(posterior, problem.rowsOf(request.candidates)),
    }),
    warnings: [...fit.warnings],
  };
}

/** Keeps memory bounded, however many candidates there are. */
function inChunks<Result>(
  problem: RowProblem,
  candidates: readonly Candidate[],
  work: (rows: Matrix) => Result[],
): Result[] {
  const size = Math.ceil(CELLS_AT_ONCE / problem.dimension);
  return Array.from({ length: Math.ceil(candidates.length / size) }, (_, chunk) =>
    work(problem.rowsOf(candidates.slice(chunk * size, (chunk + 1) * size))),
  ).flat();
}
