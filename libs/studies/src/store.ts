import type { HistoryEntry } from '#loop';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pLimit from 'p-limit';
import { DataSource, type EntityManager, MoreThan, QueryFailedError } from 'typeorm';
import { CacheRecord, HistoryRecord, StudyRecord } from './entities.js';
import type { StudySummary } from './views.js';

/** All access to the database. */
@Injectable()
export class Store implements OnApplicationShutdown {
  /** SQLite has one connection here: work that overlapped would join another's transaction. */
  private readonly inTurn = pLimit(1);

  constructor(private readonly source: DataSource) {}

  /** Stores a study with its first entries, all or nothing. False if the name is taken. */
  create(name: string, kind: string, entries: readonly HistoryEntry[]): Promise<boolean> {
    const at = new Date().toISOString();
    return this.insertUnlessTaken(async (manager) => {
      const { identifiers } = await manager.insert(StudyRecord, { name, kind, createdAt: at });
      const studyId = identifiers[0].id as number;
      await insertEntries(manager, { studyId, revision: 1, at }, entries);
    });
  }

  /** Adds entries from this revision on, all or nothing. False if another writer has already added it. */
  append(studyId: number, revision: number, entries: readonly HistoryEntry[]): Promise<boolean> {
    const at = new Date().toISOString();
    return this.insertUnlessTaken((manager) =>
      insertEntries(manager, { studyId, revision, at }, entries),
    );
  }

  find(name: string): Promise<StudyRecord | null> {
    return this.inTurn(() => this.source.manager.findOneBy(StudyRecord, { name }));
  }

  /** In order of creation. */
  list(afterId: number, limit: number): Promise<(StudySummary & { id: number })[]> {
    return this.inTurn(() =>
      this.source
        .createQueryBuilder(StudyRecord, 'study')
        .select('study.id', 'id')
        .addSelect('study.name', 'name')
        .addSelect('study.kind', 'kind')
        .addSelect('study.createdAt', 'createdAt')
        .addSelect(
          (query) =>
            query
              .select('MAX(entry.revision)')
              .from(HistoryRecord, 'entry')
              .where('entry.studyId = study.id'),
          'revision',
        )
        .where('study.id > :afterId', { afterId })
        .orderBy('study.id')
        .limit(limit)
        .getRawMany(),
    );
  }

  entries(studyId: number, afterRevision: number, limit?: number): Promise<HistoryRecord[]> {
    return this.inTurn(() =>
      this.source.manager.find(HistoryRecord, {
        where: { studyId, revision: MoreThan(afterRevision) },
        order: { revision: 'ASC' },
        take: limit,
      }),
    );
  }

  async readCache(studyId: number): Promise<string | undefined> {
    return (await this.inTurn(() => this.source.manager.findOneBy(CacheRecord, { studyId })))
      ?.cache;
  }

  async writeCache(studyId: number, cache: string): Promise<void> {
    await this.inTurn(() =>
      this.source.manager.upsert(CacheRecord, { studyId, cache }, ['studyId']),
    );
  }

  async onApplicationShutdown(): Promise<void> {
    await this.inTurn(() => this.source.destroy());
  }

  private async insertUnlessTaken(
    insert: (manager: EntityManager) => Promise<void>,
  ): Promise<boolean> {
    try {
      await this.inTurn(() => this.source.transaction(insert));
      return true;
    } catch (error) {
      if (isDuplicateKey(error)) return false;
      throw error;
    }
  }
}

async function insertEntries(
  manager: EntityManager,
  first: Omit<HistoryRecord, 'entry'>,
  entries: readonly HistoryEntry[],
): Promise<void> {
  for (const [index, entry] of entries.entries()) {
    // TypeORM's deep-partial type cannot describe a JSON column that holds records.
    await manager.insert<object>(HistoryRecord, {
      ...first,
      revision: first.revision + index,
      entry,
    });
  }
}

function isDuplicateKey(error: unknown): boolean {
  if (!(error instanceof QueryFailedError)) return false;
  const { code } = error.driverError as { code?: string };
  return code === 'SQLITE_CONSTRAINT_PRIMARYKEY' || code === 'SQLITE_CONSTRAINT_UNIQUE';
}
