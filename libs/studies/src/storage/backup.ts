import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { EntityManager, EntityMetadata } from 'typeorm';
import { connect, SQLITE_FILE } from './connect.js';
import type { Database } from './database.js';
import { CacheRecord, entities, StudyRecord, TurnRecord } from './entities.js';

const ROWS_AT_ONCE = 100;

type Row = Record<string, unknown>;

/** Copies either kind of database, as it is at one moment, into a new data folder. Gives the number of studies. */
export async function backUp(database: Database, folder: string): Promise<number> {
  if (existsSync(join(folder, SQLITE_FILE)))
    throw new Error(`${folder} already holds studies. Choose a new folder.`);
  await mkdir(folder, { recursive: true });
  const draft = await mkdtemp(join(folder, 'unfinished-'));
  try {
    const copy = await connect({ data: draft, place: folder });
    const count = await database
      .snapshot((from) => copy.write((to) => copyTables(from, to)))
      .finally(() => copy.onApplicationShutdown());
    await rename(join(draft, SQLITE_FILE), join(folder, SQLITE_FILE));
    await syncFolder(folder);
    return count;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function copyTables(from: EntityManager, to: EntityManager): Promise<number> {
  for (const entity of entities.filter((each) => each !== CacheRecord && each !== TurnRecord)) {
    const table = from.dataSource.getMetadata(entity);
    for await (const row of rowsOf(from, table)) {
      const names = Object.keys(row);
      await to.query(
        `INSERT INTO "${table.tableName}" (${quoted(names)}) VALUES (${names.map(() => '?').join()})`,
        Object.values(row),
      );
    }
  }
  return to.count(StudyRecord);
}

const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join();

/** As they are stored, in the order of the primary key. */
async function* rowsOf(
  manager: EntityManager,
  { tableName, primaryColumns }: EntityMetadata,
): AsyncGenerator<Row> {
  const keys = primaryColumns.map(({ databaseName }) => databaseName);
  const places = keys.map((key, i) => manager.dataSource.driver.createParameter(key, i)).join();
  let rows: Row[] = [];
  do {
    const last = rows.at(-1);
    rows = await manager.query<Row[]>(
      `SELECT * FROM "${tableName}" ${last ? `WHERE (${quoted(keys)}) > (${places})` : ''} ORDER BY ${quoted(keys)} LIMIT ${ROWS_AT_ONCE}`,
      last && keys.map((key) => last[key]),
    );
    yield* rows;
  } while (rows.length === ROWS_AT_ONCE);
}

/** Makes a rename last. Windows neither needs nor allows it. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}
