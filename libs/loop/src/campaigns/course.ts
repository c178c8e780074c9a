// What the backtests of pools, networks and images share: figures at some points of a campaign, and their means.

import { mean, standardDeviation, upTo } from '#numerics';
import type { Strategy } from '../backtest.js';

const MOST_STAGES = 10;

export interface Campaign<Other = never> {
  readonly budget: number;
  readonly batch: number;
  readonly strategy: Strategy | Other;
  readonly repeat: number;
  /** The counts at which figures are taken. Default: up to ten, spread evenly. */
  readonly stages?: readonly number[];
}

export type Stage = { readonly runs: number } & Readonly<Record<string, number>>;

/** Measures batch after batch. */
export function courseOf(
  { budget, batch, stages }: Campaign<string>,
  measure: (count: number, done: number) => void,
  figures: () => Readonly<Record<string, number>>,
): Stage[] {
  const batches = Math.ceil(budget / batch);
  const every = Math.ceil(batches / MOST_STAGES);
  return upTo(batches).flatMap((index) => {
    const runs = Math.min((index + 1) * batch, budget);
    measure(runs - index * batch, index * batch);
    const isStage = stages ? stages.includes(runs) : (batches - 1 - index) % every === 0;
    return isStage ? [{ runs, ...figures() }] : [];
  });
}

/** Over the repeats, stage by stage. A single repeat has no standard error. */
export function averaged(
  courses: readonly (readonly Stage[])[],
): { runs: number; means: Record<string, number>; standardErrors?: Record<string, number> }[] {
  return courses[0].map(({ runs, ...first }, at) => {
    const byFigure = (of: (values: number[]) => number): Record<string, number> =>
      Object.fromEntries(
        Object.keys(first).map((name) => [name, of(courses.map((course) => course[at][name]))]),
      );
    return {
      runs,
      means: byFigure(mean),
      standardErrors:
        courses.length > 1
          ? byFigure((values) => standardDeviation(values) / Math.sqrt(values.length))
          : undefined,
    };
  });
}
