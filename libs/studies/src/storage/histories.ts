// Queries on studies and their histories.

import type { HistoryEntry } from '#loop';
import { fields, NotFoundError, quote } from '#problems';
import { type EntityManager, MoreThan } from 'typeorm';
import type { StudyQuery, StudySummary } from '../views.js';
import { HistoryRecord, StudyRecord } from './entities.js';

export interface DatedEntry {
  readonly at: string;
  readonly entry: HistoryEntry;
}

export function noSuchStudy(name: string): NotFoundError {
  return NotFoundError.at(['name'], `there is no study named ${quote(name)}`);
}

export async function findStudy(manager: EntityManager, given: string): Promise<StudyRecord> {
  const { data: name } = fields.studyName.safeParse(given);
  const record = name && (await manager.findOneBy(StudyRecord, { name }));
  if (!record) throw noSuchStudy(given);
  return record;
}

/** Makes other writers of the study wait until the transaction ends. Throws if it has been deleted. */
export async function lockStudy(manager: EntityManager, { id, name }: StudyRecord): Promise<void> {
  const query =
    manager.dataSource.options.type === 'postgres'
      ? 'SELECT id FROM study WHERE id = $1 FOR NO KEY UPDATE'
      : 'SELECT id FROM study WHERE id = ?';
  if ((await manager.query<unknown[]>(query, [id])).length === 0) throw noSuchStudy(name);
}

export function entriesAfter(
  manager: EntityManager,
  studyId: number,
  revision: number,
  limit?: number,
): Promise<HistoryRecord[]> {
  return manager.find(HistoryRecord, {
    where: { studyId, revision: MoreThan(revision) },
    order: { revision: 'ASC' },
    take: limit,
  });
}

export async function appendEntries(
  manager: EntityManager,
  studyId: number,
  after: number,
  entries: readonly DatedEntry[],
): Promise<void> {
  for (const [index, { at, entry }] of entries.entries()) {
    // TypeORM's deep-partial type cannot describe a JSON column that holds records.
    await manager.insert<object>(HistoryRecord, {
      studyId,
      revision: after + 1 + index,
      at,
      entry,
    });
    if (entry.type === 'marked') await manager.update(StudyRecord, studyId, { state: entry.state });
  }
}

/** In order of creation. Without a `state`, all but the archived. */
export function listStudies(
  manager: EntityManager,
  { cursor = '0', limit, state }: StudyQuery,
  names?: readonly string[],
): Promise<(StudySummary & { id: number })[]> {
  const query = manager.createQueryBuilder(StudyRecord, 'study').select('study.id', 'id');
  for (const field of ['name', 'kind', 'state', 'createdAt'])
    query.addSelect(`study.${field}`, field);
  query
    .addSelect(
      (inner) =>
        inner
          .select('MAX(entry.revision)')
          .from(HistoryRecord, 'entry')
          .where('entry.studyId = study.id'),
      'revision',
    )
    .where('study.id > :cursor', { cursor: Number(cursor) })
    .andWhere(state ? 'study.state = :state' : 'study.state <> :state', {
      state: state ?? 'archived',
    });
  if (names) query.andWhere('study.name IN (:...names)', { names });
  return query.orderBy('study.id').limit(limit).getRawMany();
}
