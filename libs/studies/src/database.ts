import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { migrations } from '#migrations';
import type { Database } from 'better-sqlite3';
import { DataSource, MigrationExecutor } from 'typeorm';
import { CacheRecord, HistoryRecord, StudyRecord } from './entities.js';

const BUSY_TIMEOUT_MS = 30_000;

/** Opens the SQLite database in a data folder, creating and migrating it as needed. */
export async function openDatabase(folder: string): Promise<DataSource> {
  const source = new DataSource({
    type: 'better-sqlite3',
    database: join(folder, 'sonde.sqlite'),
    entities: [StudyRecord, HistoryRecord, CacheRecord],
    migrations,
    timeout: BUSY_TIMEOUT_MS,
    prepareDatabase: makeDurable,
  });
  try {
    await source.initialize();
    await migrate(source);
    return source;
  } catch (error) {
    if (source.isInitialized) await source.destroy();
    throw new Error(`Cannot open the data folder ${folder}: ${(error as Error).message}`, {
      cause: error,
    });
  }
}

/** WAL lets readers run beside a writer. Under WAL, only FULL syncs each commit before it returns. */
async function makeDurable(database: Database): Promise<void> {
  // SQLite does not wait for its turn when two processes switch a new file to WAL at once.
  for (const deadline = Date.now() + BUSY_TIMEOUT_MS; ; await sleep(20)) {
    try {
      database.pragma('journal_mode = WAL');
      break;
    } catch (error) {
      if ((error as { code?: string }).code !== 'SQLITE_BUSY' || Date.now() > deadline) throw error;
    }
  }
  database.pragma('synchronous = FULL');
}

/** Under the write lock, so that of two processes starting together, one migrates and one waits. */
async function migrate(source: DataSource): Promise<void> {
  const executor = new MigrationExecutor(source);
  executor.transaction = 'none';
  await source.query('BEGIN IMMEDIATE');
  const known = new Set(migrations.map(({ name }) => name));
  if ((await executor.getExecutedMigrations()).some(({ name }) => !known.has(name))) {
    throw new Error('it was written by a newer version of Sonde. Upgrade Sonde to use it');
  }
  await executor.executePendingMigrations();
  await source.query('COMMIT');
}
