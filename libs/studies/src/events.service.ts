import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '#problems';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { OpenStudies } from './open-studies.js';
import { Database } from './storage/database.js';
import { HistoryRecord } from './storage/entities.js';
import { entriesAfter } from './storage/histories.js';

const POLL_MS = 200;
const ENTRIES_AT_ONCE = 50;

export interface StudyEvent {
  readonly revision: number;
  readonly at: string;
  readonly type: string;
}

/** A study's history as it grows. It is read from the database, so every process's writes are seen. */
@Injectable()
export class EventsService {
  /** The latest revision of each study, asked for once however many are listening. Null once it is deleted. */
  private readonly latest = new LRUCache<number, { revision: number | null }>({
    max: 1024,
    ttl: POLL_MS / 2,
    ignoreFetchAbort: true,
    fetchMethod: async (studyId) => ({
      revision: await this.database.read((manager) =>
        manager.maximum(HistoryRecord, 'revision', { studyId }),
      ),
    }),
  });

  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
  ) {}

  /** The entries after a revision, by default the present one. It ends with the signal, or with the study. */
  async follow(
    name: string,
    after: number | undefined,
    signal: AbortSignal,
  ): Promise<{ from: number; events: AsyncIterable<StudyEvent> }> {
    const { record, ledger } = await this.openStudies.open(name);
    const from = after ?? ledger.revision;
    if (from > ledger.revision)
      throw InputError.at(['after'], `is ${from}, but the study is at revision ${ledger.revision}`);
    return { from, events: this.events(record.id, from, signal) };
  }

  private async *events(
    studyId: number,
    after: number,
    signal: AbortSignal,
  ): AsyncGenerator<StudyEvent> {
    let seen = after;
    while (!signal.aborted) {
      const { revision: latest } = await this.latest.forceFetch(studyId);
      if (latest === null) return;
      if (latest <= seen) {
        await sleep(POLL_MS);
        continue;
      }
      const records = await this.database.read((manager) =>
        entriesAfter(manager, studyId, seen, ENTRIES_AT_ONCE),
      );
      for (const { revision, at, entry } of records) {
        // The numbers of a scan or of items are left to the history.
        yield {
          revision,
          at,
          ...(['scanned', 'listed'].includes(entry.type) ? { type: entry.type } : entry),
        };
        seen = revision;
      }
    }
  }
}
