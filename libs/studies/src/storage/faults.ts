// What the drivers' errors mean.

import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '#problems';
import { ServiceError } from '../errors.js';

const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 25;

/** SQLite reports a full disk, or a quota, as a failure to write or grow any of its files. */
const FULL = /^(SQLITE_FULL|SQLITE_IOERR_(WRITE|FSYNC|SHMSIZE|TRUNCATE)|53100)$/;
/** Node's codes for a connection; PostgreSQL's for one, for resources, a shutdown, a deadlock and a standby. */
const UNAVAILABLE =
  /^(E(?!RR_)[A-Z_]{3,}|(08|53|57|58|40)\w{3}|25006|25P03|SQLITE_(BUSY|IOERR|CANTOPEN|READONLY|PROTOCOL)\w*)$/;
/** The pg driver gives these no code. */
const DISCONNECTED =
  /Connection terminated|not queryable|timeout exceeded when trying|Query read timeout|runner already released/i;

function codeOf(error: unknown): string {
  const { code, driverError } = error as { code?: unknown; driverError?: { code?: unknown } };
  const found = driverError?.code ?? code;
  return typeof found === 'string' ? found : '';
}

export function isDuplicate(error: unknown): boolean {
  return /^(SQLITE_CONSTRAINT_(PRIMARYKEY|UNIQUE)|23505)$/.test(codeOf(error));
}

/** Whether a row was refused because its study has just been deleted. */
export function isOrphan(error: unknown): boolean {
  return /^(SQLITE_CONSTRAINT_FOREIGNKEY|23503)$/.test(codeOf(error));
}

/** An outage as a ServiceError. Other errors stay as they are. */
export function explained(error: unknown): unknown {
  if (error instanceof InputError) return error;
  const options = { cause: error };
  if (FULL.test(codeOf(error)))
    return new ServiceError(
      507,
      "The database's disk is full, or cannot be written. Try again once there is room.",
      options,
    );
  if (!UNAVAILABLE.test(codeOf(error)) && !DISCONNECTED.test(String(error))) return error;
  return new ServiceError(
    503,
    'The database is not available. Try again, with the same Idempotency-Key if this was a write.',
    options,
  );
}

/** Tries again for as long as another process has SQLite's lock. */
export async function patiently<Result>(attempt: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pause = 2; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
    }
    await sleep(pause * Math.random());
  }
}
