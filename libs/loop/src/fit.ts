// From a snapshot to its posterior, by a route that the history alone decides.
//
// Each time the observations have grown by a tenth, the history reaches an anchor, which is fitted
// from cold. Any later revision is warm-started from its anchor. A cache can save either fit, but it
// cannot change the result.

import { type Data, type EngineName, engines, type FitState, type Posterior } from '#inference';
import { backend, Random } from '#numerics';
import { problemOf, type RowProblem } from '#problems';
import { engineFor } from './engine-choice.js';
import type { Snapshot } from './ledger.js';
import { type NoiseFacts, noiseWarnings } from './learned-noise.js';
import type { Observation } from './results.js';

const GROWTH_BETWEEN_ANCHORS = 1.1;
/** Raise this when a change to any kind's rows or priors would alter a fit. */
const FORMULATION_VERSION = 1;

/** Plain JSON. Losing it costs only time. */
export interface FitCache {
  readonly stamp: string;
  /** By the revision of the last observation that each has seen. */
  readonly states: Readonly<Record<number, FitState>>;
}

export interface Fit extends NoiseFacts {
  readonly snapshot: Snapshot;
  readonly problem: RowProblem;
  readonly engine: EngineName;
  /** Added to row · coefficients, it gives the response. */
  readonly offset: number;
  readonly posterior: Posterior;
  readonly warnings: readonly string[];
  /** The cache that was passed in, unless something new was computed. */
  readonly cache: FitCache;
}

export function fit(snapshot: Snapshot, cache?: FitCache): Fit {
  const { definition, observations } = snapshot;
  const problem = problemOf(definition) as RowProblem;
  const engineName = engineFor(problem, observations.length);
  const engine = engines[engineName];
  const stamp = `${engineName} ${engine.version}, ${backend().name}, formulation ${FORMULATION_VERSION}, amended ${snapshot.lastAmended}`;
  const cached = cache?.stamp === stamp ? cache.states : {};
  const rows = problem.rowsOf(observations);
  const values = Float64Array.from(observations, ({ value }) => value as number);
  const revisionAt = (count: number): number => (count > 0 ? observations[count - 1].revision : 0);

  function formulate(count: number): Pick<Fit, 'model' | 'offset' | 'warnings'> & { data: Data } {
    const seen = { rows: rows.rowRange(0, count), values: values.subarray(0, count) };
    const formulation = problem.formulate(seen);
    return {
      ...formulation,
      data: { ...seen, values: seen.values.map((value) => value - formulation.offset) },
    };
  }

  function stateAt(count: number, warmStart?: FitState): FitState {
    const revision = revisionAt(count);
    if (revision in cached) return cached[revision];
    const { model, data } = formulate(count);
    const random = new Random(definition.seed, 'fit', revision);
    return engine.fit(model, data, { ...problem.fitting, random, warmStart });
  }

  const count = observations.length;
  const anchorCount = lastAnchor(observations);
  const anchor = stateAt(anchorCount);
  const state = anchorCount === count ? anchor : stateAt(count, anchor);
  const states = { [revisionAt(anchorCount)]: anchor, [revisionAt(count)]: state };
  const { model, data, offset, warnings } = formulate(count);
  const facts = { model, state, rowCount: count, dimension: problem.dimension };
  return {
    ...facts,
    snapshot,
    problem,
    engine: engineName,
    offset,
    posterior: engine.posterior(model, data, state),
    warnings: [...warnings, ...noiseWarnings(facts), ...state.diagnostics.warnings],
    cache: cache && revisionAt(count) in cached ? cache : { stamp, states },
  };
}

/** The number of observations at the last anchor. An anchor falls at the end of an entry. */
function lastAnchor(observations: readonly Observation[]): number {
  let anchor = 0;
  observations.forEach(({ revision }, i) => {
    const endsEntry = observations[i + 1]?.revision !== revision;
    if (endsEntry && i + 1 >= anchor * GROWTH_BETWEEN_ANCHORS) anchor = i + 1;
  });
  return anchor;
}

/** The belief once the pending trials are measured. */
export function afterPending({ snapshot, problem, posterior }: Fit): Posterior {
  const { pending } = snapshot;
  return pending.length > 0 ? posterior.conditionedOn(problem.rowsOf(pending)) : posterior;
}
