// Times are ISO 8601 texts in UTC. Whatever may hold a user's text is stored as JSON.

import type { HistoryEntry, StudyState } from '#loop';
import {
  Column,
  type ColumnOptions,
  Entity,
  ForeignKey,
  Index,
  PrimaryColumn,
  PrimaryGeneratedColumn,
} from 'typeorm';
import type { JobStatus, JobView, Role } from '../views.js';

const OfStudy = (): PropertyDecorator => ForeignKey(() => StudyRecord, { onDelete: 'CASCADE' });
const optional = (name?: string): ColumnOptions => ({ name, nullable: true });

/** What a list of studies needs. All else about a study is in its history. */
@Entity('study')
export class StudyRecord {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { unique: true })
  name!: string;

  @Column('varchar')
  kind!: string;

  @Column('varchar', { default: 'active' })
  state!: StudyState;

  @Column('varchar', { name: 'created_at' })
  createdAt!: string;
}

/** Never updated. */
@Entity('history_entry')
export class HistoryRecord {
  @PrimaryColumn('integer', { name: 'study_id' })
  @OfStudy()
  studyId!: number;

  @PrimaryColumn('integer')
  revision!: number;

  @Column('varchar')
  at!: string;

  @Column('simple-json')
  entry!: HistoryEntry;
}

@Entity('posterior_cache')
export class CacheRecord {
  @PrimaryColumn('integer', { name: 'study_id' })
  @OfStudy()
  studyId!: number;

  /** JSON text, which only the loop reads. */
  @Column('text')
  cache!: string;
}

@Entity('lease')
export class LeaseRecord {
  @PrimaryColumn('integer', { name: 'study_id' })
  @OfStudy()
  studyId!: number;

  @PrimaryColumn('integer')
  trial!: number;

  @Index()
  @Column('varchar', { name: 'expires_at' })
  expiresAt!: string;
}

/** Held by a process that lost a race to reserve trials, so that it wins the next. */
@Entity('turn')
export class TurnRecord {
  @PrimaryColumn('integer', { name: 'study_id' })
  @OfStudy()
  studyId!: number;

  @Column('varchar')
  holder!: string;

  @Column('varchar', { name: 'expires_at' })
  expiresAt!: string;
}

/** The answer to a write that had an idempotency key. */
@Entity('receipt')
export class ReceiptRecord {
  @PrimaryColumn('varchar')
  key!: string;

  @Column('integer', optional('study_id'))
  @OfStudy()
  studyId!: number | null;

  @Column('varchar')
  fingerprint!: string;

  @Column('text')
  result!: string;

  @Index()
  @Column('varchar', { name: 'created_at' })
  createdAt!: string;
}

@Entity('job')
@Index(['studyId', 'createdAt'])
export class JobRecord {
  @PrimaryColumn('varchar')
  id!: string;

  @Column('integer', { name: 'study_id' })
  @OfStudy()
  studyId!: number;

  @Column('varchar')
  study!: string;

  @Column('varchar')
  type!: string;

  @Index()
  @Column('varchar')
  status!: JobStatus;

  /** The jobs of one lane run one at a time. */
  @Column('varchar')
  lane!: string;

  /** The lane again, for as long as the job runs. Its being unique keeps that rule. */
  @Column('varchar', { ...optional('running_lane'), unique: true })
  runningLane!: string | null;

  /** The attempt that may still store an outcome. */
  @Column('varchar', optional())
  owner!: string | null;

  @Column('integer')
  attempts!: number;

  @Column('double precision', { name: 'time_budget' })
  timeBudget!: number;

  @Column('simple-json', optional())
  progress!: JobView['progress'] | null;

  @Column('simple-json', optional())
  error!: JobView['error'] | null;

  @Column('varchar', { name: 'created_at' })
  createdAt!: string;

  @Column('varchar', optional('started_at'))
  startedAt!: string | null;

  @Column('varchar', optional('heard_at'))
  heardAt!: string | null;

  @Column('varchar', optional('finished_at'))
  finishedAt!: string | null;

  /** This and the result are JSON texts, which may be long. They are read only when asked for. */
  @Column('text', { ...optional(), select: false })
  request!: string | null;

  @Column('text', { ...optional(), select: false })
  result!: string | null;
}

@Entity('api_key')
export class KeyRecord {
  @PrimaryColumn('varchar')
  id!: string;

  /** SHA-256. A key has 256 random bits, so a slow hash would add nothing. */
  @Column('varchar', { unique: true })
  hash!: string;

  @Column('varchar')
  name!: string;

  @Column('varchar')
  role!: Role;

  /** Null: all of them. */
  @Column('simple-json', optional())
  studies!: string[] | null;

  @Column('varchar', { name: 'created_at' })
  createdAt!: string;

  @Column('varchar', optional('revoked_at'))
  revokedAt!: string | null;
}

export const entities = [
  StudyRecord,
  HistoryRecord,
  CacheRecord,
  LeaseRecord,
  TurnRecord,
  ReceiptRecord,
  JobRecord,
  KeyRecord,
];
