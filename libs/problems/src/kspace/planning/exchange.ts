// Improves a mask by exchanging lines. The posterior proposes; the real error decides.

import { addScaled, type Random } from '#numerics';
import { inParallel, type Work } from '../../work.js';
import { linesOutside, variableDensity } from '../masks.js';
import { lineWorth } from './sensitivity.js';
import type { MaskTracker } from './tracked.js';

const STARTING_EXPONENTS = [4, 6, 3, 8, 2, 5];
const TRIES_IN_A_ROUND = 8;
/** The chance of taking the best-ranked choice; failing that the next, and so on. */
const GREED = 0.2;
/** A line's neighbours become more useful once it is gone, which their separate worths do not show. */
const SHIFT_CHANCE = 0.25;
const SHIFT_REACH = 4;
/** Worths this near a line that has just moved are out of date. */
const STALE_REACH = 2;
/** A glance overstates the error a little, so an exchange that looks this much worse still gets a full look. */
const BENEFIT_OF_DOUBT = 1.003;
const [COLD_STEPS, GLANCE_STEPS, LOOK_STEPS] = [8, 4, 6];

type Exchange = readonly [dropped: number, added: number];

/** Begins with the best of a few variable-density masks. */
export function* startMask(
  tracker: MaskTracker,
  fixed: readonly number[],
  count: number,
  random: Random,
  exponents: readonly number[] = STARTING_EXPONENTS,
): Work<void> {
  const { rows } = tracker.images[0];
  for (const exponent of exponents) {
    const lines = variableDensity(rows, fixed, count, exponent, random);
    if (
      (yield* tracker.attempt(lines, 'cold', COLD_STEPS)) < tracker.error ||
      tracker.lines.length === 0
    )
      tracker.keep();
  }
  yield* tracker.attempt(tracker.lines, 'current', 2 * LOOK_STEPS);
  tracker.keep();
}

/** Keeps the exchange, and says so, if it lowers the error. */
export function* tryExchange(tracker: MaskTracker, [dropped, added]: Exchange): Work<boolean> {
  const lines = [...tracker.lines.filter((line) => line !== dropped), added];
  if (
    !((yield* tracker.attempt(lines, 'current', GLANCE_STEPS)) < tracker.error * BENEFIT_OF_DOUBT)
  )
    return false;
  if (!((yield* tracker.attempt(lines, 'attempt', LOOK_STEPS)) < tracker.error)) return false;
  tracker.keep();
  return true;
}

/** One scoring of all lines, and a few exchanges. The first `fixedCount` lines stay. */
export function* exchangeRound(
  tracker: MaskTracker,
  fixedCount: number,
  tried: Set<string>,
  random: Random,
): Work<void> {
  const { rows } = tracker.images[0];
  const worth = new Float64Array(rows);
  const inputs = tracker.images.map((tracked) => ({ tracked, lines: tracker.lines }));
  for (const part of yield* inParallel(lineWorth, inputs)) addScaled(worth, 1, part);

  const moved: number[] = [];
  const isFresh = (line: number): boolean =>
    moved.every((other) => Math.abs(line - other) > STALE_REACH);
  for (let attempt = 0; attempt < TRIES_IN_A_ROUND; attempt++) {
    const droppable = tracker.lines
      .slice(fixedCount)
      .filter(isFresh)
      .toSorted((a, b) => worth[a] - worth[b]);
    const addable = linesOutside(rows, tracker.lines)
      .filter(isFresh)
      .toSorted((a, b) => worth[b] - worth[a]);
    const exchange = propose(droppable, addable, worth, tried, random);
    if (!exchange) continue;
    tried.add(exchange.join());
    if (yield* tryExchange(tracker, exchange)) moved.push(...exchange);
  }
}

function propose(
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
    const shifts = droppable.flatMap((dropped) =>
      addable
        .filter((added) => Math.abs(added - dropped) <= SHIFT_REACH)
        .map((added): Exchange => [dropped, added]),
    );
    return pick(shifts.filter(isNew).toSorted((a, b) => promise(b) - promise(a)));
  }
  const dropped = pick(droppable);
  return dropped === undefined
    ? undefined
    : pick(addable.map((added): Exchange => [dropped, added]).filter(isNew));
}
