import {
  type Candidate,
  type DefinitionInput,
  type kspace,
  parse,
  type Picture,
  type pool,
  runHere,
  type Survey,
} from '#problems';
import { correct, retract, revise } from './amend.js';
import { audited } from './audit.js';
import { borrow } from './borrow.js';
import { readDefinition } from './definition.js';
import type { Change, HistoryEntry } from './history.js';
import { addItems, itemsFor } from './items.js';
import { Ledger } from './ledger.js';
import { compareOnStudy, type StudyEngineComparison } from './models/index.js';
import { observe } from './observe.js';
import { readCandidates } from './predict.js';
import { progressOf } from './progress.js';
import { type AnswerTo, ask, type Question, type RequestOf } from './questions.js';
import * as requests from './requests.js';
import type {
  BorrowingReceipt,
  Comparison,
  ItemReceipt,
  Observation,
  ObservationReceipt,
  PosteriorReport,
  Predictions,
  ScanReceipt,
  Scores,
  StudyProgress,
  Suggestions,
  Trial,
} from './results.js';
import { addScan } from './scans.js';
import { close, readSuggestionRequest, remainderOf, reserve } from './trials.js';

/**
 * A study held in memory. It gives the same answers as the service, with no database. It takes and gives copies, so that
 * nothing the caller does to an input or an answer can reach the history.
 */
export class Study {
  private entries: HistoryEntry[];
  private ledger: Ledger;
  private cache: string | undefined;

  constructor(input: DefinitionInput) {
    const definition = structuredClone(readDefinition(input));
    this.entries = [{ type: 'created', definition }];
    this.ledger = new Ledger(definition);
  }

  /** Rebuilds a study from its `history`, or from the entries that the service lists. A damaged one is an InputError. */
  static replay(history: readonly HistoryEntry[]): Study {
    const { ledger, entries } = audited(structuredClone(history));
    const study = new Study(ledger.definition);
    study.ledger = ledger;
    study.entries = entries;
    return study;
  }

  /** Plain JSON, and all that there is to save. */
  get history(): HistoryEntry[] {
    return structuredClone(this.entries);
  }

  suggest(options: Partial<requests.SuggestionRequest> = {}): Suggestions {
    const request = readSuggestionRequest(this.ledger, parse(requests.suggestionRequest, options));
    const proposal = this.ask('propose', remainderOf(this.ledger, request));
    return this.commit(reserve(this.ledger, request, proposal));
  }

  observe(
    observations: readonly requests.ObservationInput[],
    options: { reconcile?: boolean } = {},
  ): ObservationReceipt {
    return this.commit(
      observe(this.ledger, parse(requests.observationRequest, { ...options, observations })),
    );
  }

  /** Copies the results of other studies, as tasks that this one learns from and does not measure. */
  borrow(...others: readonly Study[]): BorrowingReceipt {
    return this.commit(
      borrow(
        this.ledger,
        others.map(({ ledger }) => ledger.snapshot()),
      ),
    );
  }

  /** Adds items to a pool. */
  addItems(items: readonly pool.ItemInput[]): ItemReceipt {
    const { entries, result } = addItems(
      this.ledger,
      itemsFor(this.ledger, parse(requests.itemRequest, { items }).items),
    );
    for (const entry of entries) this.append(entry);
    return result;
  }

  /** A pool's predictions for all its items. */
  survey(): Survey {
    return this.ask('survey', undefined);
  }

  /** Adds a fully sampled reference scan to a k-space study. */
  addScan(scan: kspace.Scan, { heldOut }: { heldOut?: boolean } = {}): ScanReceipt {
    return this.commit(addScan(this.ledger, scan, heldOut ? { heldOut } : {}));
  }

  /** A k-space study's measured and pending lines, judged on its scans beside the standard masks. */
  compare(): Comparison {
    return this.ask('compare', undefined);
  }

  /** The image of a k-space study, or of a linear one that declares an image. */
  image(): Picture {
    return this.ask('picture', undefined);
  }

  /** Ends trials that have no result. */
  cancel(trials: readonly number[], status: requests.ClosedStatus = 'cancelled'): Trial[] {
    return this.commit(close(this.ledger, trials, parse(requests.closedStatus, status)));
  }

  correct(observation: number, correction: requests.Correction): Observation {
    return this.commit(correct(this.ledger, observation, parse(requests.correction, correction)));
  }

  retract(observation: number, reason?: string): Observation {
    return this.commit(
      retract(this.ledger, observation, parse(requests.retraction, { reason }).reason),
    );
  }

  /** Changes the parts of the definition that its kind allows, such as the goal, a factor's range or the engine. */
  revise(revision: requests.Revision): void {
    this.commit(revise(this.ledger, parse(requests.revision, revision)));
  }

  /** Cross-validates the engines that could drive it. `revise({ engine })` switches to one. */
  compareEngines(): StudyEngineComparison {
    return runHere(compareOnStudy(this.ledger.snapshot()));
  }

  posterior(): PosteriorReport {
    return this.ask('report', undefined);
  }

  progress(): StudyProgress {
    return structuredClone(progressOf(this.ledger));
  }

  predict(candidates: readonly Candidate[]): Predictions {
    const request = parse(requests.predictionRequest, { candidates });
    return this.ask('predict', readCandidates(this.ledger.problem, request));
  }

  score(
    candidates: readonly Candidate[],
    options: Omit<requests.ScoreRequest, 'candidates'> = {},
  ): Scores {
    const request = parse(requests.scoreRequest, { ...options, candidates });
    return this.ask('score', readCandidates(this.ledger.problem, request));
  }

  private ask<Q extends Question>(question: Q, request: RequestOf<Q>): AnswerTo<Q> {
    const { ledger } = this;
    const { answer, cache } = runHere(
      ask(ledger.problem, { question, request, snapshot: ledger.snapshot(), cache: this.cache }),
    );
    this.cache = cache ?? this.cache;
    return structuredClone(answer);
  }

  private commit<Result>({ entry, result }: Change<Result>): Result {
    if (entry) this.append(structuredClone(entry));
    return structuredClone(result);
  }

  private append(entry: HistoryEntry): void {
    this.entries.push(entry);
    this.ledger.apply(entry);
  }
}
