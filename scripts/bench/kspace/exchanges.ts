// What the posterior adds. Both searches run on one thread, on the planning slice as it is, and test an
// exchange in the same way. The blind one takes the best of 30 variable-density masks, then moves a line
// at random 250 times: to a near place, or to one drawn by variable density.

import { mean, Random, upTo } from '#numerics';
import { kspace, runHere } from '#problems';
import { figure } from '../support.js';
import {
  CENTER,
  errorOf,
  JUDGING_SLICES,
  DEFAULTS,
  PLANNING_SLICE,
  simulated,
  sliceScan,
} from './protocol.js';

const COUNT = 64;
const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
const FRACTIONS = [1 / 6, 1 / 3, 2 / 3, 1];

function started(
  view: kspace.Simulation,
  random: Random,
  exponents: readonly number[],
): kspace.MaskTracker {
  const tracker = new kspace.MaskTracker([view], DEFAULTS);
  const fixed = kspace.lowPass(view.rows, CENTER);
  runHere(
    kspace.bestOf(
      tracker,
      exponents.map((exponent) =>
        kspace.variableDensity(view.rows, fixed, COUNT, exponent, random),
      ),
    ),
  );
  runHere(kspace.settle(tracker));
  return tracker;
}

function blindSearch(view: kspace.Simulation, random: Random): readonly number[] {
  const tracker = started(
    view,
    random,
    upTo(30).map((i) => [2, 4, 6][i % 3]),
  );
  for (let tries = 0; tries < 250;) {
    const dropped = tracker.shots[CENTER + random.index(COUNT - CENTER)];
    const added =
      random.uniform() < 0.5
        ? dropped + random.index(9) - 4
        : kspace.variableDensity(view.rows, [], 1, 3, random)[0];
    if (tracker.shots.includes(added) || added < 0 || added >= view.rows) continue;
    runHere(kspace.tryExchange(tracker, [dropped, added]));
    tries++;
  }
  return tracker.shots;
}

/** The mask that the search holds when each time is up. */
function guidedSearch(
  view: kspace.Simulation,
  random: Random,
  deadlines: readonly number[],
): (readonly number[])[] {
  const start = performance.now();
  const tracker = started(view, random, [4, 6, 3, 8, 2, 5]);
  const tried = new Set<string>();
  let inTime = tracker.shots;
  return deadlines.map((deadline) => {
    while (performance.now() - start < deadline) {
      inTime = tracker.shots;
      runHere(kspace.exchangeRound(tracker, CENTER, tried, random));
    }
    return inTime;
  });
}

export function kspaceExchanges(): void {
  const [view, ...others] = simulated([PLANNING_SLICE, ...JUDGING_SLICES].map(sliceScan));
  const runs = SEEDS.map((seed) => {
    const start = performance.now();
    const blind = blindSearch(view, new Random('blind', seed));
    const time = performance.now() - start;
    return {
      time,
      masks: [
        blind,
        ...guidedSearch(
          view,
          new Random('guided', seed),
          FRACTIONS.map((fraction) => fraction * time),
        ),
      ],
    };
  });
  console.table(
    [1, ...FRACTIONS].map((fraction, i) => ({
      search: i === 0 ? '250 blind exchanges' : 'proposed by the posterior',
      seconds: figure((fraction * mean(runs.map(({ time }) => time))) / 1000),
      'NRMSE, planning slice': Number(
        mean(runs.map(({ masks }) => errorOf(view, masks[i]))).toPrecision(4),
      ),
      'NRMSE, other people': Number(
        mean(
          runs.flatMap(({ masks }) => others.map((other) => errorOf(other, masks[i]))),
        ).toPrecision(4),
      ),
    })),
  );
}
