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
import type { Picture, Survey } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from './call.js';
import { inLane } from './lanes.js';
import { logFailure } from './log.js';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { Database } from './storage/database.js';
import { CacheRecord } from './storage/entities.js';
import { isOrphan } from './storage/faults.js';
import { Workers } from './threads/workers.js';

/** The answers that need numerics. They are worked out on threads, outside any transaction. */
@Injectable()
export class QuestionsService {
  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  async posterior(name: string, call: Call = {}): Promise<PosteriorReport> {
    const study = await this.openStudies.open(name);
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
    await this.openStudies.refresh(study);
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
    const study = await this.openStudies.open(name);
    return inLane(study.asking, call, (timed) => this.ask(study, question, requestOf, timed));
  }
}
