// The entry of a worker thread. All numerics run here, and nothing here touches the database.

import {
  type Backtest,
  type Checkpoint,
  type Fit,
  fit,
  type FitCache,
  predict,
  propose,
  report,
  runCampaign,
  score,
  type Snapshot,
  type Strategy,
} from '#loop';

const questions = { propose, report, predict, score };

export type Question = keyof typeof questions;
export type RequestOf<Q extends Question> = Parameters<(typeof questions)[Q]>[1];
export type AnswerTo<Q extends Question> = ReturnType<(typeof questions)[Q]>;

export interface Task<Q extends Question> {
  readonly question: Q;
  readonly request: RequestOf<Q>;
  readonly snapshot: Snapshot;
  readonly cache?: string;
}

export interface Reply<Q extends Question> {
  readonly answer: AnswerTo<Q>;
  /** Present if there is something new to keep. */
  readonly cache?: string;
}

export function answer<Q extends Question>(task: Task<Q>): Reply<Q> {
  const cache = parseCache(task.cache);
  const fitted = fit(task.snapshot, cache);
  const ask = questions[task.question] as (fit: Fit, request: RequestOf<Q>) => AnswerTo<Q>;
  return {
    answer: ask(fitted, task.request),
    cache: fitted.cache === cache ? undefined : JSON.stringify(fitted.cache),
  };
}

export interface CampaignTask {
  readonly backtest: Backtest;
  readonly strategy: Strategy;
  readonly repeat: number;
}

export function campaign({ backtest, strategy, repeat }: CampaignTask): Checkpoint[] {
  return runCampaign(backtest, strategy, repeat);
}

/** A damaged cache is only a missing one. */
function parseCache(text: string | undefined): FitCache | undefined {
  try {
    return text === undefined ? undefined : (JSON.parse(text) as FitCache);
  } catch {
    return undefined;
  }
}
