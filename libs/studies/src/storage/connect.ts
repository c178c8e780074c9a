// Opening a database, and bringing its tables up to date.

import { join } from 'node:path';
import { migrations } from '#migrations';
import type { Database as Sqlite } from 'better-sqlite3';
import { DataSource, MigrationExecutor } from 'typeorm';
import type { Settings } from '../settings.js';
import { Database } from './database.js';
import { entities } from './entities.js';
import { patiently } from './faults.js';

export const SQLITE_FILE = 'sonde.sqlite';
/** Any number will do, as long as every version of Sonde uses the same. */
const MIGRATION_LOCK = 0x50_4e_de;

export async function connect({
  data,
  databaseUrl,
  place,
}: Pick<Settings, 'data' | 'databaseUrl' | 'place'>): Promise<Database> {
  const source = databaseUrl ? postgres(databaseUrl) : sqlite(data);
  try {
    const database = new Database(await source.initialize());
    await migrate(database);
    return database;
  } catch (error) {
    if (source.isInitialized) await source.destroy();
    const { message, code } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot open ${place}: ${message || code}`, { cause: error });
  }
}

function sqlite(folder: string): DataSource {
  return new DataSource({
    type: 'better-sqlite3',
    database: join(folder, SQLITE_FILE),
    entities,
    migrations,
    // SQLite's own waiting would block the event loop.
    timeout: 0,
    // WAL lets readers run beside a writer. Under WAL, only FULL syncs each commit before it returns.
    prepareDatabase: (database: Sqlite) =>
      patiently(async () => {
        database.pragma('journal_mode = WAL');
        database.pragma('synchronous = FULL');
        // On macOS a plain sync leaves the data in the drive's cache.
        database.pragma('fullfsync = ON');
      }),
  });
}

function postgres(url: string): DataSource {
  return new DataSource({
    type: 'postgres',
    url,
    entities,
    migrations,
    applicationName: 'sonde',
    installExtensions: false,
    connectTimeoutMS: 10_000,
    // The pool replaces a connection that has died, and the next query tells of an outage.
    poolErrorHandler: () => {},
    // A machine that vanishes must not keep a study locked, nor a request waiting, for ever.
    extra: { keepAlive: true, idle_in_transaction_session_timeout: 60_000, query_timeout: 120_000 },
  });
}

/** Under a lock, so that of two processes starting together, one migrates and one waits. */
function migrate(database: Database): Promise<void> {
  return database.write(async (manager) => {
    if (!database.isEmbedded)
      await manager.query(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    const executor = new MigrationExecutor(database.source, manager.queryRunner);
    executor.transaction = 'none';
    const known = new Set(migrations.map(({ name }) => name));
    if ((await executor.getExecutedMigrations()).some(({ name }) => !known.has(name)))
      throw new Error('it was written by a newer version of Sonde. Upgrade Sonde to use it');
    await executor.executePendingMigrations();
  });
}
