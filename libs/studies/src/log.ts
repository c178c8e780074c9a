import { destination, type Logger, pino, stdTimeFunctions } from 'pino';
import { ServiceError } from './errors.js';

const QUIET_MS = 30_000;

/** Lines of JSON on stderr. It is silent until a server or a worker sets its level. */
export const log: Logger = pino(
  {
    level: 'silent',
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
  },
  // A log on a full disk must not stop the service.
  destination({ dest: 2, sync: true, maxLength: 2 ** 20 }).on('error', () => {}),
);

const lastTold = new Map<string, number>();

/** For work in the background, which tries again by itself. An outage is told of twice a minute. */
export function logFailure(what: string, error: unknown): void {
  if (!(error instanceof ServiceError)) {
    log.error({ err: error }, `${what} failed`);
    return;
  }
  if (Date.now() - (lastTold.get(error.message) ?? 0) < QUIET_MS) return;
  lastTold.set(error.message, Date.now());
  log.warn(
    { cause: (error.cause as Error | undefined)?.message },
    `${what} is held up: ${error.message}`,
  );
}
