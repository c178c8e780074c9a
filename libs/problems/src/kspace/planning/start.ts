// The design that a plan begins with: the best of a pattern, or of a few random ones, by the real error.

import { Random, upTo } from '#numerics';
import { perform, type Work } from '../../work.js';
import { convergedSteps } from '../imaging/model.js';
import { schemeOf } from '../trajectories/index.js';
import { type Budget, type Geometry, type Pattern } from '../trajectories/scheme.js';
import type { MaskTracker } from './tracked.js';

const STRIDES = [1, 1, 0.5];
const LONGEST_WALK = 4;
/** A few steps flatter the spirals that converge soonest, so the best are ranked again in full. */
const FINALISTS = 24;
/** The most that a design may seem worse on the first images, and still be tried on all. */
export const DOUBT = 1.015;

/** The solver's steps from cold that are enough to rank designs. */
export function coldSteps({ scheme, images }: MaskTracker): number {
  if (!scheme.onGrid) return 10;
  return images[0].coils ? 6 : 8;
}

export function patternShots({
  budget,
  position,
  ...geometry
}: Geometry & { budget: Budget; position: number[] }): number[] {
  return schemeOf(geometry).pattern!(budget)!.shotsAt(position);
}

export function startingShots({
  budget,
  seed,
  ...geometry
}: Geometry & { budget: Budget; seed: number }): number[][] {
  return schemeOf(geometry).starts!(budget, new Random(seed, 'exchange'));
}

export function* start(tracker: MaskTracker, budget: Budget, seed: number): Work<void> {
  const [{ rows, columns, trajectory }] = tracker.images;
  const geometry = { rows, columns, trajectory };
  const pattern = tracker.scheme.pattern?.(budget);
  if (pattern)
    yield* searchPattern(tracker, pattern, (position) =>
      perform(patternShots, { ...geometry, budget, position }),
    );
  else yield* bestOf(tracker, yield* perform(startingShots, { ...geometry, budget, seed }));
}

export function* bestOf(tracker: MaskTracker, designs: readonly (readonly number[])[]): Work<void> {
  const { scheme, images } = tracker;
  const finalists = scheme.onGrid || scheme.takesExchanges || images[0].coils ? 0 : FINALISTS;
  const total = designs.length + finalists;
  function* heat(entrants: typeof designs, steps: number, before: number): Work<number[]> {
    const errors: number[] = [];
    for (const [i, shots] of entrants.entries()) {
      const done = before + i;
      yield {
        progress: { stage: 'Searching', done, total, shots: done > 0 ? tracker.shots : undefined },
      };
      errors.push(yield* tracker.attempt(shots, 'cold', steps));
      if (errors[i] < tracker.error || i === 0) tracker.keep();
    }
    return errors;
  }
  const errors = yield* heat(designs, coldSteps(tracker), 0);
  const best = upTo(designs.length)
    .toSorted((a, b) => errors[a] - errors[b])
    .slice(0, finalists);
  yield* heat(
    best.map((i) => designs[i]),
    convergedSteps(images[0]),
    designs.length,
  );
}

/** Along one coordinate after another, for as long as it helps. */
function* searchPattern(
  tracker: MaskTracker,
  { dimension, leastGain, rivals = [] }: Pattern,
  shotsAt: (position: number[]) => Work<number[]>,
): Work<void> {
  let position = upTo(dimension).fill(0);
  const tried = new Set<string>();
  function* moveTo(next: number[]): Work<boolean> {
    const shots = yield* shotsAt(next);
    const isFirst = tried.size === 0;
    if (tried.has(shots.join())) return false;
    tried.add(shots.join());
    const error = yield* tracker.attempt(shots, 'cold', coldSteps(tracker), DOUBT);
    if (!isFirst && !(error < (1 - leastGain) * tracker.error)) return false;
    tracker.keep();
    position = next;
    return true;
  }

  yield* moveTo(position);
  const moves = STRIDES.flatMap((stride) => upTo(dimension).map((axis) => ({ stride, axis })));
  for (const [done, { stride, axis }] of moves.entries()) {
    yield { progress: { stage: 'Searching', done, total: moves.length, shots: tracker.shots } };
    for (const step of [stride, -stride]) {
      let walked = 0;
      while (walked < LONGEST_WALK && (yield* moveTo(position.with(axis, position[axis] + step))))
        walked++;
      if (walked > 0) break;
    }
  }
  for (const shots of rivals)
    if ((yield* tracker.attempt(shots, 'cold', coldSteps(tracker), DOUBT)) < tracker.error)
      tracker.keep();
}
