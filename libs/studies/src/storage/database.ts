import type { OnApplicationShutdown } from '@nestjs/common';
import pLimit from 'p-limit';
import type { DataSource, EntityManager } from 'typeorm';
import { explained, patiently } from './faults.js';

/**
 * Under READ COMMITTED each statement sees the latest commits, so a writer that has waited for a study's lock reads all
 * that came before it. A server that is tuned not to wait for its disk must still do so here.
 */
const BEGIN_SYNCED = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'`;

export type Access<Result> = (manager: EntityManager) => Promise<Result>;

/** All access to the database. Work must use the manager that it is given, and never begin other access. */
export class Database implements OnApplicationShutdown {
  readonly isEmbedded: boolean;
  /** SQLite has one connection here: work that overlapped would join another's transaction. */
  private readonly inTurn = pLimit(1);

  constructor(readonly source: DataSource) {
    this.isEmbedded = source.options.type !== 'postgres';
  }

  read<Result>(work: Access<Result>): Promise<Result> {
    return this.attempt(() => work(this.source.manager));
  }

  /** All or nothing, and synced before it returns. SQLite locks the whole database, and PostgreSQL each row. */
  write<Result>(work: Access<Result>): Promise<Result> {
    return this.transaction(this.isEmbedded ? 'BEGIN IMMEDIATE' : BEGIN_SYNCED, work);
  }

  /** Reads that all see one moment, and hold up no other process. */
  snapshot<Result>(work: Access<Result>): Promise<Result> {
    return this.transaction(
      this.isEmbedded ? 'BEGIN' : 'BEGIN ISOLATION LEVEL REPEATABLE READ',
      work,
    );
  }

  onApplicationShutdown(): Promise<void> {
    return this.inTurn(() => this.source.destroy());
  }

  /** TypeORM's own transactions cannot take SQLite's lock at their start, and may then fail halfway. */
  private transaction<Result>(begin: string, work: Access<Result>): Promise<Result> {
    return this.attempt(async () => {
      const runner = this.source.createQueryRunner();
      try {
        await runner.query(begin);
        const result = await work(runner.manager);
        await runner.query('COMMIT');
        return result;
      } catch (error) {
        // After some errors the transaction has already ended.
        await runner.query('ROLLBACK').catch(() => {});
        throw error;
      } finally {
        await runner.release();
      }
    });
  }

  private async attempt<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await (this.isEmbedded ? patiently(() => this.inTurn(work)) : work());
    } catch (error) {
      throw explained(error);
    }
  }
}
