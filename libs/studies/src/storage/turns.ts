import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { type EntityManager, MoreThan } from 'typeorm';
import { repeatedly, timeIn } from '../clock.js';
import { logFailure } from '../log.js';
import { Database } from './database.js';
import { type StudyRecord, TurnRecord } from './entities.js';
import { lockStudy } from './histories.js';

const LIFE_SECONDS = 5;
const POLL_MS = 20;

/**
 * Processes race to reserve a study's trials, and the loser must compute again. So that a slow one does not
 * lose for ever, it takes the study's turn, for which the others wait. Nothing but fairness depends on it.
 */
@Injectable()
export class Turns {
  constructor(private readonly database: Database) {}

  async untilFree({ id: studyId }: StudyRecord, signal?: AbortSignal): Promise<void> {
    while (await this.database.read((manager) => isHeld(manager, studyId))) {
      await sleep(POLL_MS * (0.5 + Math.random()));
      signal?.throwIfAborted();
    }
  }

  async holding<Result>(
    study: StudyRecord,
    signal: AbortSignal | undefined,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const mine = { studyId: study.id, holder: randomUUID() };
    while (!(await this.take(study, mine))) await this.untilFree(study, signal);
    const stop = repeatedly(
      1000,
      () =>
        this.database.write((manager) =>
          manager.update(TurnRecord, mine, { expiresAt: timeIn(LIFE_SECONDS) }),
        ),
      (error) => logFailure('Keeping a turn', error),
    );
    try {
      return await work();
    } finally {
      await stop();
      // Left behind, it soon expires.
      await this.database.write((manager) => manager.delete(TurnRecord, mine)).catch(() => {});
    }
  }

  private take(study: StudyRecord, mine: Omit<TurnRecord, 'expiresAt'>): Promise<boolean> {
    return this.database.write(async (manager) => {
      await lockStudy(manager, study);
      if (await isHeld(manager, study.id)) return false;
      await manager.upsert(TurnRecord, { ...mine, expiresAt: timeIn(LIFE_SECONDS) }, ['studyId']);
      return true;
    });
  }
}

function isHeld(manager: EntityManager, studyId: number): Promise<boolean> {
  return manager.existsBy(TurnRecord, { studyId, expiresAt: MoreThan(timeIn()) });
}
