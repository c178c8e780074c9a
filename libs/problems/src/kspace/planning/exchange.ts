// Improves a design by exchanging shots. The posterior proposes; the real error decides.

import { addScaled, type Random } from '#numerics';
import { inParallel, type Work } from '../../work.js';
import { type Scheme, without } from '../trajectories/scheme.js';
import { shotWorth } from './sensitivity.js';
import { coldSteps, DOUBT } from './start.js';
import type { MaskTracker } from './tracked.js';

const TRIES_IN_A_ROUND = 8;
/** The chance of taking the best-ranked choice; failing that the next, and so on. */
const GREED = 0.2;
/** A shot's neighbours become more useful once it is gone, which their separate worths do not show. */
const SHIFT_CHANCE = 0.25;
const SHIFT_REACH = 4;
/** Worths this near a line that has just moved are out of date. */
const STALE_REACH = 2;
/** A glance overstates the error a little, so an exchange that looks this much worse still gets a full look. */
const BENEFIT_OF_DOUBT = 1.003;
const [GLANCE_STEPS, LOOK_STEPS] = [4, 6];

type Exchange = readonly [dropped: number, added: number];

/** Exchanges on the grid start from the current images, which must first have settled. */
export function* settle(tracker: MaskTracker): Work<void> {
  if (!tracker.scheme.onGrid) return;
  yield* tracker.attempt(tracker.shots, 'current', 2 * LOOK_STEPS);
  tracker.keep();
}

/** Keeps the exchange, and says so, if it lowers the error. */
export function* tryExchange(tracker: MaskTracker, [dropped, added]: Exchange): Work<boolean> {
  const shots = [...without(tracker.shots, [dropped]), added];
  if (tracker.scheme.onGrid) {
    const doubt = tracker.images[0].coils && DOUBT;
    if (
      !(
        (yield* tracker.attempt(shots, 'current', GLANCE_STEPS, doubt)) <
        tracker.error * BENEFIT_OF_DOUBT
      )
    )
      return false;
    if (!((yield* tracker.attempt(shots, 'attempt', LOOK_STEPS)) < tracker.error)) return false;
    // Off the grid the error falls for longer, so that a warm start would flatter any exchange.
  } else if (!((yield* tracker.attempt(shots, 'cold', coldSteps(tracker), DOUBT)) < tracker.error))
    return false;
  tracker.keep();
  return true;
}

/** One scoring of all shots, and a few exchanges. The first `fixedCount` shots stay. */
export function* exchangeRound(
  tracker: MaskTracker,
  fixedCount: number,
  tried: Set<string>,
  random: Random,
): Work<void> {
  const { scheme } = tracker;
  const worth = new Float64Array(scheme.count);
  const inputs = tracker.images.map((tracked) => ({ tracked, shots: tracker.shots }));
  for (const part of yield* inParallel(shotWorth, inputs)) addScaled(worth, 1, part);

  const stale: number[] = [];
  for (let attempt = 0; attempt < TRIES_IN_A_ROUND; attempt++) {
    const droppable = without(tracker.shots.slice(fixedCount), stale).toSorted(
      (a, b) => worth[a] - worth[b],
    );
    const addable = without(scheme.allowed, [...tracker.shots, ...stale]).toSorted(
      (a, b) => worth[b] - worth[a],
    );
    const exchange = propose(scheme, droppable, addable, worth, tried, random);
    if (!exchange) continue;
    tried.add(exchange.join());
    if (yield* tryExchange(tracker, exchange))
      stale.push(...exchange.flatMap((shot) => [shot, ...within(scheme, shot, STALE_REACH)]));
  }
}

function within(scheme: Scheme, shot: number, reach: number): number[] {
  return scheme
    .near(shot)
    .filter(({ distance }) => distance <= reach)
    .map((other) => other.shot);
}

function propose(
  scheme: Scheme,
  droppable: number[],
  addable: number[],
  worth: Float64Array,
  tried: ReadonlySet<string>,
  random: Random,
): Exchange | undefined {
  const isNew = (exchange: Exchange): boolean => !tried.has(exchange.join());
  function pick<Item>(ranked: readonly Item[]): Item | undefined {
    return ranked.at(
      Math.floor(Math.log(1 - random.uniform()) / Math.log(1 - GREED)) % ranked.length,
    );
  }

  if (random.uniform() < SHIFT_CHANCE) {
    const promise = ([dropped, added]: Exchange): number =>
      worth[added] / Math.max(worth[dropped], Number.MIN_VALUE ** 0.5);
    const open = new Set(addable);
    const shifts = droppable.flatMap((dropped) =>
      within(scheme, dropped, SHIFT_REACH)
        .filter((added) => open.has(added))
        .map((added): Exchange => [dropped, added]),
    );
    return pick(shifts.filter(isNew).toSorted((a, b) => promise(b) - promise(a)));
  }
  const dropped = pick(droppable);
  return dropped === undefined
    ? undefined
    : pick(addable.map((added): Exchange => [dropped, added]).filter(isNew));
}
