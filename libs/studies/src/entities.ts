import type { HistoryEntry } from '#loop';
import { Column, Entity, ForeignKey, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';

/** What a list of studies needs. All else about a study is in its history. */
@Entity('study')
export class StudyRecord {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { unique: true })
  name!: string;

  @Column('varchar')
  kind!: string;

  @Column('varchar', { name: 'created_at' })
  createdAt!: string;
}

/** Never updated. Of two writers that start from the same revision, the primary key admits one. */
@Entity('history_entry')
export class HistoryRecord {
  @PrimaryColumn('integer', { name: 'study_id' })
  @ForeignKey(() => StudyRecord, { onDelete: 'CASCADE' })
  studyId!: number;

  @PrimaryColumn('integer')
  revision!: number;

  /** ISO 8601, in UTC. */
  @Column('varchar')
  at!: string;

  @Column('simple-json')
  entry!: HistoryEntry;
}

@Entity('posterior_cache')
export class CacheRecord {
  @PrimaryColumn('integer', { name: 'study_id' })
  @ForeignKey(() => StudyRecord, { onDelete: 'CASCADE' })
  studyId!: number;

  /** A FitCache as JSON text, which only the workers parse. */
  @Column('text')
  cache!: string;
}
