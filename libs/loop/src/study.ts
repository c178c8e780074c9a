import { type Candidate, type DefinitionInput, parse } from '#problems';
import { readDefinition } from './definition.js';
import { type Fit, fit, type FitCache } from './fit.js';
import type { Change, HistoryEntry } from './history.js';
import { Ledger } from './ledger.js';
import { observe } from './observe.js';
import { predict, readCandidates, score } from './predict.js';
import { propose } from './propose.js';
import { report } from './report.js';
import * as requests from './requests.js';
import type {
  ObservationReceipt,
  PosteriorReport,
  Predictions,
  Scores,
  Suggestions,
  Trial,
} from './results.js';
import { cancel, reserve, shortfall } from './trials.js';

/** A study held in memory. It gives the same answers as the service, with no database. */
export class Study {
  private readonly entries: HistoryEntry[];
  private readonly ledger: Ledger;
  private cache: FitCache | undefined;

  constructor(input: DefinitionInput) {
    const definition = readDefinition(input);
    this.entries = [{ type: 'created', definition }];
    this.ledger = new Ledger(definition);
  }

  /** Rebuilds a study from its `history`, or from the entries that the service lists. */
  static replay([first, ...rest]: readonly HistoryEntry[]): Study {
    if (first?.type !== 'created') throw new Error('A history must begin with its definition.');
    const study = new Study(first.definition);
    for (const entry of rest) study.commit({ entry, result: undefined });
    return study;
  }

  /** Plain JSON, and all that there is to save. */
  get history(): HistoryEntry[] {
    return structuredClone(this.entries);
  }

  suggest(options: Partial<requests.SuggestionRequest> = {}): Suggestions {
    const request = parse(requests.suggestionRequest, options);
    const proposal = propose(this.fit(), { ...request, count: shortfall(this.ledger, request) });
    return this.commit(reserve(this.ledger, request, proposal));
  }

  observe(observations: readonly requests.ObservationInput[]): ObservationReceipt {
    return this.commit(observe(this.ledger, parse(requests.observationRequest, { observations })));
  }

  cancel(trials: readonly number[]): Trial[] {
    return this.commit(cancel(this.ledger, trials));
  }

  posterior(): PosteriorReport {
    return report(this.fit());
  }

  predict(candidates: readonly Candidate[]): Predictions {
    const request = parse(requests.predictionRequest, { candidates });
    return predict(this.fit(), readCandidates(this.ledger.problem, request));
  }

  score(
    candidates: readonly Candidate[],
    options: Omit<requests.ScoreRequest, 'candidates'> = {},
  ): Scores {
    const request = parse(requests.scoreRequest, { ...options, candidates });
    return score(this.fit(), readCandidates(this.ledger.problem, request));
  }

  private fit(): Fit {
    const fitted = fit(this.ledger.snapshot(), this.cache);
    this.cache = fitted.cache;
    return fitted;
  }

  private commit<Result>({ entry, result }: Change<Result>): Result {
    if (entry) {
      // Copies, so that nothing the caller does to its input or its result can reach the history.
      const stored = structuredClone(entry);
      this.entries.push(stored);
      this.ledger.apply(stored);
    }
    return structuredClone(result);
  }
}
