import {
  type Definition,
  type Evidence,
  keyOf,
  type kspace,
  type Problem,
  problemOf,
} from '#problems';
import type { HistoryEntry } from './history.js';
import type { Observation, Trial, TrialStatus } from './results.js';

/** All that inference and design need to know, as plain data that can cross to another thread. */
export interface Snapshot extends Evidence {
  readonly definition: Definition;
  readonly revision: number;
  readonly observations: readonly Observation[];
}

/** A study's present state: its history, replayed. Trials and observations are numbered from 1. */
export class Ledger {
  readonly problem: Problem;
  readonly trials: Trial[] = [];
  readonly observations: Observation[] = [];
  readonly scans: kspace.StoredScan[] = [];
  /** The history's first entry is the definition. */
  revision = 1;
  /** The revision at which trials were last reserved. */
  lastSuggested = 0;
  private readonly pendingKeys = new Map<number, string>();
  private readonly resultOfTrial = new Map<number, Observation>();

  constructor(readonly definition: Definition) {
    this.problem = problemOf(definition);
  }

  apply(entry: HistoryEntry): void {
    this.revision++;
    switch (entry.type) {
      case 'suggested':
        this.lastSuggested = this.revision;
        for (const trial of entry.trials) {
          this.trials.push({ ...trial, status: 'pending' });
          this.pendingKeys.set(trial.id, keyOf(trial));
        }
        break;
      case 'observed':
        this.record(
          entry.observations.map((observation) => ({ ...observation, revision: this.revision })),
        );
        break;
      case 'scanned':
        this.scans.push(entry.scan);
        break;
      case 'cancelled':
        for (const id of entry.trials) this.close(id, 'cancelled');
        break;
      case 'created':
        throw new Error('A history can hold only one definition.');
    }
  }

  trial(id: number): Trial | undefined {
    return this.trials[id - 1];
  }

  pending(): Trial[] {
    return [...this.pendingKeys.keys()].map((id) => this.trials[id - 1]);
  }

  /** The observation that named this trial, if one has. */
  resultOf(trial: number): Observation | undefined {
    return this.resultOfTrial.get(trial);
  }

  snapshot(): Snapshot {
    const { definition, revision } = this;
    return {
      definition,
      revision,
      observations: [...this.observations],
      pending: this.pending(),
      scans: [...this.scans],
    };
  }

  private record(observations: readonly Observation[]): void {
    for (const observation of observations) {
      this.observations.push(observation);
      if (observation.trial === undefined) continue;
      this.resultOfTrial.set(observation.trial, observation);
      this.close(observation.trial, 'completed');
    }
    // A result that names no trial still completes a pending one with exactly its candidate.
    for (const observation of observations) {
      if (observation.trial !== undefined || this.pendingKeys.size === 0) continue;
      const key = keyOf(observation);
      const match = [...this.pendingKeys].find(([, pendingKey]) => pendingKey === key);
      if (match) this.close(match[0], 'completed');
    }
  }

  private close(id: number, status: TrialStatus): void {
    this.trials[id - 1] = { ...this.trials[id - 1], status };
    this.pendingKeys.delete(id);
  }
}
