// From a snapshot to a belief about each response, by a route that the history alone decides.
//
// Each time a response's results have grown by a tenth, the history reaches an anchor, which is fitted
// from cold. Any later revision is warm-started from its anchor. A cache can save either fit, but it
// cannot change the result.

import { Outlook } from '#design';
import type { FitState } from '#inference';
import { backend, Random } from '#numerics';
import {
  areNamed,
  UNNAMED,
  type Modelling,
  problemOf,
  readingOf,
  type Response,
  type RowProblem,
  type Run,
  type Surrogate,
} from '#problems';
import { standIns } from './digest.js';
import type { Snapshot } from './ledger.js';
import type { Observation } from './results.js';
import { knownTasks, openTasks } from './tasks.js';

const GROWTH_BETWEEN_ANCHORS = 1.1;
/** Raise this when a change to any kind's rows or priors would alter a fit. */
const FORMULATION_VERSION = 2;

/** Plain JSON. Losing it costs only time. */
export interface FitCache {
  readonly stamp: string;
  /** By the response's index, and the revision of the last result that each has seen. */
  readonly states: Readonly<Record<string, FitState>>;
}

export type ObservedRun = Run & Pick<Observation, 'id' | 'revision'>;

export interface ResponseFit extends Surrogate {
  readonly response: Response;
  readonly runs: readonly ObservedRun[];
  readonly state: FitState;
}

export interface Fit {
  readonly snapshot: Snapshot;
  readonly problem: RowProblem;
  readonly modelling: Modelling;
  readonly responses: readonly ResponseFit[];
  /** Those that suggestions choose among. */
  readonly tasks: readonly string[];
  /** The cache that was passed in, unless something new was computed. */
  readonly cache?: FitCache;
}

/** `isTaskNamed` says that the question at hand names a task, which the study may not yet know. */
export function fit(snapshot: Snapshot, cache?: FitCache, isTaskNamed: boolean = false): Fit {
  const { definition, observations } = snapshot;
  const problem = problemOf(definition) as RowProblem;
  if (snapshot.digest) return fitDigest(snapshot, problem);
  const modelling = problem.modelFor(
    observations,
    isTaskNamed || areNamed(knownTasks(problem, snapshot)),
  );
  const stamp = `${modelling.engine} ${modelling.version}${modelling.taskOf ? ' with tasks' : ''}, ${backend().name}, formulation ${FORMULATION_VERSION}, amended ${snapshot.lastAmended}`;
  const cached = cache?.stamp === stamp ? cache.states : {};
  const states: Record<string, FitState> = {};

  const responses = problem.layout.responses.map((response, index): ResponseFit => {
    const runs = runsOf(observations, response);
    function stateAt(count: number, warmStart?: FitState): FitState {
      const revision = count > 0 ? runs[count - 1].revision : 0;
      const key = `${index} ${revision}`;
      const random = new Random(definition.seed, 'fit', revision);
      return (states[key] ??=
        cached[key] ?? modelling.learn(response, runs.slice(0, count), { random, warmStart }));
    }
    const state = stateAt(runs.length, stateAt(lastAnchor(runs)));
    return { ...modelling.surrogate(response, runs, state), response, runs, state };
  });

  const isNew = Object.keys(states).some((key) => !Object.hasOwn(cached, key));
  return {
    snapshot,
    problem,
    modelling,
    responses,
    tasks: openTasks(problem, snapshot),
    cache: isNew ? { stamp, states } : cache,
  };
}

/** The observations that have a reading of a response. */
export function runsOf(observations: readonly Observation[], { name }: Response): ObservedRun[] {
  return observations.flatMap((observation) => {
    const reading = readingOf(observation, name);
    if (!reading) return [];
    const { id, revision, settings, row, task, blocks } = observation;
    const { value, sd, censored } = reading;
    return [{ id, revision, settings, row, task, blocks, value, sd, censored }];
  });
}

/** With so many rows a fit from cold takes few steps, and so it needs no anchor. */
function fitDigest(snapshot: Snapshot, problem: RowProblem): Fit {
  const { count } = snapshot.digest!;
  const modelling = problem.digested!(count);
  const [response] = problem.layout.responses;
  const runs = standIns(snapshot.digest!).map((run) => ({ ...run, id: 0, revision: 0 }));
  const random = new Random(snapshot.definition.seed, 'fit', count);
  const state = modelling.learn(response, runs, { random });
  const responses = [{ ...modelling.surrogate(response, runs, state), response, runs, state }];
  return { snapshot, problem, modelling, responses, tasks: [UNNAMED] };
}

/** The number of runs at the last anchor. An anchor falls at the end of an entry. */
function lastAnchor(runs: readonly ObservedRun[]): number {
  let anchor = 0;
  runs.forEach(({ revision }, i) => {
    const endsEntry = runs[i + 1]?.revision !== revision;
    if (endsEntry && i + 1 >= anchor * GROWTH_BETWEEN_ANCHORS) anchor = i + 1;
  });
  return anchor;
}

/** A fresh outlook for each response, with the pending trials planned if they are to count. */
export function outlooksOf(
  { snapshot, modelling, responses }: Fit,
  afterPending: boolean,
): Outlook[] {
  const rows = modelling.rowsOf(afterPending ? snapshot.pending : []);
  return responses.map(({ belief }) => {
    const outlook = new Outlook(belief);
    outlook.plan(rows);
    return outlook;
  });
}

export const cautionsOf = ({ warnings, state }: ResponseFit): string[] => [
  ...warnings,
  ...state.diagnostics.warnings,
];

/** Each response's warnings, under its name if there are several. */
export function warningsOf(
  { responses }: Fit,
  of: (fitted: ResponseFit) => readonly string[] = cautionsOf,
): string[] {
  return responses.flatMap((fitted) =>
    of(fitted).map((text) => (responses.length > 1 ? `${fitted.response.name}: ${text}` : text)),
  );
}
