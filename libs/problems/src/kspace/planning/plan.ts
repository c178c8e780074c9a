// Choosing shots from fully sampled scans, for later scans of other people.

import { Random } from '#numerics';
import { inParallel, type Work } from '../../work.js';
import type { PlanSettings } from '../definition.js';
import { type Acquisition, convergedSteps } from '../imaging/model.js';
import { reconstructImage } from '../imaging/reconstruction.js';
import { acquire, type Protocol, type Simulation } from '../imaging/reference.js';
import { schemeOf } from '../trajectories/index.js';
import { type Budget, without } from '../trajectories/scheme.js';
import { exchangeRound, settle } from './exchange.js';
import { type Belief, groupSize, pickShots, scoreShots } from './scores.js';
import { start } from './start.js';
import { MaskTracker } from './tracked.js';
import { type ViewRequest, viewsOf } from './views.js';

const ROUNDS_FOR_A_SHOT = 1.25;
/** A round takes far longer with coils, or off the grid. */
const [MOST_ROUNDS, MOST_COSTLY_ROUNDS] = [120, 8];

export interface PlanRequest extends ViewRequest, Pick<PlanSettings, 'center' | 'criterion'> {
  /** Shots that must be in the plan, beside the central ones. */
  readonly fixed?: readonly number[];
  /** All told, and at most as many as are allowed. */
  readonly count: number;
  readonly rounds?: number;
}

/** The shots in the order chosen: fixed ones, central ones, and the rest. */
export function* planShots(request: PlanRequest): Work<number[]> {
  const {
    scans: [{ rows, columns }],
    count,
    center,
    criterion,
    trajectory,
    seed,
  } = request;
  const scheme = schemeOf({ rows, columns, trajectory });
  const fixed = [...new Set([...(request.fixed ?? []), ...scheme.central(center)])].slice(0, count);
  if (fixed.length === count) return fixed;
  if (count === scheme.allowed.length)
    return [...new Set([...fixed, ...scheme.central(Math.max(rows, columns)), ...scheme.allowed])];
  yield { progress: { stage: 'Preparing', done: 0, total: 0, shots: fixed } };
  const views = yield* viewsOf({ ...request, augment: request.augment && criterion === 'error' });
  if (criterion === 'information-gain') return yield* greedyByGain(views, fixed, request);

  const budget: Budget = { count, fixed, hasCoils: Boolean(views[0].coils) };
  const tracker = new MaskTracker(views, request);
  yield* start(tracker, budget, seed);
  if (!scheme.takesExchanges) return [...tracker.shots];

  const most = scheme.onGrid && !budget.hasCoils ? MOST_ROUNDS : MOST_COSTLY_ROUNDS;
  const { rounds = Math.min(Math.ceil(ROUNDS_FOR_A_SHOT * (count - fixed.length)), most) } =
    request;
  const random = new Random(seed, 'rounds');
  const tried = new Set<string>();
  yield* settle(tracker);
  for (let round = 0; round <= rounds; round++) {
    yield { progress: { stage: 'Exchanging', done: round, total: rounds, shots: tracker.shots } };
    if (round < rounds) yield* exchangeRound(tracker, fixed.length, tried, random);
  }
  return [...tracker.shots];
}

/** A belief needs only the edges. */
export function beliefAfter(
  input: { view: Simulation; shots: readonly number[] } & Protocol,
): Belief {
  return beliefIn(acquire(input.view, input.shots, input));
}

export function beliefIn(acquisition: Acquisition): Belief {
  return {
    acquisition,
    image: reconstructImage({ acquisition, steps: Math.ceil(0.3 * convergedSteps(acquisition)) }),
  };
}

/** What a scanner would believe about each view, having measured these shots. */
export function beliefsAfter(
  views: readonly Simulation[],
  shots: readonly number[],
  { trajectory, model }: Protocol,
): Work<Belief[]> {
  return inParallel(
    beliefAfter,
    views.map((view) => ({ view, shots, trajectory, model })),
  );
}

/** The textbook method: measure the shot of largest gain, update the posterior, and repeat. */
function* greedyByGain(
  views: readonly Simulation[],
  fixed: readonly number[],
  request: PlanRequest,
): Work<number[]> {
  const { count, seed, trajectory } = request;
  const geometry = { rows: views[0].rows, columns: views[0].columns, trajectory };
  const { allowed } = schemeOf(geometry);
  const group = groupSize(request, count - fixed.length);
  let taken = [...fixed];
  while (taken.length < count) {
    const scores = yield* scoreShots(
      yield* beliefsAfter(views, taken, request),
      `${seed}/${taken.length}`,
    );
    const wanted = Math.min(group, count - taken.length);
    taken = [
      ...taken,
      ...(yield* pickShots({
        ...geometry,
        scores,
        open: without(allowed, taken),
        taken,
        count: wanted,
        byGain: true,
      })),
    ];
    yield { progress: { stage: 'Choosing', done: taken.length, total: count, shots: taken } };
  }
  return taken;
}
