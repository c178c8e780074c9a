import type { ScanFile, ScanOptions } from '#formats';
import {
  addScan,
  type AnswerTo,
  ask,
  type Question,
  type RequestOf,
  type ScanReceipt,
  close,
  type ClosedStatus,
  correct,
  type Correction,
  type Observation,
  retract,
  revise,
  type Revision,
  type HistoryEntry,
  isStale,
  Ledger,
  observe,
  type ObservationInput,
  type ObservationReceipt,
  type ObservationRequest,
  type PosteriorReport,
  type PredictionRequest,
  type Predictions,
  readCandidates,
  readDefinition,
  readSuggestionRequest,
  remainderOf,
  reserve,
  type ScoreRequest,
  type Scores,
  type SuggestionRequest,
  type Suggestions,
  type Trial,
} from '#loop';
import { ConflictError, InputError, type Picture, quote } from '#problems';
import { Injectable, Logger } from '@nestjs/common';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { parseScan } from './parse-scan.js';
import { Store } from './store.js';
import type { StudyView } from './views.js';
import { Workers } from './workers.js';

/** The design loop on stored studies. The server and the command both call it. */
@Injectable()
export class StudiesService {
  private readonly logger = new Logger(StudiesService.name);

  constructor(
    private readonly store: Store,
    private readonly studies: OpenStudies,
    private readonly workers: Workers,
  ) {}

  /** The study and its first observations are stored together, or not at all. */
  async create(input: unknown, observations: ObservationInput[] = []): Promise<StudyView> {
    const definition = readDefinition(input);
    const { entry } = observe(new Ledger(definition), { observations });
    const entries: HistoryEntry[] = [{ type: 'created', definition }, ...(entry ? [entry] : [])];
    if (!(await this.store.create(definition.name, definition.kind, entries))) {
      throw ConflictError.at(['name'], `a study named ${quote(definition.name)} already exists`);
    }
    return this.get(definition.name);
  }

  async get(name: string): Promise<StudyView> {
    const { record, ledger } = await this.studies.open(name);
    return {
      name: record.name,
      kind: record.kind,
      revision: ledger.revision,
      createdAt: record.createdAt,
      definition: ledger.definition,
      observationCount: ledger.observations.filter(({ retracted }) => !retracted).length,
      scanCount: ledger.scans.length,
      pendingCount: ledger.pending().length,
    };
  }

  /** Computes outside any transaction, and reserves the trials only if no others were meanwhile. */
  async suggest(name: string, input: SuggestionRequest): Promise<Suggestions> {
    const study = await this.studies.open(name);
    const request = readSuggestionRequest(study.ledger, input);
    return study.suggesting(async () => {
      for (;;) {
        await this.studies.catchUp(study);
        const proposal = await this.ask(study, 'propose', remainderOf(study.ledger, request));
        const suggestions = await this.studies.change(study, (ledger) =>
          isStale(ledger, proposal, request)
            ? { result: undefined }
            : reserve(ledger, request, proposal),
        );
        if (suggestions) return suggestions;
      }
    });
  }

  async observe(name: string, request: ObservationRequest): Promise<ObservationReceipt> {
    return this.studies.change(await this.studies.open(name), (ledger) => observe(ledger, request));
  }

  async addScan(name: string, file: ScanFile, options: ScanOptions): Promise<ScanReceipt> {
    const study = await this.studies.open(name);
    const parsed = await this.workers.perform(parseScan, { file, options });
    if ('refusal' in parsed) throw InputError.at([], parsed.refusal);
    const receipt = await this.studies.change(study, (ledger) => addScan(ledger, parsed.scan));
    return { ...receipt, warnings: [...parsed.notices, ...receipt.warnings] };
  }

  async image(name: string): Promise<Picture> {
    return this.ask(await this.studies.open(name), 'picture', undefined);
  }

  async close(name: string, trials: readonly number[], status: ClosedStatus): Promise<Trial[]> {
    return this.studies.change(await this.studies.open(name), (ledger) =>
      close(ledger, trials, status),
    );
  }

  async correct(name: string, id: number, correction: Correction): Promise<Observation> {
    return this.studies.change(await this.studies.open(name), (ledger) =>
      correct(ledger, id, correction),
    );
  }

  async retract(name: string, id: number, reason?: string): Promise<Observation> {
    return this.studies.change(await this.studies.open(name), (ledger) =>
      retract(ledger, id, reason),
    );
  }

  async revise(name: string, revision: Revision): Promise<StudyView> {
    await this.studies.change(await this.studies.open(name), (ledger) => revise(ledger, revision));
    return this.get(name);
  }

  async posterior(name: string): Promise<PosteriorReport> {
    return this.ask(await this.studies.open(name), 'report', undefined);
  }

  async predict(name: string, request: PredictionRequest): Promise<Predictions> {
    const study = await this.studies.open(name);
    return this.ask(study, 'predict', readCandidates(study.ledger.problem, request));
  }

  async score(name: string, request: ScoreRequest): Promise<Scores> {
    const study = await this.studies.open(name);
    return this.ask(study, 'score', readCandidates(study.ledger.problem, request));
  }

  private async ask<Q extends Question>(
    { record, ledger }: OpenStudy,
    question: Q,
    request: RequestOf<Q>,
  ): Promise<AnswerTo<Q>> {
    const snapshot = ledger.snapshot();
    const stored = await this.store.readCache(record.id);
    const { answer, cache } = await this.workers.run(
      ask(ledger.problem, { question, request, snapshot, cache: stored }),
    );
    if (cache) {
      await this.store
        .writeCache(record.id, cache)
        .catch((error: Error) =>
          this.logger.warn(`The posterior of ${record.name} was not cached: ${error.message}`),
        );
    }
    return answer;
  }
}
