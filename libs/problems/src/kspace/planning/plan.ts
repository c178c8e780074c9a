// Choosing lines from fully sampled scans, for later scans of other people.

import { Random } from '#numerics';
import { inParallel, type Work } from '../../work.js';
import type { PlanSettings } from '../definition.js';
import { referenceOf, type Scan, type Simulation } from '../imaging/image.js';
import { reconstructImage } from '../imaging/reconstruction.js';
import { linesOutside, lowPass } from '../masks.js';
import { exchangeRound, startMask } from './exchange.js';
import { type Belief, bestLine, scoreLines } from './line-scores.js';
import { MaskTracker } from './tracked.js';
import { denoise, patchworkView, plainView } from './views.js';

const PATCHWORKS = 7;
/** Beside the patchworks, this many scans are also used as they are. */
const MOST_PLAIN_VIEWS = 3;
const ROUNDS_FOR_A_LINE = 1.25;
const MOST_ROUNDS = 120;
const BELIEF_STEPS = 12;

export interface PlanRequest extends PlanSettings {
  /** Of one shape. */
  readonly scans: readonly Scan[];
  /** Lines that must be in the plan, beside the central ones. */
  readonly fixed?: readonly number[];
  /** All told. */
  readonly count: number;
  readonly rounds?: number;
}

/** The lines in the order chosen: fixed ones, central ones, and the rest. */
export function* planLines(request: PlanRequest): Work<number[]> {
  const { scans, count, center, criterion, seed, model } = request;
  const [{ rows }] = scans;
  const fixed = [...new Set([...(request.fixed ?? []), ...lowPass(rows, center)])].slice(0, count);
  if (fixed.length === count) return fixed;
  if (count === rows) return [...new Set([...fixed, ...lowPass(rows, rows)])];
  yield { progress: { stage: 'Preparing', done: 0, total: 0, lines: fixed } };
  const views = yield* viewsOf({ ...request, augment: request.augment && criterion === 'error' });
  if (criterion === 'information-gain') return yield* greedyByGain(views, fixed, request);

  const { rounds = Math.min(Math.ceil(ROUNDS_FOR_A_LINE * (count - fixed.length)), MOST_ROUNDS) } =
    request;
  const random = new Random(seed, 'exchange');
  const tracker = new MaskTracker(views, model);
  const tried = new Set<string>();
  yield* startMask(tracker, fixed, count, random);
  for (let round = 0; round <= rounds; round++) {
    yield { progress: { stage: 'Exchanging', done: round, total: rounds, lines: tracker.lines } };
    if (round < rounds) yield* exchangeRound(tracker, fixed.length, tried, random);
  }
  return [...tracker.lines];
}

export function* viewsOf({
  scans,
  augment,
  seed,
  model: { noise },
}: Pick<PlanRequest, 'scans' | 'augment' | 'seed' | 'model'>): Work<Simulation[]> {
  const references = yield* inParallel(referenceOf, scans);
  const plain = references.slice(0, augment ? MOST_PLAIN_VIEWS : undefined);
  const views = yield* inParallel(
    plainView,
    plain.map((reference, i) => ({ references: [reference], noise, seed: `${seed}/plain/${i}` })),
  );
  if (!augment) return views;
  const denoised = yield* inParallel(denoise, references);
  const requests = Array.from({ length: PATCHWORKS }, (_, i) => ({
    references: denoised,
    noise,
    seed: `${seed}/patchwork/${i}`,
  }));
  return [...views, ...(yield* inParallel(patchworkView, requests))];
}

/** What a scanner would believe about each view, having measured these lines. */
export function* beliefsAfter(
  views: readonly Simulation[],
  lines: readonly number[],
  { model }: PlanSettings,
): Work<Belief[]> {
  const acquisitions = views.map(({ rows, columns, kspace }) => ({
    rows,
    columns,
    kspace,
    lines,
    model,
  }));
  const images = yield* inParallel(
    reconstructImage,
    acquisitions.map((acquisition) => ({ acquisition, steps: BELIEF_STEPS })),
  );
  return acquisitions.map((acquisition, i) => ({ acquisition, image: images[i] }));
}

/** The textbook method: measure the line of largest gain, update the posterior, and repeat. */
function* greedyByGain(
  views: readonly Simulation[],
  fixed: readonly number[],
  request: PlanRequest,
): Work<number[]> {
  const { count, seed } = request;
  let lines = [...fixed];
  while (lines.length < count) {
    const scores = yield* scoreLines(
      yield* beliefsAfter(views, lines, request),
      `${seed}/${lines.length}`,
    );
    lines = [...lines, bestLine(scores, linesOutside(views[0].rows, lines), lines, true)];
    yield { progress: { stage: 'Choosing', done: lines.length, total: count, lines } };
  }
  return lines;
}
