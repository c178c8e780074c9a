import {
  type HistoryEntry,
  Ledger,
  observe,
  type ObservationInput,
  progressOf,
  readDefinition,
  revise,
  type Revision,
  type StudyProgress,
  type StudyState,
} from '#loop';
import { ConflictError, type Definition, quote } from '#problems';
import { Injectable } from '@nestjs/common';
import { type Call, checkMatch } from './call.js';
import { timeIn } from './clock.js';
import type { WholeStudy } from './export-file.js';
import { OpenStudies } from './open-studies.js';
import { Database } from './storage/database.js';
import { LeaseRecord, StudyRecord } from './storage/entities.js';
import { isDuplicate } from './storage/faults.js';
import { appendEntries } from './storage/histories.js';
import { Receipts } from './storage/receipts.js';
import { studyViewOf } from './study-view.js';
import type { Deletion, StudyView } from './views.js';

/** Studies as wholes. The server and the command both call it. */
@Injectable()
export class StudiesService {
  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
    private readonly receipts: Receipts,
  ) {}

  /** The study and its first observations are stored together, or not at all. */
  async create(
    input: unknown,
    observations: ObservationInput[] = [],
    call: Call = {},
  ): Promise<StudyView> {
    const definition = readDefinition(input);
    const { entry } = observe(new Ledger(definition), { observations });
    return this.begin(definition, entry ? [entry] : [], call);
  }

  /** Stores a new study with its first entries, which have been checked. */
  begin(definition: Definition, rest: readonly HistoryEntry[], call: Call): Promise<StudyView> {
    const ledger = new Ledger(definition);
    for (const entry of rest) ledger.apply(entry);
    const at = timeIn();
    const entries = [{ type: 'created' as const, definition }, ...rest].map((entry) => ({
      at,
      entry,
    }));
    return this.establish({ entries, leases: [], view: studyViewOf(ledger, at) }, call);
  }

  /** Stores a new study with the history that it already has. */
  establish({ entries, leases, view }: WholeStudy, call: Call): Promise<StudyView> {
    const { name, kind, createdAt } = view;
    return this.receipts.once(call, ({ alongside }) =>
      this.database.write(async (manager) => {
        const { identifiers } = await manager
          .insert(StudyRecord, { name, kind, createdAt })
          .catch((error: unknown) => {
            throw isDuplicate(error)
              ? ConflictError.at(['name'], `a study named ${quote(name)} already exists`)
              : error;
          });
        const studyId = identifiers[0].id as number;
        await appendEntries(manager, studyId, 0, entries);
        for (const lease of leases) await manager.insert(LeaseRecord, { studyId, ...lease });
        await alongside?.(manager, view, studyId);
        return view;
      }),
    );
  }

  async get(name: string): Promise<StudyView> {
    const { record, ledger } = await this.openStudies.open(name);
    return studyViewOf(ledger, record.createdAt);
  }

  async progress(name: string): Promise<StudyProgress> {
    return progressOf((await this.openStudies.open(name)).ledger);
  }

  revise(name: string, revision: Revision, call: Call = {}): Promise<StudyView> {
    return this.openStudies.change(name, call, (ledger, _, record) => {
      const { entry } = revise(ledger, revision);
      const changed = entry?.type === 'revised' && {
        definition: entry.definition,
        revision: ledger.revision + 1,
      };
      return { entry, result: { ...studyViewOf(ledger, record.createdAt), ...changed } };
    });
  }

  mark(name: string, state: StudyState, call: Call = {}): Promise<StudyView> {
    return this.receipts.once(call, async (once) => {
      const study = await this.openStudies.open(name);
      return this.openStudies.commit(study, once, (ledger) => {
        checkMatch(call, ledger.revision);
        const result = studyViewOf(ledger, study.record.createdAt);
        if (ledger.state === state) return { result };
        return {
          entry: { type: 'marked', state },
          result: { ...result, state, revision: ledger.revision + 1 },
        };
      });
    });
  }

  /** Erases a study with its history, jobs and receipts. */
  delete(name: string, call: Call = {}): Promise<Deletion> {
    return this.receipts.once(call, async ({ alongside }) => {
      const study = await this.openStudies.open(name);
      const { record } = study;
      const deletion = await this.openStudies.commit(study, {}, async ({ revision }, manager) => {
        checkMatch(call, revision);
        const result = { deleted: record.name, revision };
        await manager.delete(StudyRecord, record.id);
        await alongside?.(manager, result, null);
        return { result };
      });
      this.openStudies.forget(record);
      return deletion;
    });
  }
}
