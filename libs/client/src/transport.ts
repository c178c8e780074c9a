// One request, tried until it is answered. It uses only what both Node and browsers have.

import { errorOf, SondeError } from './errors.js';

const PASSING = new Set([408, 429, 502, 503, 504, 507]);
const FIRST_PAUSE_MS = 100;

export interface ClientOptions {
  /** Such as `http://127.0.0.1:8470`. */
  readonly url: string;
  /** An API key. */
  readonly key?: string;
  /** How long to keep trying after a request first fails. Default: 300. */
  readonly retrySeconds?: number;
  /** The pauses between tries double up to this. Default: 5. */
  readonly longestPauseSeconds?: number;
  /** How long to wait for each try's answer. Default: as long as `fetch` does. */
  readonly timeoutSeconds?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly onRetry?: (error: Error) => void;
}

export interface RequestOptions {
  /** Each write gets a fresh one by default. Give your own to be safe across restarts of your program too. */
  readonly idempotencyKey?: string;
  readonly ifMatch?: string;
  /** In seconds. */
  readonly timeBudget?: number;
  readonly contentType?: string;
  readonly signal?: AbortSignal;
}

export interface Route {
  readonly method: string;
  readonly url: string;
  readonly sends?: string;
  readonly writes: boolean;
  readonly answersJson: boolean;
}

export interface Input {
  readonly path?: Readonly<Record<string, string | number>>;
  readonly query?: object;
  readonly body?: unknown;
}

export async function send(
  client: ClientOptions,
  route: Route,
  input: Input,
  { signal, asJob, ...options }: RequestOptions & { asJob?: boolean },
): Promise<unknown> {
  const url = urlOf(client.url, route, input);
  const isFile = route.sends !== 'application/json';
  const body =
    route.sends && (isFile ? (input.body as Blob) : JSON.stringify(input.body ?? {}, finiteOnly));
  const headers = new Headers(client.headers);
  if (asJob) headers.append('prefer', 'respond-async');
  for (const [name, value] of Object.entries({
    authorization: client.key && `Bearer ${client.key}`,
    'content-type': route.sends && (options.contentType ?? route.sends),
    'idempotency-key': route.writes || asJob ? (options.idempotencyKey ?? freshKey()) : undefined,
    'if-match': options.ifMatch,
    'time-budget': options.timeBudget?.toString(),
  })) {
    if (value) headers.set(name, value);
  }

  return withRetries(client, signal, async () => {
    const limit =
      route.answersJson && client.timeoutSeconds
        ? AbortSignal.timeout(1000 * client.timeoutSeconds)
        : undefined;
    const signals = [signal, limit].filter((each) => each !== undefined);
    const response = await fetch(url, {
      method: route.method,
      headers,
      body,
      signal: AbortSignal.any(signals),
    });
    if (!response.ok) throw await errorOf(response);
    return route.answersJson ? response.json() : response;
  });
}

async function withRetries<Result>(
  { url, retrySeconds = 300, longestPauseSeconds = 5, onRetry }: ClientOptions,
  signal: AbortSignal | undefined,
  attempt: () => Promise<Result>,
): Promise<Result> {
  let deadline: number | undefined;
  for (let wait = FIRST_PAUSE_MS; ; wait = Math.min(2 * wait, 1000 * longestPauseSeconds)) {
    try {
      return await attempt();
    } catch (caught) {
      signal?.throwIfAborted();
      if (caught instanceof SyntaxError)
        throw new Error(`${url} does not answer as Sonde does.`, { cause: caught });
      const { message, cause } = caught as Error & { cause?: Error & { code?: string } };
      const error =
        caught instanceof SondeError
          ? caught
          : new Error(`Cannot reach ${url}: ${cause?.message || (cause?.code ?? message)}`, {
              cause: caught,
            });
      deadline ??= Date.now() + 1000 * retrySeconds;
      if ((error instanceof SondeError && !PASSING.has(error.status)) || Date.now() >= deadline)
        throw error;
      onRetry?.(error);
    }
    // At random, so that clients which failed together do not return together.
    await pause(wait * (0.5 + Math.random() / 2), signal);
  }
}

export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, milliseconds);
    signal?.addEventListener('abort', end);
    function end(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
  });
}

function urlOf(base: string, { url }: Route, { path = {}, query = {} }: Input): string {
  const filled = url.replaceAll(/\{(\w+)\}/g, (_, name: string) => {
    // A URL takes these for steps up its path, however they are encoded.
    if (/^\.{0,2}$/.test(String(path[name] ?? '')))
      throw new Error(`"${path[name] ?? ''}" is not a valid ${name}.`);
    return encodeURIComponent(path[name]);
  });
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) =>
      [value ?? []].flat().map((each): [string, string] => [name, String(each)]),
    ),
  ).toString();
  return `${base.replace(/\/+$/, '')}${filled}${search && `?${search}`}`;
}

/** `randomUUID` is missing from pages that are served without TLS. */
function freshKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
}

/** JSON would make it null, which means "not measured", and in a correction removes a result. */
function finiteOnly(field: string, value: unknown): unknown {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  throw new SondeError({ status: 422, detail: `${field}: must be a finite number, not ${value}` });
}
