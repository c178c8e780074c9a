import { type Client, createClient, SondeError } from '#client';
import { readStored, type Shelf, writeStored } from './stored.js';

/** A person is waiting, and would rather be told than kept waiting. */
const RETRY_SECONDS = 3;

export function clientWith(key: string | undefined): Client {
  return createClient({
    url: location.origin,
    key,
    retrySeconds: RETRY_SECONDS,
    longestPauseSeconds: 1,
    headers: { prefer: 'wording=flags' },
  });
}

/** The client, with the key of whoever is signed in. */
export function api(): Client {
  return clientWith(readStored('key', 'sessionStorage') ?? readStored('key') ?? undefined);
}

/** Without a key, it signs out. */
export function keepKey(key?: string, shelf?: Shelf): void {
  for (const each of ['localStorage', 'sessionStorage'] as const)
    writeStored('key', each === shelf && key ? key : null, each);
}

export function statusOf(error: unknown): number | undefined {
  return error instanceof SondeError ? error.status : undefined;
}
