import { close, type Ledger, storedTrial, type Trial } from '#loop';
import { ConflictError, NotFoundError } from '#problems';
import { Injectable } from '@nestjs/common';
import { Between, type EntityManager, LessThanOrEqual } from 'typeorm';
import type { Call } from './call.js';
import { timeIn } from './clock.js';
import { OpenStudies, type OpenStudy } from './open-studies.js';
import { Database } from './storage/database.js';
import { LeaseRecord, StudyRecord } from './storage/entities.js';

/** A lease is a promise to finish a trial by some time. Only its expiry enters the history. */
@Injectable()
export class LeasesService {
  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
  ) {}

  renew(name: string, id: number, seconds: number, call: Call = {}): Promise<Trial> {
    return this.openStudies.change(
      name,
      call,
      async (ledger, manager, record) => {
        const trial = storedTrial(ledger, id);
        if (trial.status !== 'pending')
          throw ConflictError.at(
            ['trial'],
            `trial ${id} is ${trial.status}, so it has no lease; a result for it is still accepted`,
          );
        return { result: (await leased(manager, record.id, [trial], seconds))[0] };
      },
      (ledger) => ledger.trial(id),
    );
  }

  /** The trials, in rising order, with the leases that they have. */
  async attach({ record }: OpenStudy, trials: readonly Trial[]): Promise<Trial[]> {
    return this.database.read((manager) => withLeases(manager, record.id, trials));
  }

  /** Cancels the pending trials whose leases have run out. */
  async expire(study: OpenStudy): Promise<void> {
    const due = { studyId: study.record.id, expiresAt: LessThanOrEqual(timeIn()) };
    if (!(await this.database.read((manager) => manager.existsBy(LeaseRecord, due)))) return;
    await this.openStudies.commit(study, {}, async (ledger, manager) => {
      const leases = await manager.find(LeaseRecord, { where: due, order: { trial: 'ASC' } });
      await manager.delete(LeaseRecord, due);
      return close(ledger, stillPending(ledger, leases), 'cancelled', 'its lease expired');
    });
    await this.openStudies.refresh(study);
  }

  async expireAll(): Promise<void> {
    const studies = await this.database.read((manager) =>
      manager
        .createQueryBuilder(LeaseRecord, 'lease')
        .innerJoin(StudyRecord, 'study', 'study.id = lease.studyId')
        .select('study.name', 'name')
        .distinct()
        .where('lease.expiresAt <= :now', { now: timeIn() })
        .getRawMany<{ name: string }>(),
    );
    for (const { name } of studies) {
      try {
        await this.expire(await this.openStudies.open(name));
      } catch (error) {
        if (!(error instanceof NotFoundError)) throw error;
      }
    }
  }
}

function stillPending(ledger: Ledger, leases: readonly LeaseRecord[]): number[] {
  return leases.map(({ trial }) => trial).filter((id) => ledger.trial(id)?.status === 'pending');
}

/** Gives each trial a lease from now, in place of any that it had. */
export async function leased(
  manager: EntityManager,
  studyId: number,
  trials: readonly Trial[],
  seconds: number,
): Promise<Trial[]> {
  const expiresAt = timeIn(seconds);
  if (trials.length > 0)
    await manager.upsert(
      LeaseRecord,
      trials.map(({ id }) => ({ studyId, trial: id, expiresAt })),
      ['studyId', 'trial'],
    );
  return trials.map((trial) => ({ ...trial, leaseExpiresAt: expiresAt }));
}

export async function withLeases(
  manager: EntityManager,
  studyId: number,
  trials: readonly Trial[],
): Promise<Trial[]> {
  const pending = trials.filter(({ status }) => status === 'pending');
  if (pending.length === 0) return [...trials];
  const leases = await manager.findBy(LeaseRecord, {
    studyId,
    trial: Between(pending[0].id, pending.at(-1)!.id),
  });
  const expiries = new Map(leases.map(({ trial, expiresAt }) => [trial, expiresAt]));
  return trials.map((trial) =>
    trial.status === 'pending' && expiries.has(trial.id)
      ? { ...trial, leaseExpiresAt: expiries.get(trial.id) }
      : trial,
  );
}
