// The questions that need numerics. A row problem answers each in one routine, from a fit; an advised
// problem breaks it into routines of its own.

import {
  type AdvisedProblem,
  InputError,
  perform,
  type Picture,
  type Problem,
  type Survey,
  type Work,
} from '#problems';
import { type Digest, digestOf, isDigested } from './digest.js';
import { type Fit, fit, type FitCache } from './fit.js';
import type { Snapshot } from './ledger.js';
import { predict, priced, score } from './predict.js';
import { propose, shortBatchWarnings } from './propose.js';
import { report } from './report/index.js';
import type { PredictionRequest, ScoreRequest, SuggestionRequest } from './requests.js';
import type { Comparison, PosteriorReport, Predictions, Scores } from './results.js';
import { namesTask } from './tasks.js';
import type { Proposal } from './trials.js';

interface Questions {
  propose: [SuggestionRequest, Proposal];
  report: [undefined, PosteriorReport];
  predict: [PredictionRequest, Predictions];
  score: [ScoreRequest, Scores];
  survey: [undefined, Survey];
  picture: [undefined, Picture];
  compare: [undefined, Comparison];
}

export type Question = keyof Questions;
export type RequestOf<Q extends Question> = Questions[Q][0];
export type AnswerTo<Q extends Question> = Questions[Q][1];

export interface Inquiry<Q extends Question> {
  readonly question: Q;
  readonly request: RequestOf<Q>;
  readonly snapshot: Snapshot;
  /** What an earlier reply gave to keep. Losing or damaging it costs only time. */
  readonly cache?: string;
}

export interface Reply<Q extends Question> {
  readonly answer: AnswerTo<Q>;
  /** Present if there is something new to keep. */
  readonly cache?: string;
}

const fromFit: { [Q in Question]?: (fit: Fit, request: RequestOf<Q>) => AnswerTo<Q> } = {
  propose,
  report,
  predict,
  score,
};

/** Undefined where the advisor has no such answer. */
const fromAdvisor: {
  [Q in Question]: (
    problem: AdvisedProblem,
    snapshot: Snapshot,
    request: RequestOf<Q>,
  ) => Work<AnswerTo<Q>> | undefined;
} = {
  *propose({ advisor, costOf, replicates: usual }, snapshot, { count, replicates = usual }) {
    const choices = count > 0 ? yield* advisor.choose(snapshot, count, replicates) : [];
    return {
      basedOn: snapshot.revision,
      wanted: count,
      choices: choices.map((choice) => ({
        ...choice,
        ...(costOf && priced(choice.informationGain, costOf(choice.candidate))),
      })),
      warnings: [
        ...advisor.warningsOn(snapshot),
        ...shortBatchWarnings(choices.length, count, replicates),
      ],
    };
  },
  *report({ advisor }, snapshot) {
    const { revision, observations } = snapshot;
    return {
      revision,
      coefficients: [],
      observationCount: observations.length,
      logEvidence: null,
      ...(yield* advisor.summary(snapshot)),
    };
  },
  *score({ advisor, costOf }, snapshot, { candidates, afterPending, joint }) {
    if (joint)
      throw InputError.at(
        ['joint'],
        `this ${snapshot.definition.kind} study scores candidates singly`,
      );
    const gains = yield* advisor.gains(
      afterPending ? snapshot : { ...snapshot, pending: [] },
      candidates,
    );
    return {
      revision: snapshot.revision,
      scores: gains.map((informationGain, i) => ({
        informationGain,
        ...(costOf && priced(informationGain, costOf(candidates[i]))),
      })),
      warnings: [],
    };
  },
  predict: ({ advisor }, snapshot, { candidates }) =>
    advisor.predict && stamped(snapshot, advisor.predict(snapshot, candidates)),
  survey: ({ advisor }, snapshot) => advisor.survey?.(snapshot),
  picture({ advisor }, snapshot) {
    if (advisor.picture && snapshot.observations.length === 0)
      throw InputError.at([], 'there is no image until something is measured');
    return advisor.picture?.(snapshot);
  },
  compare: ({ advisor }, snapshot) =>
    advisor.compare && stamped(snapshot, advisor.compare(snapshot)),
};

function* stamped<Answer>(
  { revision }: Snapshot,
  work: Work<Answer>,
): Work<Answer & { revision: number }> {
  return { revision, ...(yield* work) };
}

const LACKS: Partial<Record<Question, string>> = {
  predict: 'predicts an image, not single values; ask for its image',
  survey: 'has no pool of items',
  picture: 'has no image',
  compare: 'has no masks to compare',
};

export function* ask<Q extends Question>(problem: Problem, inquiry: Inquiry<Q>): Work<Reply<Q>> {
  const { question, request, snapshot } = inquiry;
  const work = 'advisor' in problem && fromAdvisor[question](problem, snapshot, request);
  if (work) return { answer: yield* work };
  if ('advisor' in problem || !fromFit[question])
    throw InputError.at([], `this ${snapshot.definition.kind} study ${LACKS[question]}`);
  yield { progress: { stage: 'Fitting', done: 0, total: 1 } };
  if (!isDigested(problem, snapshot) || namesTask(request))
    return yield* perform(answerFromFit<Q>, inquiry);

  const earlier = parseCache<Digest>(inquiry.cache);
  const digest = yield* digestOf(snapshot, earlier);
  // Only a request to avoid replicates needs to know each row that was measured.
  const { replicates } = (request ?? {}) as Partial<SuggestionRequest>;
  const observations = replicates === false ? snapshot.observations : [];
  const { answer } = yield* perform(answerFromFit<Q>, {
    question,
    request,
    snapshot: { ...snapshot, observations, digest },
  });
  return { answer, cache: digest === earlier ? undefined : JSON.stringify(digest) };
}

export function answerFromFit<Q extends Question>({
  question,
  request,
  snapshot,
  cache: text,
}: Inquiry<Q>): Reply<Q> {
  const cache = parseCache<FitCache>(text);
  const fitted = fit(snapshot, cache, namesTask(request));
  return {
    answer: fromFit[question]!(fitted, request),
    cache: fitted.cache === cache ? undefined : JSON.stringify(fitted.cache),
  };
}

function parseCache<Cache>(text: string | undefined): Cache | undefined {
  try {
    return text === undefined ? undefined : (JSON.parse(text) as Cache);
  } catch {
    return undefined;
  }
}
