import {
  type Candidate,
  type Definition,
  type Evidence,
  keyOf,
  type kspace,
  type pool,
  type Problem,
  problemOf,
  type Result,
} from '#problems';
import type { Digest } from './digest.js';
import type { HistoryEntry } from './history.js';
import type { Observation, StudyProgress, StudyState, Trial, TrialStatus } from './results.js';
import { knownTasks } from './tasks.js';

/** All that inference and design need to know, as plain data that can cross to another thread. */
export interface Snapshot extends Evidence {
  readonly definition: Definition;
  readonly revision: number;
  /** The revision at which the definition or an earlier observation last changed. */
  readonly lastAmended: number;
  /** Without the retracted ones. */
  readonly observations: readonly Observation[];
  /** If given, it is fitted in place of the observations, which may then be left out. */
  readonly digest?: Digest;
}

/** The same observation, with another candidate and result. */
export function withStatement(
  { sd: _sd, censored: _censored, blocks: _blocks, ...observation }: Observation,
  statement: Candidate & Result,
): Observation {
  return { ...observation, ...statement };
}

/** A study's present state: its history, replayed. Trials and observations are numbered from 1. */
export class Ledger {
  problem: Problem;
  readonly trials: Trial[] = [];
  readonly observations: Observation[] = [];
  readonly scans: kspace.StoredScan[] = [];
  readonly batches: StudyProgress['batches'] = [];
  /** The history's first entry is the definition. */
  revision = 1;
  /** The revision at which trials were last reserved. */
  lastSuggested = 0;
  lastAmended = 0;
  lastRevised = 0;
  state: StudyState = 'active';
  retractedCount = 0;
  /** Without the retracted ones. */
  borrowedCount = 0;
  private standingOnes: Observation[] | undefined = [];
  private readonly listings: pool.ItemBatch[] = [];
  private readonly infeasibleIds = new Set<number>();
  private readonly superseded = new Map<number, Observation[]>();
  private readonly pendingKeys = new Map<number, string>();
  private readonly pendingByKey = new Map<string, Set<number>>();
  private readonly resultOfTrial = new Map<number, Observation>();

  constructor(public definition: Definition) {
    this.problem = problemOf(definition);
  }

  apply(entry: HistoryEntry): void {
    this.revision++;
    switch (entry.type) {
      case 'suggested':
        this.open(entry.trials);
        break;
      case 'observed':
        for (const corrected of entry.corrections ?? []) this.restate(corrected.id, corrected);
        // Spread would give each copy a shape of its own in V8, and reading them would be five times slower.
        this.record(
          entry.observations.map((observation) =>
            Object.assign({}, observation, { revision: this.revision }),
          ),
        );
        break;
      case 'listed':
        this.listings.push(entry.items);
        this.problem = this.problem.items!.with(entry.items);
        break;
      case 'scanned':
        this.scans.push(entry.scan);
        break;
      case 'closed':
        for (const id of entry.trials) this.close(id, entry.status);
        break;
      case 'corrected': {
        const { type: _, observation, reason: _reason, ...corrected } = entry;
        this.superseded.set(observation, [
          ...this.earlierForms(observation),
          this.observations[observation - 1],
        ]);
        this.restate(observation, corrected);
        break;
      }
      case 'retracted': {
        this.retractedCount++;
        const { trial, borrowed } = this.amend({
          ...this.observations[entry.observation - 1],
          retracted: true,
        });
        if (borrowed) this.borrowedCount--;
        if (trial === undefined) break;
        this.resultOfTrial.delete(trial);
        this.close(trial, 'failed');
        break;
      }
      case 'revised':
        this.definition = entry.definition;
        this.problem = this.problemUnder(entry.definition);
        this.lastAmended = this.lastRevised = this.revision;
        break;
      case 'marked':
        this.state = entry.state;
        break;
      case 'created':
        throw new Error('A history can hold only one creation.');
    }
  }

  /** With the items that have been added. */
  problemUnder(definition: Definition): Problem {
    return this.listings.reduce(
      (problem, batch) => problem.items!.with(batch),
      problemOf(definition),
    );
  }

  /** The named ones of its definition, its results and its pending trials. */
  tasks(): string[] {
    if ('advisor' in this.problem) return [];
    return knownTasks(this.problem, {
      observations: this.standing(),
      pending: this.pending(),
    }).filter(Boolean);
  }

  trial(id: number): Trial | undefined {
    return this.trials[id - 1];
  }

  pending(): Trial[] {
    return [...this.pendingKeys.keys()].map((id) => this.trials[id - 1]);
  }

  infeasible(): Trial[] {
    return [...this.infeasibleIds].toSorted((a, b) => a - b).map((id) => this.trials[id - 1]);
  }

  /** The observations that are not retracted. */
  standing(): readonly Observation[] {
    return (this.standingOnes ??= this.observations.filter(({ retracted }) => !retracted));
  }

  /** The observation that named this trial, if one has. */
  resultOf(trial: number): Observation | undefined {
    return this.resultOfTrial.get(trial);
  }

  /** What an observation was before each explicit correction. An old sheet still says that. */
  earlierForms(id: number): readonly Observation[] {
    return this.superseded.get(id) ?? [];
  }

  snapshot(): Snapshot {
    const { definition, revision, lastAmended } = this;
    return {
      definition,
      revision,
      lastAmended,
      observations: this.standing().slice(),
      infeasible: this.infeasible(),
      pending: this.pending(),
      scans: [...this.scans],
    };
  }

  private open(trials: readonly Omit<Trial, 'status'>[]): void {
    this.lastSuggested = this.revision;
    for (const trial of trials) {
      this.trials.push({ ...trial, status: 'pending' });
      const key = keyOf(trial);
      this.pendingKeys.set(trial.id, key);
      this.pendingByKey.set(key, (this.pendingByKey.get(key) ?? new Set<number>()).add(trial.id));
    }
    const first = trials.find(({ control }) => !control);
    const observationCount = this.observations.length - this.retractedCount - this.borrowedCount;
    if (first) this.batches.push({ observationCount, informationGain: first.informationGain });
  }

  private record(observations: readonly Observation[]): void {
    for (const observation of observations) {
      this.observations.push(observation);
      this.standingOnes?.push(observation);
      if (observation.borrowed) this.borrowedCount++;
      if (observation.trial === undefined) continue;
      this.resultOfTrial.set(observation.trial, observation);
      this.close(observation.trial, 'completed');
    }
    // A result that names no trial still completes a pending one with exactly its candidate.
    for (const observation of observations) {
      if (observation.trial !== undefined || this.pendingKeys.size === 0) continue;
      const [oldest] = this.pendingByKey.get(keyOf(observation)) ?? [];
      if (oldest) this.close(oldest, 'completed');
    }
  }

  private restate(id: number, statement: Candidate & Result): void {
    this.amend(withStatement(this.observations[id - 1], statement));
  }

  private amend(amended: Observation): Observation {
    this.observations[amended.id - 1] = amended;
    this.standingOnes = undefined;
    if (amended.trial !== undefined) this.resultOfTrial.set(amended.trial, amended);
    this.lastAmended = this.revision;
    return amended;
  }

  private close(id: number, status: TrialStatus): void {
    this.trials[id - 1] = { ...this.trials[id - 1], status };
    const key = this.pendingKeys.get(id) ?? '';
    const twins = this.pendingByKey.get(key);
    if (twins?.delete(id) && twins.size === 0) this.pendingByKey.delete(key);
    this.pendingKeys.delete(id);
    if (status === 'infeasible') this.infeasibleIds.add(id);
    else this.infeasibleIds.delete(id);
  }
}
