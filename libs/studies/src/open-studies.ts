import { type Change, type HistoryEntry, Ledger } from '#loop';
import { NotFoundError, quote } from '#problems';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import type { HistoryRecord, StudyRecord } from './entities.js';
import { Store } from './store.js';

const KEPT_IN_MEMORY = 64;

export interface OpenStudy {
  readonly record: StudyRecord;
  readonly ledger: Ledger;
  /** Suggestions take turns, since each must see the trials of the one before. */
  readonly suggesting: LimitFunction;
  readonly writing: LimitFunction;
}

/** A change of several entries, which are stored together or not at all. */
export interface Changes<Result> {
  readonly entries: readonly HistoryEntry[];
  readonly result: Result;
}

/** Recently used studies, replayed in memory. Each use first catches up with other writers. */
@Injectable()
export class OpenStudies {
  private readonly studies = new LRUCache<number, OpenStudy>({ max: KEPT_IN_MEMORY });

  constructor(private readonly store: Store) {}

  async open(name: string): Promise<OpenStudy> {
    const record = await this.store.find(name.normalize());
    if (!record) throw NotFoundError.at(['name'], `there is no study named ${quote(name)}`);
    if (!this.studies.has(record.id)) {
      const [first] = await this.store.entries(record.id, 0, 1);
      // Another request may have opened it meanwhile.
      if (!this.studies.has(record.id)) this.studies.set(record.id, opened(record, first));
    }
    const study = this.studies.get(record.id)!;
    await this.catchUp(study);
    return study;
  }

  /** Stores what `decide` makes of the latest state, and asks again if another process writes first. */
  change<Result>(study: OpenStudy, decide: (ledger: Ledger) => Change<Result>): Promise<Result> {
    return this.changeAll(study, (ledger) => {
      const { entry, result } = decide(ledger);
      return { entries: entry ? [entry] : [], result };
    });
  }

  changeAll<Result>(
    study: OpenStudy,
    decide: (ledger: Ledger) => Changes<Result>,
  ): Promise<Result> {
    return study.writing(async () => {
      for (;;) {
        await this.catchUp(study);
        const revision = study.ledger.revision + 1;
        const { entries, result } = decide(study.ledger);
        if (entries.length === 0 || (await this.store.append(study.record.id, revision, entries)))
          return result;
      }
    });
  }

  async catchUp({ record, ledger }: OpenStudy): Promise<void> {
    for (const { revision, entry } of await this.store.entries(record.id, ledger.revision)) {
      if (revision > ledger.revision) ledger.apply(entry);
    }
  }
}

function opened(record: StudyRecord, { entry }: HistoryRecord): OpenStudy {
  if (entry.type !== 'created') throw new Error(`The history of ${record.name} has no definition.`);
  return {
    record,
    ledger: new Ledger(entry.definition),
    suggesting: pLimit(1),
    writing: pLimit(1),
  };
}
