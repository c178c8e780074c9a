import { createHash } from 'node:crypto';
import type { Progress } from '#problems';
import type { EntityManager } from 'typeorm';
import { ServiceError } from './errors.js';

/** How a request is to be carried out, beside what it asks for. */
export interface Call {
  /** A write with the same key takes effect once. The fingerprint stands for what it asks. */
  readonly idempotency?: { readonly key: string; readonly fingerprint: string };
  /** Entity tags, of which one must be current. */
  readonly ifMatch?: readonly string[];
  /** The most seconds that its computation may take. */
  readonly timeBudget?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Runs in the transaction of the write, with its result. If it throws, nothing is stored. */
  readonly alongside?: (
    manager: EntityManager,
    result: unknown,
    studyId: number | null,
  ) => Promise<void>;
}

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export function revisionTag(revision: number): string {
  return `"${revision}"`;
}

/** Of a trial or an observation. Unlike the study's, it outlasts changes to others, and renewals of a lease. */
export function itemTag({
  leaseExpiresAt: _,
  ...item
}: {
  id: number;
  leaseExpiresAt?: string;
}): string {
  return `"${hashOf(JSON.stringify(item)).slice(0, 20)}"`;
}

export function checkMatch({ ifMatch }: Call, revision: number, item?: { id: number }): void {
  const current = ['*', revisionTag(revision), item && itemTag(item)];
  if (!ifMatch || ifMatch.some((tag) => current.includes(tag))) return;
  throw new ServiceError(
    412,
    `If-Match is out of date: the study is at revision ${revision}. Read it again.`,
  );
}
