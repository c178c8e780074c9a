import { type Change, type HistoryEntry, Ledger, type PosteriorReport } from '#loop';
import { ConflictError } from '#problems';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import pLimit, { type LimitFunction } from 'p-limit';
import type { EntityManager } from 'typeorm';
import { type Call, checkMatch } from './call.js';
import { timeIn } from './clock.js';
import { Database } from './storage/database.js';
import type { StudyRecord } from './storage/entities.js';
import {
  appendEntries,
  entriesAfter,
  findStudy,
  lockStudy,
  noSuchStudy,
} from './storage/histories.js';
import { Receipts } from './storage/receipts.js';

const KEPT_IN_MEMORY = 64;

export interface OpenStudy {
  readonly record: StudyRecord;
  readonly ledger: Ledger;
  /** Suggestions take turns, since each must see the trials of the one before. */
  readonly suggesting: LimitFunction;
  /** So do its other questions, which leaves threads for other studies. */
  readonly asking: LimitFunction;
  /** Writers wait here, so that they do not each hold a connection while they wait for the lock. */
  readonly writing: LimitFunction;
  /** The last one worked out. Every page of the web app asks for it. */
  report?: PosteriorReport;
}

/** A change of several entries, which are stored together or not at all. */
export interface Changes<Result> {
  readonly entries: readonly HistoryEntry[];
  readonly result: Result;
}

type Decision<Result> =
  Change<Result> | Changes<Result> | Promise<Change<Result> | Changes<Result>>;

/** Recently used studies, replayed in memory. Each use first catches up with other writers. */
@Injectable()
export class OpenStudies {
  private readonly studies = new LRUCache<number, OpenStudy>({ max: KEPT_IN_MEMORY });

  constructor(
    private readonly database: Database,
    private readonly receipts: Receipts,
  ) {}

  open(name: string): Promise<OpenStudy> {
    return this.database.read(async (manager) => {
      const record = await findStudy(manager, name);
      if (!this.studies.has(record.id)) {
        const first = (await entriesAfter(manager, record.id, 0, 1)).at(0)?.entry;
        if (first?.type !== 'created') throw noSuchStudy(name);
        // Another request may have opened it meanwhile.
        if (!this.studies.has(record.id)) {
          const [suggesting, asking, writing] = [pLimit(1), pLimit(1), pLimit(1)];
          this.studies.set(record.id, {
            record,
            ledger: new Ledger(first.definition),
            suggesting,
            asking,
            writing,
          });
        }
      }
      const study = this.studies.get(record.id)!;
      await catchUp(manager, study);
      return study;
    });
  }

  refresh(study: OpenStudy): Promise<void> {
    return this.database.read((manager) => catchUp(manager, study));
  }

  /** A user's change to a study that is not archived. `itemOf` gives what it edits, if that has a tag of its own. */
  change<Result>(
    name: string,
    call: Call,
    decide: (ledger: Ledger, manager: EntityManager, record: StudyRecord) => Decision<Result>,
    itemOf?: (ledger: Ledger) => { id: number } | undefined,
  ): Promise<Result> {
    return this.receipts.once(call, async (once) => {
      const study = await this.open(name);
      return this.commit(study, once, (ledger, manager) => {
        checkMatch(call, ledger.revision, itemOf?.(ledger));
        if (ledger.state === 'archived')
          throw ConflictError.at(
            [],
            `${study.record.name} is archived; make it active to change it`,
          );
        return decide(ledger, manager, study.record);
      });
    });
  }

  /** Stores what `decide` makes of the latest state, while other writers wait. It must not compute for long. */
  commit<Result>(
    study: OpenStudy,
    call: Call,
    decide: (ledger: Ledger, manager: EntityManager) => Decision<Result>,
  ): Promise<Result> {
    const { record, ledger } = study;
    return study.writing(() =>
      this.database.write(async (manager) => {
        await lockStudy(manager, record);
        await catchUp(manager, study);
        const decision = await decide(ledger, manager);
        const entries =
          'entries' in decision ? decision.entries : decision.entry ? [decision.entry] : [];
        const at = timeIn();
        await appendEntries(
          manager,
          record.id,
          ledger.revision,
          entries.map((entry) => ({ at, entry })),
        );
        await call.alongside?.(manager, decision.result, record.id);
        return decision.result;
      }),
    );
  }

  forget({ id }: StudyRecord): void {
    this.studies.delete(id);
  }
}

/** A ledger takes only what it reads back, and so never holds an entry whose commit failed. */
async function catchUp(manager: EntityManager, { record, ledger }: OpenStudy): Promise<void> {
  for (const { revision, entry } of await entriesAfter(manager, record.id, ledger.revision)) {
    if (revision > ledger.revision) ledger.apply(entry);
  }
}
