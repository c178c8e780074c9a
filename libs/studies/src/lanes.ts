import { InputError } from '#problems';
import type { LimitFunction } from 'p-limit';
import type { Call } from './call.js';
import { ServiceError } from './errors.js';

/** Of one study's requests, in one process. */
const MOST_WAITING = 256;

/** Runs a computation when its turn comes. Its time budget counts from then. */
export async function inLane<Result>(
  lane: LimitFunction,
  call: Call,
  work: (call: Call) => Promise<Result>,
): Promise<Result> {
  if (lane.pendingCount >= MOST_WAITING)
    throw new ServiceError(
      429,
      `${MOST_WAITING} requests are already waiting for this study. Try again later.`,
    );
  const { timeBudget, signal } = call;
  return lane(async () => {
    signal?.throwIfAborted();
    if (timeBudget === undefined) return work(call);
    const control = new AbortController();
    const spent = InputError.at(
      ['Time-Budget'],
      `the computation was stopped after its ${timeBudget} seconds; allow it more`,
    );
    const timer = setTimeout(() => control.abort(spent), 1000 * timeBudget);
    const passOn = (): void => control.abort(signal!.reason);
    signal?.addEventListener('abort', passOn);
    try {
      return await work({ ...call, signal: control.signal });
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', passOn);
    }
  });
}
