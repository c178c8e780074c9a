import {
  type AnswerTo,
  ask,
  type Comparison,
  type Ledger,
  type PosteriorReport,
  type PredictionRequest,
  type Predictions,
  type Question,
  readCandidates,
  type RequestOf,
  type ScoreRequest,
  type Scores,
} from '#loop';
import { InputError, type Picture, type Survey } from '#problems';
import { Injectable } from '@nestjs/common';
import type { LimitFunction } from 'p-limit';
import type { Call } from './call.js';
import { ServiceError } from './errors.js';
import { logFailure } from './log.js';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { Database } from './storage/database.js';
import { CacheRecord } from './storage/entities.js';
import { isOrphan } from './storage/faults.js';
import { Workers } from './threads/workers.js';

/** Of one study's requests, in one process. */
const MOST_WAITING = 256;

/** The answers that need numerics. They are worked out on threads, outside any transaction. */
@Injectable()
export class QuestionsService {
  constructor(
    private readonly database: Database,
    private readonly studies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  async posterior(name: string, call: Call = {}): Promise<PosteriorReport> {
    const study = await this.studies.open(name);
    const { revision } = study.ledger;
    const kept = (): PosteriorReport | undefined =>
      study.report && study.report.revision >= revision ? study.report : undefined;
    return (
      kept() ??
      inLane(
        study.asking,
        call,
        async (timed) =>
          kept() ?? (study.report = await this.ask(study, 'report', () => undefined, timed)),
      )
    );
  }

  predict(name: string, request: PredictionRequest, call: Call = {}): Promise<Predictions> {
    return this.answer(name, 'predict', ({ problem }) => readCandidates(problem, request), call);
  }

  score(name: string, request: ScoreRequest, call: Call = {}): Promise<Scores> {
    return this.answer(name, 'score', ({ problem }) => readCandidates(problem, request), call);
  }

  image(name: string, call: Call = {}): Promise<Picture> {
    return this.answer(name, 'picture', () => undefined, call);
  }

  survey(name: string, call: Call = {}): Promise<Survey> {
    return this.answer(name, 'survey', () => undefined, call);
  }

  comparison(name: string, call: Call = {}): Promise<Comparison> {
    return this.answer(name, 'compare', () => undefined, call);
  }

  /** On the study as it now stands. */
  async ask<Q extends Question>(
    study: OpenStudy,
    question: Q,
    requestOf: (ledger: Ledger) => RequestOf<Q>,
    call: Call,
  ): Promise<AnswerTo<Q>> {
    const { ledger } = study;
    const studyId = study.record.id;
    // In this order, the cache is never ahead of the ledger.
    const stored = await this.database.read((manager) =>
      manager.findOneBy(CacheRecord, { studyId }),
    );
    await this.studies.refresh(study);
    const inquiry = {
      question,
      request: requestOf(ledger),
      snapshot: ledger.snapshot(),
      cache: stored?.cache,
    };
    const { answer, cache } = await this.workers.run(ask(ledger.problem, inquiry), call);
    if (cache) {
      await this.database
        .write((manager) => manager.upsert(CacheRecord, { studyId, cache }, ['studyId']))
        .catch((error: unknown) => isOrphan(error) || logFailure('Caching a posterior', error));
    }
    return answer;
  }

  private async answer<Q extends Question>(
    name: string,
    question: Q,
    requestOf: (ledger: Ledger) => RequestOf<Q>,
    call: Call,
  ): Promise<AnswerTo<Q>> {
    const study = await this.studies.open(name);
    return inLane(study.asking, call, (timed) => this.ask(study, question, requestOf, timed));
  }
}

/** Runs a computation when its turn comes. Its time budget counts from then. */
export async function inLane<Result>(
  lane: LimitFunction,
  call: Call,
  work: (call: Call) => Promise<Result>,
): Promise<Result> {
  if (lane.pendingCount >= MOST_WAITING)
    throw new ServiceError(
      429,
      `${MOST_WAITING} requests are already waiting for this study. Try again later.`,
    );
  const { timeBudget, signal } = call;
  return lane(async () => {
    signal?.throwIfAborted();
    if (timeBudget === undefined) return work(call);
    const control = new AbortController();
    const spent = InputError.at(
      ['Time-Budget'],
      `the computation was stopped after its ${timeBudget} seconds; allow it more`,
    );
    const timer = setTimeout(() => control.abort(spent), 1000 * timeBudget);
    const passOn = (): void => control.abort(signal!.reason);
    signal?.addEventListener('abort', passOn);
    try {
      return await work({ ...call, signal: control.signal });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', passOn);
    }
  });
}
